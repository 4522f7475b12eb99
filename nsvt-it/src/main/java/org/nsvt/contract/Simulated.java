package org.nsvt.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.nsvt.Estimate;
import org.nsvt.Fit;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.api.Model;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.RandomStream;
import org.nsvt.api.Series;
import org.nsvt.core.RandomStreams;

/**
 * Returns drawn from a model at its first starting values, in the units of daily data.
 *
 * @param values the truth, by name, in the order of θ
 * @param series the returns, with one regressor named {@code x}
 */
record Simulated(Map<String, Double> values, Series series) {
  /** The model has no intercept and no lags. */
  static Simulated of(Nsvt nsvt, ModelSpec spec, int n) {
    Map<String, Double> values = new LinkedHashMap<>(Map.of("x", 0.7));
    RandomStream random = RandomStreams.of(2, 0);
    double[] x = DoubleStream.generate(() -> 0.01 * random.normal()).limit(n).toArray();
    Series template = Series.of(x).withRegressors(List.of("x"), x);
    for (String name : spec.varianceRegressors()) {
      template =
          template.withVarianceRegressors(
              List.of(name), DoubleStream.generate(random::normal).limit(n).toArray());
    }
    Model.of(spec, nsvt.components())
        .scaledTo(template)
        .parameters()
        .forEach(p -> values.put(p.name(), p.starts().get(0)));
    values.put("sigma2", 1e-4);
    return new Simulated(
        values, nsvt.model(bare(spec), values, List.of("x")).simulate(template, random).series());
  }

  static ModelSpec bare(ModelSpec spec) {
    return spec.withIntercept(false).withAr(0);
  }

  double[] theta() {
    return values.values().stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Checks that a fit converged, and lies within five of its standard errors of the truth. */
  void assertRecoveredBy(Fit fit) {
    assertThat(fit.converged()).as("convergence of%n%s", fit).isTrue();
    assertThat(fit.estimate("x").stdError()).as("the standard error of x in%n%s", fit).isPresent();
    if (fit.criteria().isPresent()
        && fit.estimates().stream().anyMatch(estimate -> estimate.stdError().isEmpty())) {
      assertTruthIsPlausible(fit);
      return;
    }
    values.forEach((name, truth) -> {
      Estimate estimate = fit.estimate(name);
      estimate
          .stdError()
          .ifPresent(error ->
              assertThat(estimate.value())
                  .as("%s in%n%s", name, fit)
                  .isCloseTo(truth, within(5 * error)));
    });
  }

  /**
   * Where a parameter has no standard error, the others' treat it as known and are too small. So
   * the likelihood ratio must lie within five standard deviations of the mean of its χ² law.
   */
  private void assertTruthIsPlausible(Fit fit) {
    Fitter atTruth = fit.fitter();
    for (Map.Entry<String, Double> value : values.entrySet()) {
      atTruth = atTruth.fix(value.getKey(), value.getValue());
    }
    assertThat(2 * (fit.objective() - atTruth.fit(series).objective()))
        .as("twice the log-likelihood ratio to the truth of%n%s", fit)
        .isBetween(-0.01, values.size() + 5 * Math.sqrt(2.0 * values.size()));
  }
}
