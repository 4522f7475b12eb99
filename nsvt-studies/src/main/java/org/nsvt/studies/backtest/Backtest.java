package org.nsvt.studies.backtest;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.PoolFitter;
import org.nsvt.StandardErrors;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Limits;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Series;

/**
 * Fits a model to the first returns of a series, and scores each later return from those before it.
 * The regressors of a day count as known on that day. Immutable: each method returns a changed
 * copy.
 *
 * <pre>{@code
 * BacktestResult result = Backtest.of(nsvt.estimator(), 2000).refitEvery(250).run(nsvt, series);
 * double score = result.model().meanLogScore();
 * }</pre>
 */
public final class Backtest {
  /** The fewest returns in the first fit. */
  public static final int MIN_TRAIN = 30;

  /** The most fits of each model. */
  public static final int MAX_FITS = 100_000;

  /** The most levels of value at risk. */
  public static final int MAX_LEVELS = 20;

  private static final List<Double> LEVELS = List.of(0.01, 0.05);

  /** The settings of each fit of a model, or of each member of a pool, for given data. */
  private final BiFunction<Nsvt, Series, List<Fitter>> models;

  private final int train;
  private final OptionalInt refitEvery;
  private final List<Double> levels;
  private final List<String> baselines;

  private Backtest(
      BiFunction<Nsvt, Series, List<Fitter>> models,
      int train,
      OptionalInt refitEvery,
      List<Double> levels,
      List<String> baselines) {
    if (train < MIN_TRAIN) {
      throw new InvalidInputException(
          "train must be at least " + MIN_TRAIN + " returns but was " + train);
    }
    this.models = models;
    this.train = train;
    this.refitEvery = refitEvery;
    this.levels = levels;
    this.baselines = baselines;
  }

  /** Returns a backtest that fits once, to the first {@code train} returns. */
  public static Backtest of(Fitter fitter, int train) {
    return new Backtest(
        (nsvt, data) -> List.of(fitter), train, OptionalInt.empty(), LEVELS, Field.DEFAULT);
  }

  /** Returns the same for a pool. Its weights follow every return, from the first on. */
  public static Backtest ofPool(PoolFitter pool, int train) {
    return new Backtest(pool::fitters, train, OptionalInt.empty(), LEVELS, Field.DEFAULT);
  }

  /** Fits again after every {@code days} returns, to all the returns so far. */
  public Backtest refitEvery(int days) {
    if (days < 1) {
      throw new InvalidInputException("refit-every must be at least 1 but was " + days);
    }
    return new Backtest(models, train, OptionalInt.of(days), levels, baselines);
  }

  /** Sets the probabilities of the lower tails, each in (0, 1). The default is 1% and 5%. */
  public Backtest levels(List<Double> probabilities) {
    Limits.check("the number of levels", probabilities.size(), 1, MAX_LEVELS);
    probabilities.forEach(level -> Limits.checkProbability("level", level));
    return new Backtest(
        models, train, refitEvery, probabilities.stream().distinct().toList(), baselines);
  }

  /**
   * Chooses the rivals: {@code garch-t} and {@code gjr-t}, which are the default, {@code
   * gjr-skew-t}, {@code egarch-skew-t}, and {@code gjr-x}, which needs a measure. {@code all} is as
   * many of these as the data allow. {@code returns-only} is the pool without the members that read
   * a measure.
   */
  public Backtest baselines(List<String> names) {
    if (names.isEmpty()) {
      throw new InvalidInputException("a backtest needs at least one baseline");
    }
    List<String> keys = names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    keys.forEach(Field::check);
    return new Backtest(models, train, refitEvery, levels, keys);
  }

  /**
   * Runs the backtest on the runner of {@code nsvt}. A fit that does not converge is used and
   * flagged. After a refit that fails outright, the one before it stays in use. Estimates that are
   * too near an edge to filter with are replaced by those of the exact likelihood, with a warning.
   *
   * @throws InvalidInputException if no return is left to score, or the first fit is refused
   * @throws NumericalException if a return is too improbable under the model to be scored
   */
  public BacktestResult run(Nsvt nsvt, Series data) {
    return run(nsvt, data, List.of(1)).get(0);
  }

  /**
   * Returns a result for each horizon, all from the same fits. At a horizon H, what is scored is
   * the sum of the returns in each run of H. The runs do not overlap, so every test holds as it is.
   */
  public List<BacktestResult> run(Nsvt nsvt, Series data, List<Integer> horizons) {
    List<Periods> periods = horizons.stream().distinct().map(h -> periods(data, h)).toList();
    Limits.check("the number of horizons", periods.size(), 1, Limits.MAX_HORIZON);
    List<Fitter> fitters =
        models.apply(nsvt, data).stream().map(fitter -> forData(fitter.on(nsvt), data)).toList();
    Field field = new Field(nsvt, fitters, baselines, data);
    Map<String, String> settings = settings(fitters, field);
    int step = refitEvery.orElse(data.size());
    int fits =
        Limits.check("the number of fits", 1 + (data.size() - train - 1) / step, 1, MAX_FITS);
    List<List<Stage>> stages =
        new Refits(fitters, field.baselines, data, train, step, fits).run(nsvt, field.contenders);
    List<Scoring.Block> blocks = Scoring.blocks(stages, data.size());
    List<Days[]> days =
        new Scoring(fitters.get(0).spec(), data, levels, periods, field.contenders, blocks)
            .run(nsvt);

    List<BacktestResult> results = new ArrayList<>();
    for (int horizon : horizons) {
      Periods scored = periods(data, horizon);
      double[] returns = scored.sums(data);
      List<Scorecard> cards = new ArrayList<>();
      for (int c = 0; c < stages.size(); c++) {
        List<Refit> refits = stages.get(c).stream().map(Stage::refit).toList();
        Days own = days.get(c)[periods.indexOf(scored)];
        cards.add(new Scorecard(field.contenders.get(c), refits, returns, levels, own));
      }
      results.add(new BacktestResult(settings, fitters, refitEvery, scored, data, cards));
    }
    return List.copyOf(results);
  }

  private Periods periods(Series data, int horizon) {
    if (train >= data.size()) {
      throw new InvalidInputException(
          "train must be less than the "
              + data.size()
              + " returns of the series, to leave some to score, but was "
              + train);
    } else if (Limits.check("horizon", horizon, 1, Limits.MAX_HORIZON) > data.size() - train) {
      throw new InvalidInputException(
          "horizon must be at most the "
              + (data.size() - train)
              + " returns that are left to score but was "
              + horizon);
    }
    return Periods.of(data, train, horizon);
  }

  private static Fitter forData(Fitter fitter, Series data) {
    ModelSpec spec = fitter.spec();
    return fitter
        .standardErrors(StandardErrors.NONE)
        .spec(
            spec.varianceRegressors().isEmpty()
                ? spec.withVarianceRegressors(data.varianceRegressorNames())
                : spec);
  }

  private Map<String, String> settings(List<Fitter> fitters, Field field) {
    Map<String, String> settings = new LinkedHashMap<>(fitters.get(0).describe());
    settings.keySet().removeAll(Set.of("se", "confidence"));
    if (fitters.size() > 1) {
      settings
          .keySet()
          .removeAll(Set.of("latent", "noise", "leverage", "leverage-form", "observation"));
      settings.put(
          "pool",
          fitters.stream().map(it -> it.spec().toString()).collect(Collectors.joining("; ")));
    }
    settings.put("train", Integer.toString(train));
    refitEvery.ifPresent(days -> settings.put("refit-every", Integer.toString(days)));
    settings.put("level", levels.stream().map(String::valueOf).collect(Collectors.joining(",")));
    if (!field.names.equals(Field.DEFAULT)) {
      settings.put("baselines", String.join(",", field.names));
    }
    return settings;
  }
}
