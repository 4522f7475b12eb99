package org.nsvt.special;

/**
 * Debye's expansion of I_ν(x) (DLMF 10.41.3), written in r = √(ν² + x²) so that it serves a large
 * order and a large argument alike: I_ν(x) ~ e^r (x/(ν+r))^ν / √(2πr) · Σ Pₖ(ν²/r²) / r^k.
 */
final class DebyeExpansion {
  /** From this r on, the expansion reaches rounding level. */
  static final double FROM_RADIUS = 25;

  /** The terms that bring the remainder under 1e-16, for r from 25, 32, 64, 128, …. */
  private static final int[] TERMS = {20, 16, 12, 9, 8, 7, 6, 6, 5, 5, 4};

  private static final double[][] POLYNOMIALS = polynomials(TERMS[0]);

  private final double order;

  /** No r is less than this, so powers of scale/r cannot overflow. */
  private final double scale;

  /** For each entry of {@link #TERMS}, the whole sum as one polynomial in scale/r. */
  private final double[][] collapsed = new double[TERMS.length][];

  /** Fixes an order ≥ 0. */
  DebyeExpansion(double order) {
    this.order = order;
    scale = Math.max(order, FROM_RADIUS);
    double square = order / scale * (order / scale);
    for (int band = 0; band < TERMS.length; band++) {
      // The degree is 3(terms − 1), and the length a multiple of 4.
      double[] coefficients = new double[(3 * TERMS[band] + 1) / 4 * 4];
      double leading = 1;
      for (int k = 0; k < TERMS[band]; k++) {
        double power = leading;
        for (int j = 0; j <= k; j++) {
          coefficients[k + 2 * j] += POLYNOMIALS[k][j] * power;
          power *= square;
        }
        leading /= scale;
      }
      collapsed[band] = coefficients;
    }
  }

  /** As the static form. Four interleaved Horner chains keep the multiplier busy. */
  double logScaledI(double x) {
    double r = Math.sqrt(order * order + x * x);
    double[] coefficients = collapsed[band(r)];
    double t = scale / r;
    double fourth = t * t * (t * t);
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    for (int n = coefficients.length - 4; n >= 0; n -= 4) {
      sum0 = sum0 * fourth + coefficients[n];
      sum1 = sum1 * fourth + coefficients[n + 1];
      sum2 = sum2 * fourth + coefficients[n + 2];
      sum3 = sum3 * fourth + coefficients[n + 3];
    }
    return withLeadingFactor(order, x, r, sum0 + t * (sum1 + t * (sum2 + t * sum3)));
  }

  /** Takes order ≥ 0 and x &gt; 0, with r ≥ {@link #FROM_RADIUS}. */
  static double logScaledI(double order, double x) {
    double r = Math.sqrt(order * order + x * x);
    double inverse = 1 / r;
    double square = order * inverse * (order * inverse);
    double sum = 0;
    for (int k = TERMS[band(r)] - 1; k >= 0; k--) {
      double[] coefficients = POLYNOMIALS[k];
      double polynomial = 0;
      for (int j = k; j >= 0; j--) {
        polynomial = polynomial * square + coefficients[j];
      }
      sum = sum * inverse + polynomial;
    }
    return withLeadingFactor(order, x, r, sum);
  }

  private static int band(double r) {
    return Math.min(Math.getExponent(r) - 4, TERMS.length - 1);
  }

  private static double withLeadingFactor(double order, double x, double r, double sum) {
    double rMinusX = order * order / (r + x);
    return (rMinusX - order * logOnePlusQuotient(order + rMinusX, x))
        + 0.5 * Math.log(sum * sum / (2 * Math.PI * r));
  }

  /** Returns log(1 + y/x). A corrected log is as accurate as log1p, and much faster. */
  private static double logOnePlusQuotient(double y, double x) {
    double quotient = y / x;
    if (quotient == Double.POSITIVE_INFINITY) {
      return Math.log(y) - Math.log(x);
    }
    double rounded = 1 + quotient;
    return Math.log(rounded) + (quotient - (rounded - 1)) / rounded;
  }

  /** Returns the coefficients of Pₖ(p²) = Uₖ(p)/p^k, by the recurrence DLMF 10.41.9. */
  private static double[][] polynomials(int count) {
    double[][] table = new double[count][];
    table[0] = new double[] {1};
    for (int k = 1; k < count; k++) {
      table[k] = new double[k + 1];
      for (int j = 0; j < k; j++) {
        double power = k - 1 + 2 * j;
        table[k][j] += table[k - 1][j] * (power / 2 + 1 / (8 * (power + 1)));
        table[k][j + 1] -= table[k - 1][j] * (power / 2 + 5 / (8 * (power + 3)));
      }
    }
    return table;
  }
}
