package org.nsvt;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.hipparchus.distribution.continuous.UniformRealDistribution;
import org.hipparchus.stat.inference.KolmogorovSmirnovTest;
import org.nsvt.special.internal.ArrayMath;

/**
 * Tests of a model's one-step predictions. The p-values take the parameters as known, so on the
 * data that were fitted they are too kind.
 *
 * @param uniformity Kolmogorov-Smirnov, that the PIT is uniform
 * @param scoreAutocorrelation Ljung-Box on the normal scores, for a missed mean
 * @param squareAutocorrelation Ljung-Box on their squares, for missed volatility
 * @param lags the lags in both Ljung-Box tests
 */
public record Diagnostics(
    TestResult uniformity,
    TestResult scoreAutocorrelation,
    TestResult squareAutocorrelation,
    int lags) {
  static final int FEWEST_OBSERVATIONS = 10;
  private static final int MAX_LAGS = 20;

  static Diagnostics of(double[] pit, double[] scores) {
    KolmogorovSmirnovTest test = new KolmogorovSmirnovTest();
    double distance = test.kolmogorovSmirnovStatistic(new UniformRealDistribution(), pit);
    double p = Math.max(0, Math.min(1, 1 - test.cdf(distance, pit.length)));
    int lags = Math.min(MAX_LAGS, pit.length / 5);
    return new Diagnostics(
        new TestResult(distance, p),
        ljungBox(scores, lags),
        ljungBox(Arrays.stream(scores).map(z -> z * z).toArray(), lags),
        lags);
  }

  static TestResult ljungBox(double[] values, int lags) {
    int n = values.length;
    double mean = ArrayMath.sum(values, n) / n;
    double[] centred = Arrays.stream(values).map(value -> value - mean).toArray();
    double total = ArrayMath.dot(centred, centred, n);
    double statistic = 0;
    for (int lag = 1; lag <= lags && total > 0; lag++) {
      double correlation =
          ArrayMath.dot(centred, Arrays.copyOfRange(centred, lag, n), n - lag) / total;
      statistic += n * (n + 2.0) * correlation * correlation / (n - lag);
    }
    return new TestResult(statistic, RegularizedGamma.Q.value(lags / 2.0, statistic / 2));
  }
}
