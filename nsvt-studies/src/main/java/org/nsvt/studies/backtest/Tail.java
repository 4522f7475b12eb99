package org.nsvt.studies.backtest;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.nsvt.TestResult;

/**
 * One forecaster's lower tail at one level. Value at risk and expected shortfall have the return's
 * own sign, so a loss is negative. Arrays are copies with one value per scored day. Immutable.
 */
public final class Tail {
  private final double level;
  private final double[] returns;
  private final double[] pit;
  private final double[] valueAtRisk;
  private final double[] shortfall;
  private final boolean[] hits;

  Tail(double level, double[] returns, double[] pit, double[] valueAtRisk, double[] shortfall) {
    this.level = level;
    this.returns = returns;
    this.pit = pit;
    this.valueAtRisk = valueAtRisk;
    this.shortfall = shortfall;
    this.hits = new boolean[returns.length];
    for (int day = 0; day < hits.length; day++) {
      hits[day] = returns[day] < valueAtRisk[day];
    }
  }

  /** Returns the probability of the tail. */
  public double level() {
    return level;
  }

  /** Returns the forecast quantile at that level. */
  public double[] valueAtRisk() {
    return valueAtRisk.clone();
  }

  /** Returns the forecast mean below that quantile; negative infinity if it does not exist. */
  public double[] expectedShortfall() {
    return shortfall.clone();
  }

  /** Returns whether the return fell below its value at risk. */
  public boolean[] hits() {
    return hits.clone();
  }

  /** Returns the number of hits. */
  public int hitCount() {
    return ForecastTests.count(hits);
  }

  /** Returns the number of hits that right forecasts would have on average. */
  public double expectedHits() {
    return level * hits.length;
  }

  /** Returns the mean of (level − hit)·(return − value at risk). Lower is better. */
  public double quantileLoss() {
    return IntStream.range(0, hits.length)
        .mapToDouble(t -> (level - (hits[t] ? 1 : 0)) * (returns[t] - valueAtRisk[t]))
        .average()
        .orElseThrow();
  }

  /** Returns {@link ForecastTests#kupiec} for the hits. */
  public TestResult kupiec() {
    return ForecastTests.kupiec(hitCount(), hits.length, level);
  }

  /** Returns {@link ForecastTests#independence} for the hits. */
  public Optional<TestResult> independence() {
    return ForecastTests.independence(hits);
  }

  /** Returns {@link ForecastTests#conditionalCoverage} for the hits. */
  public Optional<TestResult> conditionalCoverage() {
    return ForecastTests.conditionalCoverage(hits, level);
  }

  /** Returns {@link ForecastTests#shortfall} for the forecasts. */
  public TestResult shortfallTest() {
    return ForecastTests.shortfall(pit, level);
  }

  /** Returns {@link ForecastTests#depth}, which the number of hits does not affect. */
  public Optional<TestResult> depthTest() {
    return ForecastTests.depth(pit, level);
  }

  /** Returns the mean return on the days with a hit, if there are any. */
  public OptionalDouble realisedShortfall() {
    return meanOnHits(returns);
  }

  /** Returns the mean expected shortfall on the days with a hit, if there are any. */
  public OptionalDouble predictedShortfall() {
    return meanOnHits(shortfall);
  }

  private OptionalDouble meanOnHits(double[] values) {
    return IntStream.range(0, hits.length)
        .filter(t -> hits[t])
        .mapToDouble(t -> values[t])
        .average();
  }
}
