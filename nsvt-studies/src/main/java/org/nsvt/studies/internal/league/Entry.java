package org.nsvt.studies.internal.league;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.nsvt.Nsvt;
import org.nsvt.PoolFitter;
import org.nsvt.api.Model;
import org.nsvt.api.Series;
import org.nsvt.studies.backtest.Backtest;
import org.nsvt.studies.backtest.BacktestResult;
import org.nsvt.studies.backtest.Scorecard;
import org.nsvt.studies.internal.garch.Baseline;

/**
 * The backtests of one series, all from one fit to its first two thirds.
 *
 * @param results one for each horizon, of which the first is 1
 * @param measured whether any member of the pool reads a measure
 * @param unmeasured whether any reads none
 */
public record Entry(
    String name, List<BacktestResult> results, boolean measured, boolean unmeasured) {
  /** The name of the pool with all its members. */
  public static final String POOL = "Pool";

  /** The name of the pool without the members that read a measure. */
  public static final String RETURNS_ONLY = "Pool, returns only";

  /**
   * How a pool did in mean log score.
   *
   * @param gain its lead over GJR-t
   * @param best the best rival that saw the same data, chosen with hindsight
   * @param lead its lead over that one
   */
  public record Standing(double gain, String best, double lead) {}

  /** Runs the backtests at horizon 1 and at one more. */
  public static Entry play(Nsvt nsvt, PoolFitter pool, String name, Series data, int horizon) {
    List<Boolean> reads =
        pool.fitters(nsvt, data).stream()
            .map(member -> Model.of(member.spec(), nsvt.components()).usesMeasure())
            .toList();
    boolean measured = reads.contains(true) && data.measure().isPresent();
    boolean unmeasured = reads.contains(false);
    List<BacktestResult> results =
        Backtest.ofPool(pool, (int) (2L * data.size() / 3))
            .baselines(measured && unmeasured ? List.of("all", "returns-only") : List.of("all"))
            .run(nsvt, data, Stream.of(1, horizon).distinct().toList());
    return new Entry(name, results, measured, unmeasured);
  }

  /** Returns the scorecards of one of the results by name, the pools first. */
  public Map<String, Scorecard> cards(BacktestResult result) {
    List<Scorecard> all = result.scorecards();
    Map<String, Scorecard> cards = new LinkedHashMap<>(Map.of(POOL, result.model()));
    if (unmeasured) {
      cards.put(RETURNS_ONLY, measured ? all.get(all.size() - 1) : result.model());
    }
    for (Baseline rival : Baseline.values()) {
      all.stream()
          .filter(card -> card.name().equals(rival.title()))
          .forEach(card -> cards.put(card.name(), card));
    }
    return cards;
  }

  /** Returns the one-step mean log score of a forecaster that took part. */
  public double score(String forecaster) {
    return Objects.requireNonNull(cards(results.get(0)).get(forecaster)).meanLogScore();
  }

  /** Returns the standing with the measure or from the returns alone, if there is such a pool. */
  public Optional<Standing> standing(boolean withMeasure) {
    if (!(withMeasure ? measured : unmeasured)) {
      return Optional.empty();
    }
    double own = score(withMeasure ? POOL : RETURNS_ONLY);
    String best =
        Stream.of(Baseline.values())
            .filter(rival -> withMeasure || !rival.usesMeasure())
            .map(Baseline::title)
            .max(Comparator.comparingDouble(this::score))
            .orElseThrow();
    return Optional.of(new Standing(own - score(Baseline.GJR_T.title()), best, own - score(best)));
  }
}
