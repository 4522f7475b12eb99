package org.nsvt.special;

import org.jspecify.annotations.Nullable;
import org.nsvt.api.HypergeometricBatch;
import org.nsvt.api.SignedLog;

/**
 * The general algorithm, for ₂F₁ or its derivative at fixed parameters. Methods are tried from the
 * cheapest up, and the first whose own error estimate meets the tolerance gives the answer.
 */
final class GaussFunction implements HypergeometricBatch {
  static final double TOLERANCE = 1e-13;

  /** Above this the series needs over 300 terms, and the expansion about 1 is cheaper. */
  private static final double NEAR_ONE = 0.9;

  /** The same where the expansion's gamma functions would serve just one value. */
  private static final double NEAR_ONE_ONCE = 0.95;

  /** Terms fall like n^−(c−a−b+1), so from this excess on the series is short even at x = 1. */
  private static final double FAST_EXCESS = 12;

  private static final int SHORT_SERIES = 400;
  private static final int MAX_TERMS = 20_000_000;
  private static final int MAX_PRECISE_TERMS = 5_000_000;

  private final double a;
  private final double b;
  private final double c;
  private final boolean derivative;
  private final int maxTerms;

  // Most of an expansion's cost is in its gamma functions, which serve every z of one sign.
  private @Nullable ExpansionAboutOne forPositive;
  private @Nullable ExpansionAboutOne forNegative;

  // The form for z > 0 has the factor exp(logScale) · (1 − z)^eulerPower.
  private double logScale;
  private double eulerPower;

  GaussFunction(double a, double b, double c, boolean derivative) {
    this.a = a;
    this.b = b;
    this.c = c;
    this.derivative = derivative;
    maxTerms = Math.min(MAX_TERMS, (int) (3000 + 100 * (Math.abs(a) + Math.abs(b) + Math.abs(c))));
  }

  @Override
  public void evaluate(double[] z, int count, double[] logAbs, byte[] sign) {
    for (int i = 0; i < count; i++) {
      SignedLog value = ModerateSeries.at(a, b, c, z[i], derivative, NEAR_ONE);
      if (value == null) {
        value = nearOne(z[i]);
      }
      if (value == null) {
        value = at(z[i]);
      }
      logAbs[i] = value.logAbs();
      sign[i] = (byte) value.sign();
    }
  }

  /** Returns one value, for which nothing is worth keeping. */
  static SignedLog once(double a, double b, double c, double z, boolean derivative) {
    SignedLog quick = ModerateSeries.at(a, b, c, z, derivative, NEAR_ONE_ONCE);
    return quick != null ? quick : new GaussFunction(a, b, c, derivative).at(z);
  }

  private SignedLog at(double z) {
    GaussArguments call = new GaussArguments(a, b, c, z, derivative);
    if (derivative && (a == 0 || b == 0)) {
      return SignedLog.of(0);
    }
    Estimate estimate = inFixedPrecision(call);
    if (!isAccurate(estimate)) {
      return ExtendedGauss.evaluate(call);
    }
    return signed(estimate);
  }

  /** Goes straight to an expansion that has been prepared, if there is one and it serves. */
  private @Nullable SignedLog nearOne(double z) {
    if (forPositive == null || !(z > NEAR_ONE && z < 1)) {
      return null;
    }
    double logW = Math.log(1 - z);
    Estimate estimate = forPositive.sum(1 - z, logW, logScale + eulerPower * logW, maxTerms);
    return isAccurate(estimate) ? signed(estimate) : null;
  }

  /** Restores the sign of ab/c, which the forms of a derivative leave out. */
  private SignedLog signed(Estimate estimate) {
    boolean negate = derivative && (a < 0 ^ b < 0 ^ c < 0);
    return new SignedLog(estimate.logAbs(), negate ? -estimate.sign() : estimate.sign());
  }

  private Estimate inFixedPrecision(GaussArguments call) {
    GaussForm form = GaussForm.of(call);
    if (call.isPolynomial() || call.z() == 0) {
      Estimate direct = series(form);
      if (isAccurate(direct) || !call.isTransformable()) {
        return direct;
      }
    }
    if (call.z() == 1) {
      Estimate gauss = GammaQuotient.of(form, form.excess()).timesExp(form.logFactor());
      return isAccurate(gauss) && form.excess().hi() > 0 ? gauss : series(form);
    }
    if (call.z() > 0) {
      boolean transform = form.roughExcess() < 0;
      logScale = form.logFactor();
      eulerPower = transform ? form.excess().hi() : 0;
      return inUnitInterval(transform ? form.euler() : form, true);
    }
    Estimate mapped = inUnitInterval(form.pfaff(), false);
    return isAccurate(mapped) || call.z() <= -1 ? mapped : series(form);
  }

  /** Takes a form with x in [0, 1] whose excess is not negative. */
  private Estimate inUnitInterval(GaussForm form, boolean positive) {
    boolean far = form.x() <= NEAR_ONE;
    Estimate best = Estimate.FAILED;
    if (far || form.roughExcess() > FAST_EXCESS) {
      best = far ? series(form) : GaussSeries.sum(form, SHORT_SERIES);
    }
    if (!isAccurate(best) && ExpansionAboutOne.suits(form, maxTerms)) {
      best =
          expansion(form, positive)
              .sum(form.complement(), form.logComplement(), form.logFactor(), maxTerms);
    }
    if (!isAccurate(best)) {
      best = GaussSeries.sum(form.euler(), maxTerms);
    }
    if (!isAccurate(best) && !far) {
      best = series(form);
    }
    return isAccurate(best) ? best : GaussSeries.preciseSum(form.euler(), maxTerms / 10);
  }

  private ExpansionAboutOne expansion(GaussForm form, boolean positive) {
    ExpansionAboutOne kept = positive ? forPositive : forNegative;
    ExpansionAboutOne expansion = kept == null ? new ExpansionAboutOne(form) : kept;
    if (positive) {
      forPositive = expansion;
    } else {
      forNegative = expansion;
    }
    return expansion;
  }

  private Estimate series(GaussForm form) {
    Estimate plain = GaussSeries.sum(form, maxTerms);
    return isAccurate(plain)
        ? plain
        : GaussSeries.preciseSum(form, Math.min(maxTerms, MAX_PRECISE_TERMS));
  }

  private static boolean isAccurate(Estimate estimate) {
    return estimate.isWithin(TOLERANCE);
  }
}
