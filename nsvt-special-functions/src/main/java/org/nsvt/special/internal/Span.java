package org.nsvt.special.internal;

/**
 * An interval of z below 1, and the variable s = (w − m)/(w + m) in which polynomials on it are
 * written. Here w = 1 − z, and m is the geometric mean of w at the ends.
 *
 * <p>Like log w, s keeps the singular points z = 1 and z = ∞ equally far off, at s = ∓1, but it
 * costs only a division.
 *
 * @param middle 1 − m, the z at which s vanishes
 */
record Span(double low, double middle, double high) {
  static Span of(double low, double high) {
    return new Span(low, 1 - Math.sqrt((1 - low) / (1 - high)) * (1 - high), high);
  }

  Span lowerHalf() {
    return of(low, middle);
  }

  Span upperHalf() {
    return of(middle, high);
  }

  /** Returns the bits of the least 1 − z. Positive doubles are in the order of their bits. */
  long firstBits() {
    return Double.doubleToRawLongBits(1 - high);
  }

  long lastBits() {
    return Double.doubleToRawLongBits(1 - low) - 1;
  }

  boolean contains(double z) {
    return 1 - z >= 1 - high && 1 - z < 1 - low;
  }

  double width() {
    return high - low;
  }

  /** Returns s, which falls as z rises. */
  double variable(double z) {
    return (middle - z) / ((2 - middle) - z);
  }

  /** Returns the z at which s has this value. */
  double argument(double s) {
    return middle - 2 * (1 - middle) * s / (1 - s);
  }

  /** Replaces each z by s. */
  void toVariable(double[] z, int count) {
    double zero = middle;
    double pole = 2 - middle;
    for (int i = 0; i < count; i++) {
      z[i] = (zero - z[i]) / (pole - z[i]);
    }
  }
}
