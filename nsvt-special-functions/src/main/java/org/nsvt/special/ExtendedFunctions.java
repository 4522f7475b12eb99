package org.nsvt.special;

import org.nsvt.api.NumericalException;

/** The functions that ₂F₁ is built from, at one precision and within an allowance of work. */
final class ExtendedFunctions {
  /** Leaves room for the sum of many exponents in a long. */
  private static final double MAX_LOG = 1e16;

  private final GaussArguments call;
  private final int bits;
  private final double termCost;
  private double allowance;

  /** The allowance is counted in terms of a series at low precision. */
  ExtendedFunctions(GaussArguments call, int bits, double allowance) {
    this.call = call;
    this.bits = bits;
    this.allowance = allowance;
    termCost = 1 + bits / 1000.0;
  }

  int bits() {
    return bits;
  }

  double allowance() {
    return allowance;
  }

  /** Sums Gauss's series as one fraction, which needs no division until the end. */
  BigFloat gaussSeries(BigFloat a, BigFloat b, BigFloat c, BigFloat x) {
    BigFloat term = BigFloat.ONE;
    BigFloat sum = BigFloat.ONE;
    BigFloat denominator = BigFloat.ONE;
    long peak = 0;
    double argument = x.toDouble();
    for (double n = 1; a.sign() != 0 && b.sign() != 0; n++) {
      long margin = sum.magnitude() - term.magnitude() - bits;
      if (margin > 0
          && GaussSeries.tailFactor(a.toDouble(), b.toDouble(), c.toDouble(), n, argument)
              < Math.scalb(1.0, (int) Math.min(margin, 2000))) {
        break;
      }
      BigFloat upper = a.times(b).times(x);
      BigFloat lower = c.times(BigFloat.of(n));
      spend(1 + upper.mantissa().bitLength() / 500.0);
      term = term.times(upper).round(bits);
      denominator = denominator.times(lower).round(bits);
      sum = sum.times(lower).plus(term, bits);
      peak = Math.max(peak, term.magnitude() - denominator.magnitude());
      a = a.plus(BigFloat.ONE);
      b = b.plus(BigFloat.ONE);
      c = c.plus(BigFloat.ONE);
    }
    return blur(sum.over(denominator, bits), peak);
  }

  /** Returns the log of the largest term of Gauss's series, for 0 ≤ x &lt; 1. */
  double logLargestTerm(double a, double b, double c, double x) {
    double logTerm = 0;
    double largest = 0;
    for (double n = 0;
        Double.isInfinite(GaussSeries.tailFactor(a + n, b + n, c + n, n + 1, x));
        n++) {
      spend(0.1 / termCost);
      logTerm += Math.log(Math.abs((a + n) / (c + n) * (b + n) / (n + 1) * x));
      largest = Math.max(largest, logTerm);
    }
    return largest;
  }

  /**
   * Adds noise the size of a rounding at the given magnitude. Without it, parts that cancel exactly
   * after rounding could leave the same wrong remainder at two precisions.
   */
  BigFloat blur(BigFloat value, long magnitude) {
    return value.plus(BigFloat.of(Math.E).scalb(magnitude - bits), bits);
  }

  /**
   * Returns 1/Γ(x) from Γ(x) ≈ N^x e^−N Σ N^k/(x)ₖ₊₁, the integral up to an N beyond which nothing
   * is left.
   */
  BigFloat reciprocalGamma(BigFloat x) {
    if (x.sign() <= 0 && x.isInteger()) {
      return BigFloat.ZERO;
    }
    double size = Math.abs(x.toDouble());
    double limit = Math.ceil(size + Math.sqrt(1.4 * size * bits) + 0.7 * bits);
    if (limit > MAX_LOG) {
      throw outOfReach();
    }
    BigFloat cut = BigFloat.of(limit);
    BigFloat term = BigFloat.ONE;
    BigFloat sum = BigFloat.ONE;
    BigFloat rising = x;
    BigFloat factor = x;
    while (sum.magnitude() - term.magnitude() < bits || factor.toDouble() < limit) {
      spend(1);
      factor = factor.plus(BigFloat.ONE);
      term = term.times(cut).round(bits);
      rising = rising.times(factor).round(bits);
      sum = sum.times(factor).plus(term, bits);
    }
    return rising.times(exp(cut.minus(x.times(log(cut))))).over(sum, bits);
  }

  BigFloat power(BigFloat base, BigFloat exponent) {
    return exp(exponent.times(log(base)));
  }

  /** Sums Taylor's series at x/2^k, and squares the result k times. */
  private BigFloat exp(BigFloat x) {
    if (Math.abs(x.toDouble()) > MAX_LOG) {
      throw outOfReach();
    }
    int halvings = (int) Math.max(0, x.magnitude() + (long) Math.sqrt(bits));
    int precision = bits + halvings + 64;
    BigFloat small = x.scalb(-halvings).round(precision);
    BigFloat term = BigFloat.ONE;
    BigFloat sum = BigFloat.ONE;
    for (double n = 1; term.magnitude() > -precision; n++) {
      spend(termCost);
      term = term.times(small).over(BigFloat.of(n), precision);
      sum = sum.plus(term, precision);
    }
    for (int i = 0; i < halvings; i++) {
      spend(termCost);
      sum = sum.times(sum).round(precision);
    }
    return sum;
  }

  /** Refines the double by Halley's iteration, which triples the correct bits each time. */
  private BigFloat log(BigFloat x) {
    BigFloat log = BigFloat.of(x.toSignedLog().logAbs());
    for (int correct = 40; correct < bits + 64; correct *= 3) {
      BigFloat guess = exp(log);
      log = log.plus(x.minus(guess).over(x.plus(guess), bits).scalb(1), bits + 64);
    }
    return log;
  }

  private void spend(double terms) {
    allowance -= terms * termCost;
    if (allowance < 0) {
      throw outOfReach();
    }
  }

  private NumericalException outOfReach() {
    return call.inaccurate("it needs too many terms or digits; smaller parameters would work");
  }
}
