package org.nsvt;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.nsvt.api.Parameter;
import org.nsvt.api.internal.ParameterLayout;
import org.nsvt.api.internal.ParameterLayout.Part;
import org.nsvt.internal.estimation.FitProblem;

/**
 * The number K of independent stretches of volatility in a series. The data tell about σ² and the
 * latent process once per stretch, so their standard errors rest on K values and not on n. A series
 * that happens to hold no long swing gives both a poor estimate and a small error.
 */
final class VolatilityCycles {
  /** With fewer, the estimates are visibly biased and skewed, which no t quantile mends in full. */
  private static final int ENOUGH = 20;

  private final ParameterLayout layout;
  private final int[] latent;
  private final boolean full;
  private final double count;

  /**
   * Divides n by the autocorrelation time of volatility. That is (1 + ρ)/(1 − ρ) for the slowest ρ,
   * but no more than if the residuals' sizes were perfectly correlated for all of their {@code
   * memory}: a ρ near 1 means nothing where volatility barely moves.
   */
  VolatilityCycles(FitProblem problem, List<Estimate> estimates, int memory) {
    this.layout = problem.layout();
    this.latent =
        Stream.of(Part.LATENT, Part.SECOND)
            .map(layout::indices)
            .flatMapToInt(Arrays::stream)
            .toArray();
    this.full = problem.likelihood().isFull();
    int[] persistences =
        Arrays.stream(latent)
            .filter(this::isPersistence)
            .filter(k -> estimates.get(k).status() != Estimate.Status.NOT_ESTIMATED)
            .toArray();
    double rho =
        Arrays.stream(persistences)
            .mapToDouble(k -> correlation(layout.parameter(k), estimates.get(k).value()))
            .max()
            .orElse(1);
    // A full likelihood that is told ρ does not have to learn its errors from the swings.
    boolean known =
        full
            && persistences.length > 0
            && Arrays.stream(persistences).noneMatch(k -> estimates.get(k).isFree());
    this.count =
        known
            ? Double.POSITIVE_INFINITY
            : problem.data().size() / Math.min((1 + rho) / (1 - rho), 2 * memory + 1);
  }

  /** Returns K, rounded down, if it is too small for the intervals to be trusted. */
  OptionalInt ifTooFew() {
    return count < ENOUGH ? OptionalInt.of((int) count) : OptionalInt.empty();
  }

  /**
   * Returns the degrees of freedom of element k's standard error, given those it would have with
   * many cycles. By Satterthwaite's rule, 1/df is twice the variance of the error's logarithm, so
   * the two sources add.
   *
   * <p>In an autoregression log(1 − ρ̂) has variance 1/K. The error of a mean over time goes as
   * 1/(1 − ρ), which adds 2/K. That holds for σ², and for any root of a composite score. A full
   * likelihood's errors for the process go at most as the square root of that, which adds 1/(2K).
   */
  double degreesOfFreedom(int k, double withManyCycles) {
    boolean slow = isLatent(k) && !isLeverage(k);
    if (k != layout.sigma2() && !slow) {
      return withManyCycles;
    }
    return 1 / (1 / withManyCycles + (full && slow ? 0.5 : 2) / count);
  }

  /**
   * Says whether element k is a ρ: a parameter of the process that takes it from independence to a
   * standstill at the top of its range. Leverage governs dependence too, but starts on the other
   * side.
   */
  boolean isPersistence(int k) {
    if (!isLatent(k)) {
      return false;
    }
    Parameter parameter = layout.parameter(k);
    return Double.isFinite(parameter.upper())
        && parameter.independentValue().stream()
            .anyMatch(none ->
                parameter.starts().get(0) > none
                    && correlation(parameter, parameter.searchLower()) > -1);
  }

  /**
   * Returns the upper end of an interval for a ρ, taken in arcsin ρ, where the error of an
   * autocorrelation does not depend on its value. The logit puts 1 infinitely far away, and so too
   * seldom reaches a true value near it.
   *
   * @param reach the standard error times the quantile
   */
  static double upperEnd(Parameter parameter, double value, double reach) {
    double none = parameter.independentValue().orElseThrow();
    double span = parameter.upper() - none;
    double rho = correlation(parameter, value);
    double angle = Math.asin(rho) + reach / span / Math.sqrt(1 - rho * rho);
    return Math.min(parameter.searchUpper(), none + span * Math.sin(Math.min(Math.PI / 2, angle)));
  }

  /**
   * Leverage, like the noise, shows in each day's shock. A plugin may mark it by its name alone.
   */
  private boolean isLeverage(int k) {
    Parameter parameter = layout.parameter(k);
    return !isPersistence(k)
        && (parameter.independentValue().isPresent() || parameter.name().equals("leverage"));
  }

  private boolean isLatent(int k) {
    return Arrays.stream(latent).anyMatch(index -> index == k);
  }

  /** Maps independence to 0 and the top of the range to 1. */
  private static double correlation(Parameter parameter, double value) {
    double none = parameter.independentValue().orElseThrow();
    return (value - none) / (parameter.upper() - none);
  }
}
