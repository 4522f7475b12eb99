package org.nsvt.special;

import org.apache.commons.numbers.core.DD;

/**
 * ₂F₁ as a series in w = 1 − x, in a form that holds whether or not c − a − b is an integer.
 *
 * <p>Let c − a − b = m + ε with m ≥ 0 an integer and |ε| ≤ ½. The connection formula (DLMF 15.8.4)
 * has two series, with poles in ε that cancel. Term m + k of the first is Tₖ/ε and term k of the
 * second is −RₖTₖ/ε, where
 *
 * <pre>
 * Rₖ = w^ε · Γ(a+m+k+ε)/Γ(a+m+k) · Γ(b+m+k+ε)/Γ(b+m+k) · Γ(1+m+k)/Γ(1+m+k+ε) · Γ(1+k−ε)/Γ(1+k).
 * </pre>
 *
 * The pairs are summed with (Rₖ − 1)/ε carried as one number, so nothing is ever divided by ε.
 */
final class ExpansionAboutOne {
  /** The series is no use unless it converges at least this fast. */
  private static final double MAX_COMPLEMENT = 0.75;

  // What depends on the parameters alone.
  private final DD a;
  private final DD b;
  private final double m;
  private final double epsilon;
  private final Estimate gammas;

  /** The rational factor of R₀, as a slope. */
  private final double firstSlope;

  private final double firstSlopeError;

  /** The log of the rest of R₀, but for w^ε, divided by ε. */
  private double logSlope;

  private double logSlopeError;

  // The state of one sum.
  private double complement;
  private double term;
  private double termError;
  private double sum;
  private double error;

  /** (R − 1)/ε. */
  private double slope;

  private double slopeError;

  /** Prepares for any form with these parameters, of which {@link #suits} must hold. */
  ExpansionAboutOne(GaussForm form) {
    a = form.a();
    b = form.b();
    m = Math.rint(form.excess().hi());
    epsilon = GaussForm.shifted(form.excess(), -m);
    // With m = 0 the pole is in Γ(ε) = Γ(1+ε)/ε.
    gammas = GammaQuotient.of(form, m == 0 ? form.excess().add(1) : form.excess());
    raise(a.add(m), form.cMinusB(), 1, 1);
    raise(b.add(m), form.cMinusA(), 1, 1);
    raise(DD.of(1 + m), form.excess().add(1), 1, -1);
    raise(DD.ONE, DD.ofDifference(1, epsilon), -1, 1);
    firstSlope = slope;
    firstSlopeError = slopeError;
  }

  /** Tells whether it may serve a form. */
  static boolean suits(GaussForm form, int maxTerms) {
    double excess = form.excess().hi();
    double steps = excess - Math.min(0, Math.min(form.a().hi(), form.b().hi()));
    return form.complement() <= MAX_COMPLEMENT && excess > -0.5 && steps < maxTerms;
  }

  /** Returns exp(logFactor) · ₂F₁ at x = 1 − w, or a failure. Not thread-safe. */
  Estimate sum(double w, double logW, double logFactor, int maxTerms) {
    complement = w;
    term = 1;
    termError = 0;
    sum = 0;
    error = 0;
    sumUnpairedTerms();
    startSlope(logW);
    double bound = sumPairedTerms(maxTerms) ? error : Double.POSITIVE_INFINITY;
    return Estimate.of(sum, bound).times(gammas).timesExp(logFactor);
  }

  private void sumUnpairedTerms() {
    for (double n = 0; n < m; n++) {
      sum += term;
      error += termError + Estimate.ROUNDOFF * roundable(term);
      // The last denominator is −ε, which the slope accounts for.
      advance(n, n + 1 == m ? 1 : (n + 1 - m) - epsilon);
    }
    if (m == 0) {
      term = -1;
    }
  }

  private boolean sumPairedTerms(int maxTerms) {
    for (double k = 0; k < maxTerms && error < Double.POSITIVE_INFINITY; k++) {
      double an = GaussForm.shifted(a, m + k);
      double bn = GaussForm.shifted(b, m + k);
      // The slope varies slowly once its poles are passed; the margin of 16 covers that.
      double size = 16 * (Math.abs(term) + termError) * (1 + Math.abs(slope));
      double negligible = Estimate.ROUNDOFF * Math.abs(sum);
      if (size < negligible && an >= 1 && bn >= 1) {
        double tail = GaussSeries.tailFactor(an, bn, k + 1 - epsilon, m + k + 1, complement);
        if (size * tail < negligible) {
          return true;
        }
      }
      sum += term * slope;
      error +=
          termError * Math.abs(slope)
              + Math.abs(term) * slopeError
              + Estimate.ROUNDOFF * roundable(term * slope);
      advance(m + k, k + 1 - epsilon);
      multiplyRatio(1 / an, -1 / (m + k + 1 + epsilon));
      multiplyRatio(1 / bn, -1 / (k + 1));
    }
    return false;
  }

  /** Returns the size whose rounding bounds the error of adding {@code addend} to the sum. */
  private double roundable(double addend) {
    double limit = Math.abs(addend) * 0x1p53;
    return Math.abs(sum) < limit ? Math.abs(sum) : limit;
  }

  private void advance(double n, double lower) {
    double upper = GaussForm.shifted(a, n) * GaussForm.shifted(b, n);
    double ratio = upper / (lower * (n + 1)) * complement;
    term *= ratio;
    termError =
        termError * Math.abs(ratio)
            + (GaussSeries.STEP_ERROR * Math.abs(term) + GaussSeries.UNDERFLOW_ERROR);
  }

  private void startSlope(double logComplement) {
    slope = firstSlope;
    slopeError = firstSlopeError;
    double total = logSlope + logComplement;
    double totalError = logSlopeError + 2 * Estimate.ROUNDOFF * Math.abs(logComplement);
    double exponent = epsilon * total;
    double ratio = Math.abs(1 + epsilon * slope);
    // Math.expm1 is no intrinsic, and away from 0 it is not needed.
    double growth = Math.abs(exponent) < 0.7 ? Math.expm1(exponent) : Math.exp(exponent) - 1;
    multiplyRatio(Math.abs(exponent) < Estimate.ROUNDOFF ? total : growth / epsilon);
    slopeError += ratio * (1 + growth) * totalError;
  }

  /**
   * Puts (Γ(y)/Γ(x))^power into R₀, after raising x into Stirling's range. Here y = x + side · ε is
   * given exactly, as it may be near a pole.
   */
  private void raise(DD x, DD y, int side, int power) {
    double direction = side * power;
    double n = 0;
    for (; x.hi() + n < GammaQuotient.STIRLING_FROM; n++) {
      multiplyRatio(-direction / GaussForm.shifted(power > 0 ? y : x, n));
    }
    double part = direction * GammaQuotient.logGammaSlope(GaussForm.shifted(x, n), side * epsilon);
    logSlope += part;
    logSlopeError += 2 * Estimate.ROUNDOFF * Math.abs(part);
  }

  /** Multiplies R by 1 + εq. */
  private void multiplyRatio(double q) {
    multiplyRatio(q, 0);
  }

  /** Multiplies R by (1 + εp)(1 + εq), in one step of the chain that each term must wait for. */
  private void multiplyRatio(double p, double q) {
    double cross = epsilon * p * q;
    double both = (p + q) + cross;
    double ratio = 1 + epsilon * slope;
    double parts = Math.abs(p) + Math.abs(q) + Math.abs(cross);
    double rounding = Math.abs(slope) + 2 * parts * Math.abs(ratio);
    slopeError = slopeError * Math.abs(1 + epsilon * both) + Estimate.ROUNDOFF * rounding;
    slope += both * ratio;
  }
}
