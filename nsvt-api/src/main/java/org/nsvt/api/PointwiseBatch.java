package org.nsvt.api;

import java.util.function.DoubleFunction;

/** A batch that calls a function once for each argument. */
record PointwiseBatch(DoubleFunction<SignedLog> function) implements HypergeometricBatch {
  @Override
  public void evaluate(double[] z, int count, double[] logAbs, byte[] sign) {
    for (int i = 0; i < count; i++) {
      SignedLog value = function.apply(z[i]);
      logAbs[i] = value.logAbs();
      sign[i] = (byte) value.sign();
    }
  }
}
