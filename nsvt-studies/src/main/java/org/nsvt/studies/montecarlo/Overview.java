package org.nsvt.studies.montecarlo;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * One estimator at one sample size, with the runs of all such cells pooled. It uses medians, which
 * estimates at an edge cannot ruin.
 *
 * @param n the sample size
 * @param estimator the estimator's label
 * @param fits the fits that were tried
 * @param failures those that failed
 * @param medianSlopeError the median of the paper's D, if there are regressors
 * @param medianErrors the median of |estimate − true value| for each estimated value of the grid
 * @param seconds the elapsed time of all the fits
 */
public record Overview(
    int n,
    String estimator,
    int fits,
    int failures,
    OptionalDouble medianSlopeError,
    Map<String, Double> medianErrors,
    double seconds) {
  static Overview of(List<Outcome> outcomes) {
    Outcome first = outcomes.get(0);
    Map<String, Double> medianErrors = new LinkedHashMap<>();
    for (String name : first.cell().values().keySet()) {
      median(
              outcomes.stream()
                  .filter(outcome -> outcome.estimatedNames().contains(name))
                  .flatMapToDouble(outcome -> outcome.errors(name).map(Math::abs)))
          .ifPresent(median -> medianErrors.put(name, median));
    }
    return new Overview(
        first.cell().n(),
        first.estimator(),
        outcomes.stream().mapToInt(Outcome::runs).sum(),
        outcomes.stream().mapToInt(outcome -> outcome.failures().size()).sum(),
        median(outcomes.stream().flatMapToDouble(outcome -> Arrays.stream(outcome.slopeErrors()))),
        Collections.unmodifiableMap(medianErrors),
        outcomes.stream().mapToDouble(Outcome::seconds).sum());
  }

  private static OptionalDouble median(DoubleStream values) {
    return Spread.of(values.toArray()).stream().mapToDouble(Spread::median).findAny();
  }
}
