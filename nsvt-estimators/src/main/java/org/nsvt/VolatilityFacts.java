package org.nsvt;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Parameter;
import org.nsvt.api.internal.ParameterLayout;
import org.nsvt.api.internal.ParameterLayout.Part;
import org.nsvt.core.internal.Autocorrelation;
import org.nsvt.core.internal.Laws;
import org.nsvt.core.internal.grid.LongRun;
import org.nsvt.core.internal.grid.Observations;

/** The level and the memory of a fit's volatility, in words, whatever its components. */
final class VolatilityFacts {
  /**
   * A long-run volatility is not reported if it changes by more than this factor within the
   * parameters' intervals, or differs from the sample's by as much.
   */
  private static final double MAX_RATIO = 1.5;

  private VolatilityFacts() {}

  static String longRun(Fit fit) {
    Laws laws = fit.model().laws();
    boolean regressors = !fit.model().parts().varianceRegressors().isEmpty();
    double offset = regressors ? meanOffset(fit) : 0;
    double variance;
    try {
      variance = LongRun.variance(laws, offset);
    } catch (NumericalException e) {
      return "unknown: " + e.getMessage();
    }
    if (fit.parameters().stream().anyMatch(Estimate::isFree)
        && !(Double.isInfinite(variance) && LongRun.isApproximate(laws))) {
      double sampleVariance =
          StatUtils.populationVariance(fit.model().observations(fit.data()).residuals());
      if (!areClose(variance, sampleVariance) || !isStable(fit, offset, variance)) {
        return String.format(
            Locale.ROOT,
            "not determined by these data (the residuals' standard deviation is %.4g)",
            Math.sqrt(sampleVariance));
      }
    }
    if (Double.isInfinite(variance)) {
      return "infinite: "
          + (LongRun.isApproximate(laws)
              ? "linear leverage passes the noise's heavy tail to the log variance"
              : "the fitted tails are too heavy for a variance");
    }
    return String.format(
        Locale.ROOT,
        LongRun.isApproximate(laws) ? "about %.2g (%s%s)" : "%.4g (%s%s)",
        Math.sqrt(variance),
        "stationary standard deviation of one residual",
        regressors ? ", at the variance regressors' mean effect" : "");
  }

  /** Returns whether the long-run variance holds at both ends of each parameter's interval. */
  private static boolean isStable(Fit fit, double offset, double variance) {
    try {
      return fit.parameters().stream()
          .allMatch(estimate ->
              estimate.interval().stream()
                  .flatMapToDouble(interval -> DoubleStream.of(interval.lower(), interval.upper()))
                  .mapToObj(
                      end -> Laws.of(fit.model().parts(), moveEstimates(fit, estimate.name(), end)))
                  .allMatch(laws -> areClose(LongRun.variance(laws, offset), variance)));
    } catch (NumericalException _) {
      return false;
    }
  }

  /** Returns θ with one parameter at {@code target}, and the others at their regression on it. */
  private static double[] moveEstimates(Fit fit, String name, double target) {
    double[] theta = fit.model().theta.clone();
    ParameterLayout layout = ParameterLayout.of(fit.model().parts(), theta);
    Map<String, Double> covariances = fit.covariance().getOrDefault(name, Map.of());
    int index = fit.estimates().indexOf(fit.estimate(name));
    Parameter moved = layout.parameter(index);
    double distance =
        (moved.toReal(Math.clamp(target, moved.searchLower(), moved.searchUpper()))
                - moved.toReal(theta[index]))
            * moved.scaleAt(theta[index]);
    for (int k : layout.parameters()) {
      Parameter parameter = layout.parameter(k);
      double slope =
          covariances.getOrDefault(parameter.name(), 0.0) / covariances.getOrDefault(name, 1.0);
      if (Double.isFinite(slope) && slope != 0) {
        double real = parameter.toReal(theta[k]) + slope * distance / parameter.scaleAt(theta[k]);
        theta[k] =
            Math.clamp(parameter.fromReal(real), parameter.searchLower(), parameter.searchUpper());
      }
    }
    return theta;
  }

  /** Compares the standard deviations of two variances. */
  private static boolean areClose(double variance, double other) {
    return Math.abs(Math.log(variance / other)) <= 2 * Math.log(MAX_RATIO);
  }

  static String halfLife(Fit fit) {
    ParameterLayout layout = ParameterLayout.of(fit.model().parts(), fit.model().theta);
    boolean unseen =
        Stream.of(Part.LATENT, Part.SECOND)
            .map(layout::indices)
            .flatMapToInt(Arrays::stream)
            .anyMatch(k -> fit.estimates().get(k).status() == Estimate.Status.NOT_ESTIMATED);
    if (unseen) {
      return "unknown: this fit does not estimate persistence";
    }
    Laws laws = fit.model().laws();
    List<Autocorrelation> parts;
    try {
      parts =
          Stream.of(laws.first(), laws.second())
              .filter(Objects::nonNull)
              .map(Autocorrelation::of)
              .toList();
    } catch (NumericalException e) {
      return "unknown: " + e.getMessage();
    }
    double lag = Autocorrelation.halfLife(parts);
    if (Double.isNaN(lag)) {
      return "undefined: the variance is constant";
    }
    return rounded(lag)
        + (lag <= 1 ? " observation" : Double.isFinite(lag) ? " observations" : "")
        + (lag > fit.observations() ? ", longer than the series" : "")
        + " (lag at which log variance has autocorrelation 0.5)"
        + (parts.size() == 1
            ? ""
            : "; by process, "
                + rounded(Autocorrelation.halfLife(parts.subList(0, 1)))
                + " and "
                + rounded(Autocorrelation.halfLife(parts.subList(1, 2))));
  }

  private static String rounded(double lag) {
    if (!Double.isFinite(lag)) {
      return lag > 0 ? "infinite" : "undefined";
    }
    return lag < 1 ? "under 1" : new BigDecimal(lag).round(new MathContext(3)).toPlainString();
  }

  /** Returns the log of the mean factor by which the regressors multiply the variance. */
  private static double meanOffset(Fit fit) {
    Observations seen = fit.model().observations(fit.data());
    return Math.log(
        IntStream.range(0, seen.size())
            .mapToDouble(t -> Math.exp(seen.offset(t)))
            .average()
            .orElseThrow());
  }
}
