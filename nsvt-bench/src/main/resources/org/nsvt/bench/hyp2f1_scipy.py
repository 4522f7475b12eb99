"""Times SciPy's 2F1. The command line and output are described in Hyp2f1Peer.java."""
import sys
import time

import numpy
import scipy
from scipy.special import hyp2f1

if len(sys.argv) == 1:
    print(scipy.__version__)
    sys.exit()
count, seconds = int(sys.argv[1]), float(sys.argv[2])
*parameters, z = numpy.fromfile(sys.argv[3]).reshape(4, count)
# A parameter that does not vary is passed as a scalar, as a user would pass it.
a, b, c = (column[0] if (column == column[0]).all() else column for column in parameters)
values = hyp2f1(a, b, c, z)
start, passes = time.perf_counter(), 0
while passes == 0 or time.perf_counter() - start < seconds:
    hyp2f1(a, b, c, z, out=values)
    passes += 1
print(1e9 * (time.perf_counter() - start) / passes / count)
values.tofile(sys.argv[4])
