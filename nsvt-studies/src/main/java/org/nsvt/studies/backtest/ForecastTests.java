package org.nsvt.studies.backtest;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.nsvt.TestResult;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Limits;
import org.nsvt.api.Parameter;
import org.nsvt.internal.estimation.Bandwidths;

/** The standard tests of one-step forecasts. Their p-values are asymptotic. */
public final class ForecastTests {
  /** The fewest days on which a long-run variance is estimated. */
  static final int FEWEST_DAYS = 10;

  private ForecastTests() {}

  /**
   * Kupiec's test that hits have probability {@code level}: 2·[x·log(x/(n·p)) + (n−x)·log((n−x)/(n
   * − n·p))] for x hits in n days, against χ² with one degree of freedom.
   */
  public static TestResult kupiec(int hits, int days, double level) {
    Limits.check("days", days, 1, Integer.MAX_VALUE);
    Limits.check("hits", hits, 0, days);
    Limits.checkProbability("level", level);
    return chiSquare(deviance(hits, days, level));
  }

  /**
   * Christoffersen's test that a hit is as likely after a hit as after a miss: the likelihood ratio
   * against a Markov chain, χ² with one degree of freedom. It is absent unless a hit and a miss are
   * each followed by another day.
   */
  public static Optional<TestResult> independence(boolean[] hits) {
    int[] days = new int[2];
    int[] followedByHit = new int[2];
    for (int t = 1; t < hits.length; t++) {
      int state = hits[t - 1] ? 1 : 0;
      days[state]++;
      followedByHit[state] += hits[t] ? 1 : 0;
    }
    if (days[0] == 0 || days[1] == 0) {
      return Optional.empty();
    }
    double rate = (followedByHit[0] + followedByHit[1]) / (hits.length - 1.0);
    return Optional.of(
        chiSquare(
            deviance(followedByHit[0], days[0], rate) + deviance(followedByHit[1], days[1], rate)));
  }

  /**
   * Christoffersen's test of conditional coverage: the sum of {@link #kupiec} and {@link
   * #independence}, χ² with two degrees of freedom. It is absent when the second is.
   */
  public static Optional<TestResult> conditionalCoverage(boolean[] hits, double level) {
    double frequency = kupiec(count(hits), hits.length, level).statistic();
    return independence(hits)
        .map(test -> frequency + test.statistic())
        .map(sum -> new TestResult(sum, Math.exp(-sum / 2)));
  }

  /**
   * Du and Escanciano's test of the number and depth of hits together. With u the probability
   * integral transform and p the level, max(0, 1 − u/p) has mean p/2 and variance p·(1/3 − p/4) if
   * the forecast tail is right. The statistic is its standardised mean, positive if losses were
   * worse than forecast.
   */
  public static TestResult shortfall(double[] pit, double level) {
    double excess = Arrays.stream(findDepths(pit, level)).sum() - pit.length * level / 2;
    return normal(excess / Math.sqrt(pit.length * level * (1.0 / 3 - level / 4)));
  }

  /**
   * Tests the depth of the hits alone, whatever their number. On a day with a hit, 1 − u/p is
   * uniform if the forecast tail has the right shape. The statistic is its standardised mean,
   * positive if losses were deeper than forecast. It is absent without a hit.
   */
  public static Optional<TestResult> depth(double[] pit, double level) {
    double[] depths = findDepths(pit, level);
    return Arrays.stream(depths).average().stream()
        .mapToObj(mean -> normal((mean - 0.5) * Math.sqrt(12.0 * depths.length)))
        .findFirst();
  }

  /** Returns 1 − u/p for each day with a hit. */
  private static double[] findDepths(double[] pit, double level) {
    Limits.check("days", pit.length, 1, Integer.MAX_VALUE);
    Limits.checkProbability("level", level);
    for (double u : pit) {
      if (!(u >= 0 && u <= 1)) {
        throw new InvalidInputException("a probability must lie in [0, 1] but was " + u);
      }
    }
    return Arrays.stream(pit).filter(u -> u < level).map(u -> 1 - u / level).toArray();
  }

  /**
   * Diebold and Mariano's test that differences of scores have mean zero: their mean over its
   * standard error, from Bartlett's weights on ⌊4·(n/100)^(2/9)⌋ lags, against the normal law. It
   * is absent with fewer than ten differences, or if they are all equal.
   */
  public static Optional<TestResult> dieboldMariano(double[] differences) {
    int n = differences.length;
    Arrays.stream(differences).forEach(Parameter.real("a difference of scores", 0)::check);
    if (n < FEWEST_DAYS || Arrays.stream(differences).allMatch(d -> d == differences[0])) {
      return Optional.empty();
    }
    double mean = Arrays.stream(differences).sum() / n;
    int lags = Bandwidths.neweyWestLags(n);
    double varianceOfSum = 0;
    for (int lag = 0; lag <= lags; lag++) {
      double weight = lag == 0 ? 1 : 2 * (1 - lag / (lags + 1.0));
      for (int t = lag; t < n; t++) {
        varianceOfSum += weight * (differences[t] - mean) * (differences[t - lag] - mean);
      }
    }
    return Optional.of(normal(n * mean / Math.sqrt(varianceOfSum)));
  }

  static int count(boolean[] hits) {
    return (int) IntStream.range(0, hits.length).filter(t -> hits[t]).count();
  }

  /** Returns twice the log of the binomial likelihood at its maximum over that at {@code rate}. */
  private static double deviance(int hits, int days, double rate) {
    return Math.max(0, 2 * (term(hits, days * rate) + term(days - hits, days * (1 - rate))));
  }

  private static double term(int observed, double expected) {
    return observed == 0 ? 0 : observed * Math.log(observed / expected);
  }

  private static TestResult chiSquare(double statistic) {
    return new TestResult(statistic, normal(Math.sqrt(statistic)).pValue());
  }

  private static TestResult normal(double statistic) {
    return new TestResult(statistic, Erf.erfc(Math.abs(statistic) / Math.sqrt(2)));
  }
}
