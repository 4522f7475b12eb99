package org.nsvt.core;

import org.nsvt.api.Limits;
import org.nsvt.api.Parameter;
import org.nsvt.core.internal.Decay;
import org.nsvt.core.internal.GammaLaw;
import org.nsvt.special.Kummer;
import org.nsvt.special.Laguerre;

/**
 * Closed forms for the paper's latent process Z: a stationary gamma autoregression with mean 1,
 * shape c = ν/2 and lag-one autocorrelation ρ. Below, r = ρ^lag and k = c/(1 − r). The process is
 * Definition 2.1 of the paper, whose numbering the methods follow.
 */
public final class GammaAutoregression {
  private static final Parameter LEVEL = Parameter.above("z", 0, 1);
  private static final int MAX_MOMENT = 170;

  private final double shape;
  private final double rho;

  private GammaAutoregression(double shape, double rho) {
    this.shape = shape;
    this.rho = rho;
  }

  /** Returns the process with ν &gt; 0 and 0 &lt; ρ &lt; 1. */
  public static GammaAutoregression of(double nu, double rho) {
    return new GammaAutoregression(GammaLaw.NU.check(nu) / 2, GammaLaw.RHO.check(rho));
  }

  /** Returns corr(Z_t, Z_{t+lag}) = ρ^lag, for a lag of 0 or more. See Proposition 2.1(ii). */
  public double autocorrelation(int lag) {
    return Math.pow(rho, Limits.check("lag", lag, 0, Integer.MAX_VALUE));
  }

  /**
   * Returns the log of Kibble's joint density of Z_t = z and Z_{t+lag} = zLater. See equation (2),
   * in Proposition 2.1(i).
   */
  public double logJointDensity(double z, double zLater, int lag) {
    double from = Math.log(LEVEL.check(z));
    double to = Math.log(LEVEL.check(zLater));
    GammaLaw law = GammaLaw.ofVariance(shape, Decay.of(rho, lag));
    return law.logStationaryDensity(from) + law.logTransitionDensity(from, to) - from - to;
  }

  /**
   * Returns E[Z_{t+lag}^n | Z_t = z] = n!·k^(−n)·L_n^(c−1)(−k·r·z), for n from 0 to 170. See
   * Proposition 2.1(ii).
   */
  public double conditionalMoment(int n, double z, int lag) {
    Decay decay = Decay.of(rho, lag);
    double rate = shape / decay.complement();
    double moment =
        Laguerre.value(
            Limits.check("n", n, 0, MAX_MOMENT), shape - 1, -rate * decay.r() * LEVEL.check(z));
    for (int i = 1; i <= n; i++) {
      moment *= i / rate;
    }
    return moment;
  }

  /**
   * Returns E[exp(−s·Z_{t+lag}) | Z_t = z] = (1 + s/k)^(−c)·exp(−k·r·z·s/(k + s)), for s &gt; −k.
   * This corrects Lemma 6.1, whose series is not 1 at s = 0.
   */
  public double laplaceTransform(double s, double z, int lag) {
    Decay decay = Decay.of(rho, lag);
    double rate = shape / decay.complement();
    Parameter.above("s", -rate, 0).check(s);
    return Math.exp(
        -shape * Math.log1p(s / rate) - rate * decay.r() * LEVEL.check(z) * s / (rate + s));
  }

  /**
   * Returns E[1/Z_{t+lag} | Z_t = z] = k/(c − 1)·₁F₁(1; c; −k·r·z), which is infinite for ν ≤ 2.
   * This sums the series of Lemma 6.2.
   */
  public double inverseMoment(double z, int lag) {
    Decay decay = Decay.of(rho, lag);
    double rate = shape / decay.complement();
    double argument = -rate * decay.r() * LEVEL.check(z);
    return shape <= 1
        ? Double.POSITIVE_INFINITY
        : rate / (shape - 1) * Kummer.value1F1(1, shape, argument);
  }
}
