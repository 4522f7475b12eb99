package org.nsvt.studies.backtest;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.nsvt.Nsvt;
import org.nsvt.OnlinePool;
import org.nsvt.Pool;
import org.nsvt.Predictive;
import org.nsvt.api.Components;
import org.nsvt.api.Job;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Series;
import org.nsvt.internal.forecast.ReturnLaw;
import org.nsvt.studies.internal.garch.Baseline;
import org.nsvt.studies.internal.garch.GarchFilter;

/**
 * Each task scores with one contender the periods that start in one block of rows. It filters from
 * the start of the series, so no result depends on where the blocks are cut.
 */
record Scoring(
    ModelSpec mean,
    Series data,
    List<Double> levels,
    List<Periods> horizons,
    List<Contender> contenders,
    List<Block> blocks)
    implements Job<Days[]> {
  /** A predictive quantile costs more than a step of the filter, so long spells are shared. */
  private static final int BLOCKS = 2;

  /** They leave an error of about 3% in a 1% quantile, which averages out over the periods. */
  private static final int PATHS = 2_000;

  record Block(int contender, Stage stage, int from, int to) implements Serializable {}

  static List<Block> blocks(List<List<Stage>> stages, int end) {
    List<Block> blocks = new ArrayList<>();
    List<Stage> first = stages.get(0);
    // A pool's filters are too dear to run twice.
    int shares = first.get(0).members().size() > 1 ? 1 : BLOCKS;
    int longest = 1 + (end - first.get(0).refit().observations()) / shares;
    for (int k = 0; k < first.size(); k++) {
      int to = k + 1 < first.size() ? first.get(k + 1).refit().observations() : end;
      for (int from = first.get(k).refit().observations(); from < to; from += longest) {
        for (int c = 0; c < stages.size(); c++) {
          blocks.add(new Block(c, stages.get(c).get(k), from, Math.min(to, from + longest)));
        }
      }
    }
    return blocks;
  }

  /** Returns for each contender all its periods at each horizon. */
  List<Days[]> run(Nsvt nsvt) {
    List<Days[]> all =
        contenders.stream().map(contender -> blank(horizons.get(0).train(), data.size())).toList();
    nsvt.run(
        "forecasts",
        this,
        (days, index) -> {
          Block block = blocks.get(index);
          for (int h = 0; h < days.length; h++) {
            days[h].copyInto(all.get(block.contender())[h], horizons.get(h).before(block.from()));
          }
        });
    return all;
  }

  @Override
  public int size() {
    return blocks.size();
  }

  @Override
  public IntFunction<Days[]> prepare(Components components) {
    return index -> {
      Block block = blocks.get(index);
      Baseline baseline = contenders.get(block.contender()).baseline();
      Map<String, Double> values = block.stage().refit().values();
      return baseline == null
          ? score(Nsvt.of(components), block)
          : score(new GarchFilter(baseline, values, mean, data, components), block);
    };
  }

  private Days[] blank(int from, int to) {
    return horizons.stream()
        .map(periods -> Days.blank(periods.before(to) - periods.before(from), levels.size()))
        .toArray(Days[]::new);
  }

  private Days[] score(GarchFilter filter, Block block) {
    Days[] days = blank(block.from(), block.to());
    for (int h = 0; h < days.length; h++) {
      Periods periods = horizons.get(h);
      int first = periods.before(block.from());
      for (int period = first; period < periods.before(block.to()); period++) {
        int t = periods.start(period);
        ReturnLaw law =
            periods.horizon() == 1
                ? filter.predict(t)
                : filter.predictSum(t, periods.horizon(), PATHS);
        double y = periods.sum(data, period);
        days[h].set(period - first, law.logDensity(y), law.cdf(y), levels, law::risk);
      }
    }
    return days;
  }

  private Days[] score(Nsvt nsvt, Block block) {
    Days[] days = blank(block.from(), block.to());
    OnlinePool pool =
        Pool.of(
                block.stage().members().stream()
                    .map(
                        member -> nsvt.model(member.spec(), member.values(), data.regressorNames()))
                    .toList())
            .online();
    for (int t = 0; t < block.to(); t++) {
      for (int h = 0; t >= block.from() && h < days.length; h++) {
        Periods periods = horizons.get(h);
        int period = periods.before(t);
        if (periods.horizon() > 1 && periods.before(t + 1) > period) {
          Predictive law = pool.predictSum(periods.horizon(), PATHS, future(t, periods.horizon()));
          double y = periods.sum(data, period);
          int row = period - periods.before(block.from());
          days[h].set(row, law.logDensity(y), law.cdf(y), levels, law::risk);
        }
      }
      int daily = horizons.stream().map(Periods::horizon).toList().indexOf(1);
      Predictive law = t >= block.from() && daily >= 0 ? pool.predict(data, t) : null;
      // Unlike the law's own density, the filter's is right however far out the return is.
      double logScore = update(pool, t);
      if (law != null) {
        days[daily].set(t - block.from(), logScore, law.cdf(data.response(t)), levels, law::risk);
      }
    }
    for (Days each : days) {
      each.warnings().addAll(pool.warnings());
    }
    return days;
  }

  private double update(OnlinePool pool, int t) {
    try {
      return pool.update(data, t);
    } catch (NumericalException e) {
      throw new NumericalException(
          "return number "
              + (t + 1)
              + ", "
              + data.response(t)
              + ", cannot be scored: "
              + e.getMessage()
              + ". Check the data there, or use t noise, which allows for jumps");
    }
  }

  private Map<String, double[]> future(int t, int horizon) {
    Series rows = data.slice(t, t + horizon);
    Map<String, double[]> future = new HashMap<>();
    List<String> names = rows.regressorNames();
    names.forEach(name -> future.put(name, rows.regressor(names.indexOf(name))));
    rows.varianceRegressorNames()
        .forEach(name -> future.put("variance." + name, rows.varianceRegressor(name)));
    return future;
  }
}
