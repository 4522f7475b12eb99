package org.nsvt.special.internal;

import org.nsvt.api.HypergeometricBatch;

/** Values of a function at a few arguments, as the log of the magnitude and the sign. */
final class Samples {
  final double[] z;
  final double[] logAbs;
  final byte[] sign;

  Samples(HypergeometricBatch function, double... z) {
    this.z = z;
    logAbs = new double[z.length];
    sign = new byte[z.length];
    function.evaluate(z, z.length, logAbs, sign);
  }
}
