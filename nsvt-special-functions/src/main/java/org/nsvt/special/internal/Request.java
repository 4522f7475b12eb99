package org.nsvt.special.internal;

import org.nsvt.api.HypergeometricBatch;

/** The arrays of one call to a batch, and indices into them that say which to serve together. */
final class Request {
  final double[] z;
  final double[] logAbs;
  final byte[] sign;
  final int[] order;

  Request(double[] z, double[] logAbs, byte[] sign, int[] order) {
    this.z = z;
    this.logAbs = logAbs;
    this.sign = sign;
    this.order = order;
  }

  void gather(int from, int count, double[] arguments) {
    for (int i = 0; i < count; i++) {
      arguments[i] = z[order[from + i]];
    }
  }

  void scatter(int from, int count, double[] values, byte[] signs) {
    for (int i = 0; i < count; i++) {
      int index = order[from + i];
      logAbs[index] = values[i];
      sign[index] = signs[i];
    }
  }

  /** Has another batch serve the arguments in a range of the order. */
  void handOver(HypergeometricBatch batch, int from, int to) {
    if (from == to) {
      return;
    }
    double[] arguments = new double[to - from];
    gather(from, to - from, arguments);
    Samples values = new Samples(batch, arguments);
    scatter(from, to - from, values.logAbs, values.sign);
  }

  /**
   * Moves the arguments that lie in a span to the front of a range of the order, and returns their
   * end.
   */
  int select(int from, int to, Span span) {
    int[] spare = Scratch.indices()[1];
    long first = span.firstBits();
    long last = span.lastBits();
    int strays = 0;
    for (int i = from; i < to; i++) {
      int index = order[i];
      order[i - strays] = index;
      spare[strays] = index;
      strays += outside(z[index], first, last);
    }
    System.arraycopy(spare, 0, order, to - strays, strays);
    return to - strays;
  }

  /**
   * Starts the order with the indices from a range of z that lie outside a span, and counts them.
   */
  int listStrays(int from, int to, Span span) {
    long first = span.firstBits();
    long last = span.lastBits();
    int strays = 0;
    for (int i = from; i < to; i++) {
      order[strays] = i;
      strays += outside(z[i], first, last);
    }
    return strays;
  }

  /** Returns 0 or 1 with no branch, which would often be mispredicted. NaN is outside. */
  private static int outside(double z, long first, long last) {
    long bits = Double.doubleToRawLongBits(1 - z);
    return (int) (((bits - first) | (last - bits)) >>> 63);
  }
}
