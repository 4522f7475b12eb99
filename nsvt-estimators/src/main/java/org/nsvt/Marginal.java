package org.nsvt;

import java.util.Arrays;
import java.util.Locale;
import org.hipparchus.stat.StatUtils;
import org.nsvt.api.Limits;
import org.nsvt.internal.bayes.Mixing;
import org.nsvt.internal.bayes.Prior;

/** One parameter or coefficient of a {@link Posterior}: its prior, its draws and their summary. */
public final class Marginal {
  private final Prior prior;
  private final double[][] chains;
  private final double[] sorted;
  private final double confidence;
  private final Mixing mixing;

  Marginal(Prior prior, double[][] chains, double confidence) {
    this.prior = prior;
    this.chains = chains;
    this.sorted = Arrays.stream(chains).flatMapToDouble(Arrays::stream).sorted().toArray();
    this.confidence = confidence;
    this.mixing = Mixing.of(chains);
  }

  /** Returns its name. */
  public String name() {
    return prior.name();
  }

  /** Returns its prior, as {@link Sampling#prior} takes it. */
  public String prior() {
    return prior.toString();
  }

  /** Returns the prior density of the parameter itself, whatever function of it the prior names. */
  public double priorDensity(double value) {
    return Math.exp(prior.logDensity(value));
  }

  /** Returns the draws of each chain, unweighted and in order. */
  public double[][] chains() {
    return Arrays.stream(chains).map(double[]::clone).toArray(double[][]::new);
  }

  /** Returns the draws of all chains, one chain after another. */
  public double[] draws() {
    return Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray();
  }

  /** Returns the mean of the draws. */
  public double mean() {
    return StatUtils.mean(sorted);
  }

  /** Returns their standard deviation. */
  public double sd() {
    return Math.sqrt(StatUtils.variance(sorted));
  }

  /** Returns their quantile at a level in (0, 1). */
  public double quantile(double level) {
    return Mixing.quantile(sorted, Limits.checkProbability("level", level));
  }

  /** Returns the credible interval with equal tails. */
  public Interval interval() {
    return new Interval(
        Mixing.quantile(sorted, (1 - confidence) / 2),
        Mixing.quantile(sorted, (1 + confidence) / 2));
  }

  /** Returns the effective sample size of the rank-normalised draws. */
  public double ess() {
    return mixing.ess();
  }

  /** Returns the effective sample size of the 5% or the 95% quantile, whichever is less. */
  public double tailEss() {
    return mixing.tailEss();
  }

  /** Returns the rank-normalised split R-hat, which is infinite if no chain ever moved. */
  public double rHat() {
    return mixing.rHat();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s: mean %.6g, sd %.3g, ESS %.0f, R-hat %.3f",
        name(),
        mean(),
        sd(),
        ess(),
        rHat());
  }
}
