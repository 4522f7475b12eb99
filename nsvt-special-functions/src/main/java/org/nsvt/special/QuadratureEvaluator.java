package org.nsvt.special;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.SignedLog;

/**
 * ₂F₁ by quadrature of Euler's integral. With the constant term taken out of it,
 *
 * <pre>
 * ₂F₁(a, b; c; z) = 1 + (b/c) · E[((1 − zT)^−a − 1)/T],   T ~ Beta(b + 1, c − b),
 * </pre>
 *
 * which holds for −1 &lt; b &lt; c, and so reaches the models' b = −½. The mean is taken by the
 * trapezoidal rule in v, where logit T = centre + width · sinh v, halving the step until it
 * settles.
 */
final class QuadratureEvaluator implements HypergeometricEvaluator {
  private static final double TOLERANCE = 1e-11;

  /** Halving the step about squares the error, so a change this small leaves only rounding. */
  private static final double SETTLED = 1e-12;

  private static final double FIRST_STEP = 0.25;
  private static final double LAST_STEP = 0x1p-12;

  /** The range ends where the integrand is below exp(−this) of its peak. */
  private static final double LOG_CUTOFF = 45;

  @Override
  public String description() {
    return "double-exponential quadrature of Euler's integral";
  }

  @Override
  public String domain() {
    return "z <= 1, c not 0, and a or b in (-1, c), or for z < 1 also c-a or c-b in (-1, c)";
  }

  @Override
  public SignedLog evaluate(double a, double b, double c, double z) {
    GaussArguments call = new GaussArguments(a, b, c, z);
    List<Integral> integrals = call.isTransformable() ? integrals(GaussForm.of(call)) : List.of();
    if (integrals.isEmpty()) {
      throw call.outside(this);
    }
    for (Integral integral : integrals) {
      Estimate estimate = integral.estimate();
      if (estimate.isWithin(TOLERANCE)) {
        return estimate.toSignedLog();
      }
    }
    throw call.inaccurate("the integral cancels or does not settle; try the general evaluator");
  }

  /** Returns the integrals that converge, the one with the mildest power of 1 − zT first. */
  private static List<Integral> integrals(GaussForm given) {
    List<Integral> integrals = new ArrayList<>();
    for (GaussForm form : given.x() < 1 ? List.of(given, given.euler()) : List.of(given)) {
      integrals.add(new Integral(form, form.a().hi(), form.b(), form.cMinusB().hi()));
      integrals.add(new Integral(form, form.b().hi(), form.a(), form.cMinusA().hi()));
    }
    integrals.removeIf(integral -> !(integral.p > 0 && integral.q > 0));
    integrals.sort(Comparator.comparingDouble(integral -> Math.abs(integral.a)));
    return integrals;
  }

  /** The mean over Beta(p, q). The weights are summed too, in place of the beta function. */
  private static final class Integral {
    private final GaussForm form;
    private final double a;
    private final double b;
    private final double p;
    private final double q;
    private final double centre;
    private final double width;

    private double weights;
    private double sum;
    private double rounding;

    Integral(GaussForm form, double a, DD b, double q) {
      this.form = form;
      this.a = a;
      this.b = b.hi();
      this.p = GaussForm.shifted(b, 1);
      this.q = q;
      centre = Math.log(p / q);
      width = Math.min(2, Math.sqrt(1 / p + 1 / q));
    }

    Estimate estimate() {
      boolean atOne = form.complement() == 0;
      double reach = LOG_CUTOFF + (atOne ? 0 : (1 + Math.abs(a)) * Math.abs(form.logComplement()));
      double rate = Math.min(Math.min(p, q), atOne ? form.excess().hi() : q);
      double range = Math.log(2 * (reach / rate + Math.abs(centre)) / width + 4 * reach);
      if (!(range < LOG_CUTOFF)) {
        return Estimate.FAILED;
      }
      addNode(0);
      double previous = Double.NaN;
      for (double step = FIRST_STEP; step >= LAST_STEP; step /= 2) {
        for (double v = step; v < range; v += step == FIRST_STEP ? step : 2 * step) {
          addNode(v);
          addNode(-v);
        }
        double mean = sum / weights;
        double scale = b / form.c().hi();
        double value = 1 + scale * mean;
        double change = Math.abs(scale * (mean - previous));
        double noise = Estimate.ROUNDOFF * Math.abs(scale) * rounding / weights;
        // The constant term may cancel most of the integral, so the change must be small beside
        // both.
        if (change
            <= Math.max(noise, SETTLED * Math.min(Math.abs(value), Math.abs(scale * mean)))) {
          return Estimate.of(value, Estimate.ROUNDOFF + noise + change).timesExp(form.logFactor());
        }
        previous = mean;
      }
      return Estimate.FAILED;
    }

    private void addNode(double v) {
      double growth = Math.exp(v);
      double offset = width * (growth - 1 / growth) / 2;
      double logWeight = -p * logMix(q, p, -offset) - q * logMix(p, q, offset);
      double odds = Math.exp(-centre - offset);
      double t = Math.max(1 / (1 + odds), 1e-150);
      double logKernel = -a * logBase(t, odds, centre + offset);
      double jacobian = growth + 1 / growth;
      double weight = jacobian * Math.exp(logWeight);
      double rise =
          logKernel < 1
              ? weight * Math.expm1(logKernel)
              : jacobian * Math.exp(logWeight + logKernel) - weight;
      weights += weight;
      sum += rise / t;
      double logError = Math.abs(logWeight) + Math.min(p, q) * Math.abs(offset);
      rounding += Math.abs(rise / t) * (16 + 4 * (logError + Math.abs(logKernel)));
    }

    /** Returns log(1 − zt), where odds = (1 − t)/t = exp(−logit). */
    private double logBase(double t, double odds, double logit) {
      if (form.x() * t < 0.5) {
        return Math.log1p(-form.x() * t);
      }
      return form.complement() == 0
          ? Math.log(t) - logit
          : Math.log(t * (odds + form.complement()));
    }

    /** Returns log((share · e^y + other) / (share + other)). */
    private static double logMix(double share, double other, double y) {
      double fraction = share / (share + other);
      double rest = other / (share + other);
      if (y > 700) {
        return y + Math.log(fraction);
      }
      double change = fraction * Math.expm1(y);
      return change > -0.5 ? Math.log1p(change) : Math.log(rest + fraction * Math.exp(y));
    }
  }
}
