package org.nsvt.studies.internal.garch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.nsvt.Nsvt;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;

class GarchFilterTest {
  private static final Series DATA =
      Series.of(-2, 1, 0, 0, 0, 0, 0).withMeasure(3, 0, 1, 1, 1, 1, 1);

  /** With so many degrees of freedom the noise is normal. */
  private static GarchFilter filter(Baseline kind, double delta) {
    Map<String, Double> values =
        Map.of(
            "garch.omega", 0.1,
            "garch.alpha", 0.05,
            "garch.gamma", 0.2,
            "garch.beta", 0.7,
            "garch.df", 1e7,
            "garch.delta", delta,
            "garch.measureRatio", 0.5,
            "garch.h1", 1.0);
    return new GarchFilter(kind, values, ModelSpec.DEFAULT, DATA, Nsvt.create().components());
  }

  private static double variance(GarchFilter filter, int t) {
    return Math.exp(-2 * filter.predict(t).logDensity(0)) / (2 * Math.PI);
  }

  @Test
  void theRecursionsAreThoseOfTheManual() {
    GarchFilter withMeasure = filter(Baseline.GJR_X, 0.1);
    assertThat(variance(withMeasure, 1)).isCloseTo(0.1 + 0.25 * 4 + 0.7 + 0.3, within(1e-5));
    assertThat(variance(withMeasure, 2)).isCloseTo(0.1 + 0.05 + 0.8 * 2.1, within(1e-5));
    assertThat(variance(filter(Baseline.EGARCH_SKEW_T, 0), 1))
        .isCloseTo(Math.exp(0.1 + 0.1 - 0.4), within(1e-5));
  }

  @Test
  void sumsMatchPlainPaths() {
    Random random = new Random(1);
    double[] sums = new double[200_000];
    for (int path = 0; path < sums.length; path++) {
      double variance = 2.1;
      for (int day = 0; day < 5; day++) {
        double e = Math.sqrt(variance) * random.nextGaussian();
        sums[path] += e;
        variance = 0.1 + (e < 0 ? 0.25 : 0.05) * e * e + 0.75 * variance;
      }
    }
    Arrays.sort(sums);
    assertThat(filter(Baseline.GJR_X, 0.1).predictSum(1, 5, 50_000).quantile(0.01))
        .isCloseTo(sums[2_000], withinPercentage(2));
  }
}
