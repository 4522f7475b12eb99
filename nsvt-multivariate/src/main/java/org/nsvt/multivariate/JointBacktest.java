package org.nsvt.multivariate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.nsvt.StandardErrors;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Limits;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.NumericalException;
import org.nsvt.multivariate.internal.Panel;
import org.nsvt.multivariate.internal.filter.JointFilter;
import org.nsvt.studies.backtest.Backtest;
import org.nsvt.studies.backtest.Refit;
import org.nsvt.studies.rolling.ReturnTable;

/**
 * Fits a model to the first rows of several series, and scores each later row from those before it,
 * beside DCC on GJR-t. Immutable: each method returns a changed copy.
 */
public final class JointBacktest {
  private final JointFitter fitter;
  private final int train;
  private final OptionalInt refitEvery;
  private final Portfolio portfolio;

  private JointBacktest(
      JointFitter fitter, int train, OptionalInt refitEvery, Portfolio portfolio) {
    this.fitter = fitter;
    this.train = train;
    this.refitEvery = refitEvery;
    this.portfolio = portfolio;
  }

  /** Returns a backtest that fits once, to the first {@code train} rows, with equal weights. */
  public static JointBacktest of(JointFitter fitter, int train) {
    if (train < Backtest.MIN_TRAIN) {
      throw new InvalidInputException(
          "train must be at least " + Backtest.MIN_TRAIN + " returns but was " + train);
    }
    return new JointBacktest(
        fitter.using(fitter.fitter().standardErrors(StandardErrors.NONE)),
        train,
        OptionalInt.empty(),
        Portfolio.equalWeights());
  }

  /** Fits again after every {@code days} rows, to all the rows so far. */
  public JointBacktest refitEvery(int days) {
    Limits.check("refit-every", days, 1, Integer.MAX_VALUE);
    return new JointBacktest(fitter, train, OptionalInt.of(days), portfolio);
  }

  /** Sets the portfolio whose value at risk is tested. */
  public JointBacktest portfolio(Portfolio held) {
    return new JointBacktest(fitter, train, refitEvery, held);
  }

  /**
   * Runs the backtest on every response of a table. A fit that does not converge is used and
   * flagged. After a refit that fails outright, the one before it stays in use.
   *
   * @throws InvalidInputException if no row is left to score, or the first fit is refused
   */
  public JointBacktestResult run(ReturnTable data) {
    if (train >= data.size()) {
      throw new InvalidInputException(
          "train must be less than the "
              + data.size()
              + " rows that the series share, to leave some to score, but was "
              + train);
    }
    Panel panel = Panel.of(data, data.responses());
    portfolio.checkUnits(panel);
    List<String> warnings = new ArrayList<>(portfolio.warnings(panel));
    ModelSpec spec = fitter.fitter().spec();
    JointScorecard model =
        score(
            fitter.isCopula() ? fitter.dependence() + " of " + spec : fitter.dependence(),
            past -> forecaster(fitter.fit(past)),
            panel,
            warnings);
    JointScorecard rival =
        score(DccGarch.NAME, past -> DccGarch.fit(fitter.nsvt, spec, past), panel, warnings);
    return new JointBacktestResult(
        settings(), panel.names(), portfolio.weights(panel.names()), train, model, rival, warnings);
  }

  private static FittedForecaster forecaster(JointFit fit) {
    return new FittedForecaster(
        fit.model()::start, fit.model().parameters(), fit.converged(), fit.warnings());
  }

  private JointScorecard score(
      String name, Function<Panel, FittedForecaster> fitting, Panel panel, List<String> warnings) {
    JointScorecard card = new JointScorecard(name, portfolio, panel, train);
    int step = Math.min(panel.rows(), refitEvery.orElse(panel.rows()));
    FittedForecaster fitted = fitting.apply(panel.head(train));
    for (int from = train; from < panel.rows(); from += step) {
      if (from > train) {
        try {
          fitted = fitting.apply(panel.head(from));
        } catch (InvalidInputException | NumericalException e) {
          fitted = fitted.keptAfter(e);
        }
      }
      fitted.warnings().forEach(warning -> warnings.add(name + ": " + warning));
      JointFilter filter = fitted.start().apply(panel);
      filter.absorb(fitter.fitter().spec().ar(), from);
      card.add(new Refit(from, fitted.converged(), fitted.values(), fitted.warnings()));
      for (int t = from; t < Math.min(panel.rows(), from + step); t++) {
        card.score(filter, t, panel.row(t));
        fitter.nsvt.progress().update(name, t + 1 - train, panel.rows() - train);
      }
    }
    return card;
  }

  private Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>(fitter.describe());
    settings.keySet().removeAll(Set.of("se", "confidence"));
    settings.put("train", Integer.toString(train));
    refitEvery.ifPresent(days -> settings.put("refit-every", Integer.toString(days)));
    settings.put(
        "level", portfolio.levels().stream().map(String::valueOf).collect(Collectors.joining(",")));
    settings.put("return-type", portfolio.returnType().toString());
    return Collections.unmodifiableMap(settings);
  }
}
