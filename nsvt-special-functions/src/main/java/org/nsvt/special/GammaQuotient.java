package org.nsvt.special;

import org.apache.commons.numbers.core.DD;

/**
 * Γ(c)Γ(s) / (Γ(c−a)Γ(c−b)), which for s = c−a−b is Gauss's value of ₂F₁ at 1.
 *
 * <p>The four log-gammas can be far larger than their sum, so they are added in double-double.
 */
final class GammaQuotient {
  /** From here on, {@link #STIRLING} is exact to rounding. */
  static final double STIRLING_FROM = 10;

  /** B₂ₖ / (2k(2k−1)), the coefficient of x^(1−2k) in log Γ(x). */
  private static final double[] STIRLING = {
    1.0 / 12,
    -1.0 / 360,
    1.0 / 1260,
    -1.0 / 1680,
    1.0 / 1188,
    -691.0 / 360360,
    1.0 / 156,
    -3617.0 / 122400
  };

  private static final DD LOG_TWO = DD.ofSum(0.6931471805599453, 2.3190468138462996e-17);
  private static final DD THIRD = DD.fromQuotient(1, 3);
  private static final double HALF_LOG_TWO_PI = 0.9189385332046728;

  /** The absolute error of {@link #log}. */
  private static final double LOG_ERROR = 5e-20;

  private DD logAbs = DD.ZERO;
  private double factor = 1;
  private double error;

  private GammaQuotient() {}

  /** Returns the quotient, or a failure if an argument is at a pole. */
  static Estimate of(GaussForm form, DD s) {
    GammaQuotient quotient = new GammaQuotient();
    quotient.include(form.c(), 1);
    quotient.include(s, 1);
    quotient.include(form.cMinusA(), -1);
    quotient.include(form.cMinusB(), -1);
    double size = Math.abs(quotient.factor);
    return Estimate.of(quotient.factor, size * quotient.error).timesExp(quotient.logAbs.hi());
  }

  /** Returns (log Γ(x+ε) − log Γ(x)) / ε, for x ≥ {@link #STIRLING_FROM} and |ε| ≤ ½. */
  static double logGammaSlope(double x, double epsilon) {
    double p = 1 / x;
    double q = 1 / (x + epsilon);
    // The divided difference of x^−k is −pq times the sum of all p^i q^j with i + j = k − 1.
    double products = 1;
    double power = 1;
    double series = 0;
    for (double coefficient : STIRLING) {
      series += coefficient * products;
      products = products * q * q + power * p * (p + q);
      power *= p * p;
    }
    double t = epsilon * p;
    double logSlope = Math.abs(t) < Estimate.ROUNDOFF ? p : Math.log1p(t) / epsilon;
    return ((x - 0.5) * logSlope - 1) + Math.log(x + epsilon) - p * q * series;
  }

  /** Multiplies by Γ(x) to the power ±1. */
  private void include(DD x, int power) {
    if (x.hi() < -STIRLING_FROM) {
      double nearest = Math.rint(x.hi());
      double offset = GaussForm.shifted(x, -nearest);
      // Past 2⁵³ the low part is no longer a fraction, and the sign would be a guess.
      double sine = Math.abs(offset) < 0.75 ? Math.sin(Math.PI * offset) : Double.NaN;
      scale((nearest % 2 == 0 ? Math.PI : -Math.PI) / sine, power);
      include(DD.ONE.subtract(x), -power);
      return;
    }
    double rising = 1;
    int steps = 0;
    while (x.hi() + steps < STIRLING_FROM) {
      rising *= GaussForm.shifted(x, steps++);
    }
    scale(rising, -power);
    DD y = x.add(steps);
    double inverseSquare = 1 / (y.hi() * y.hi());
    double series = 0;
    for (int k = STIRLING.length - 1; k >= 0; k--) {
      series = series * inverseSquare + STIRLING[k];
    }
    DD logGamma = log(y).multiply(y.subtract(0.5)).subtract(y);
    logGamma = logGamma.add(HALF_LOG_TWO_PI + series / y.hi());
    logAbs = power > 0 ? logAbs.add(logGamma) : logAbs.subtract(logGamma);
    error += (4 + steps) * Estimate.ROUNDOFF + LOG_ERROR * y.hi();
  }

  private void scale(double by, int power) {
    // Four factors within these limits can neither overflow nor lose digits to underflow.
    if (!(Math.abs(by) > 1e-70 && Math.abs(by) < 1e70)) {
      error = Double.POSITIVE_INFINITY;
    }
    factor = power > 0 ? factor * by : factor / by;
  }

  /** Uses log m = 2 atanh((m−1)/(m+1)), with the first two terms in double-double. */
  private static DD log(DD x) {
    int exponent = Math.getExponent(x.hi() * Math.sqrt(2));
    DD mantissa = x.scalb(-exponent);
    DD t = mantissa.subtract(1).divide(mantissa.add(1));
    DD square = t.square();
    double rest = 0;
    for (int k = 27; k >= 5; k -= 2) {
      rest = (rest + 1.0 / k) * square.hi();
    }
    DD atanh = THIRD.add(rest).multiply(square).add(1).multiply(t);
    return LOG_TWO.multiply(exponent).add(atanh.multiply(2));
  }
}
