"""Prints reference/euler-factor.csv: G = 2F1(-1/2, -1/2; c; z) and its slopes, by mpmath."""
import random

import mpmath as mp

mp.mp.dps = 60
random.seed(1)
STEP = mp.mpf(10) ** -15


def gauss(a, c, z):
    if c < 50:
        return mp.hyp2f1(a, a, c, z)
    # The connection formula is slow for large c, where the terms fall like n^-c at any z.
    total, term, n = mp.mpf(1), mp.mpf(1), 0
    while term > mp.mpf(10) ** -55:
        term *= (a + n) ** 2 * z / ((c + n) * (n + 1))
        total, n = total + term, n + 1
    return total


print("group,c,complement,value,slopeInZ,slopeInC")
for shape in [1e-6, 1e-3, 0.05, 0.25, 0.5, 1.0, 1.53, 2.0, 2.65, 4.0, 7.3, 11.99, 12.0, 30.0, 200.0, 5e5]:
    edges = [1 - 1e-12, 1 - 1e-5, 0.5, 0.25, 1e-9, 1e-16]
    for complement in edges + [10 ** -(9 * random.random() ** 2) for _ in range(18)]:
        c, z = mp.mpf(shape), 1 - mp.mpf(complement)
        in_z = gauss(0.5, c + 1, z) / (4 * c)
        in_c = (gauss(-0.5, c * (1 + STEP), z) - gauss(-0.5, c * (1 - STEP), z)) / (2 * c * STEP)
        print("euler," + ",".join(repr(float(x)) for x in (shape, complement, gauss(-0.5, c, z), in_z, in_c)))
