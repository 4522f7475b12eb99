package org.nsvt.studies.internal.league;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.nsvt.studies.backtest.BacktestResult;
import org.nsvt.studies.backtest.Scorecard;
import org.nsvt.studies.backtest.Tail;
import org.nsvt.studies.internal.garch.Baseline;

/** What the backtests of several series add up to. */
public record League(List<Entry> entries) {
  private static final double SIGNIFICANCE = 0.05;

  /**
   * The standings over the series.
   *
   * @param meanGain the mean lead over GJR-t
   * @param lost the series on which the pool is not ahead of the best rival
   */
  public record Total(int series, double meanGain, List<String> lost) {}

  /**
   * One forecaster's value at risk on one series.
   *
   * @param relativeLoss its quantile loss over that of GJR-t
   */
  public record Cell(
      String series,
      String forecaster,
      int horizon,
      int forecasts,
      Tail tail,
      double relativeLoss) {}

  /**
   * The same over the series that it took part in.
   *
   * @param hitRate all its hits over all its forecasts
   * @param rejected the series on which Kupiec's test rejects it at 5%
   * @param relativeLoss the mean over the series
   */
  public record Coverage(
      String forecaster,
      int horizon,
      double level,
      int series,
      double hitRate,
      int rejected,
      double relativeLoss) {}

  /** Returns the total with the measure or from the returns alone, if any series has one. */
  public Optional<Total> total(boolean withMeasure) {
    List<String> lost = new ArrayList<>();
    double sum = 0;
    int series = 0;
    for (Entry entry : entries) {
      Optional<Entry.Standing> standing = entry.standing(withMeasure);
      if (standing.isPresent()) {
        series++;
        sum += standing.get().gain();
        if (standing.get().lead() <= 0) {
          lost.add(entry.name());
        }
      }
    }
    return series == 0 ? Optional.empty() : Optional.of(new Total(series, sum / series, lost));
  }

  /** Returns a cell for each series, horizon, forecaster and level. */
  public List<Cell> cells() {
    List<Cell> cells = new ArrayList<>();
    for (Entry entry : entries) {
      for (BacktestResult result : entry.results()) {
        Map<String, Scorecard> cards = entry.cards(result);
        List<Tail> yardstick = Objects.requireNonNull(cards.get(Baseline.GJR_T.title())).tails();
        cards.forEach((name, card) -> {
          for (int k = 0; k < yardstick.size(); k++) {
            Tail tail = card.tails().get(k);
            double loss = tail.quantileLoss() / yardstick.get(k).quantileLoss();
            cells.add(new Cell(entry.name(), name, result.horizon(), result.days(), tail, loss));
          }
        });
      }
    }
    return cells;
  }

  /** Returns a row for each horizon, level and forecaster. */
  public List<Coverage> coverage() {
    Map<List<Object>, List<Cell>> groups = new LinkedHashMap<>();
    for (Cell cell : cells()) {
      groups
          .computeIfAbsent(
              List.of(cell.forecaster(), cell.horizon(), cell.tail().level()),
              key -> new ArrayList<>())
          .add(cell);
    }
    return groups.values().stream()
        .map(League::coverage)
        .sorted(Comparator.comparingInt(Coverage::horizon).thenComparingDouble(Coverage::level))
        .toList();
  }

  private static Coverage coverage(List<Cell> cells) {
    Cell first = cells.get(0);
    return new Coverage(
        first.forecaster(),
        first.horizon(),
        first.tail().level(),
        cells.size(),
        cells.stream().mapToDouble(cell -> cell.tail().hitCount()).sum()
            / cells.stream().mapToDouble(Cell::forecasts).sum(),
        (int) cells.stream().filter(cell -> cell.tail().kupiec().pValue() < SIGNIFICANCE).count(),
        cells.stream().mapToDouble(Cell::relativeLoss).average().orElseThrow());
  }
}
