package org.nsvt.studies.portfolio;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.nsvt.Nsvt;
import org.nsvt.api.Components;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Job;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Series;
import org.nsvt.studies.rolling.ReturnTable;
import org.nsvt.studies.rolling.Scaling;
import org.nsvt.studies.rolling.Window;
import org.nsvt.studies.rolling.WindowFit;
import org.nsvt.studies.rolling.Windows;

/** The windows of a portfolio study, one task each. */
record PeriodJob(PortfolioSettings settings, ReturnTable table, List<Window> windows)
    implements Job<Period> {
  @Override
  public int size() {
    return windows.size();
  }

  @Override
  public IntFunction<Period> prepare(Components components) {
    Nsvt nsvt = Nsvt.of(components);
    return index -> period(nsvt, windows.get(index));
  }

  private Period period(Nsvt nsvt, Window training) {
    Windows cut = settings.rolling.windows();
    int decision = cut.rowAfter(table, training, settings.extra);
    Window selection = table.window(training.index(), training.from(), decision);
    Window evaluation =
        table.window(
            training.index(),
            decision,
            cut.rowAfter(table, training, settings.extra + settings.hold));
    List<String> stocks = table.responses();
    double[] past =
        stocks.stream().mapToDouble(stock -> sumOfDailyReturns(stock, selection)).toArray();
    double[] future =
        stocks.stream()
            .mapToDouble(stock -> Math.expm1(Arrays.stream(logReturns(stock, evaluation)).sum()))
            .toArray();
    List<Betas> allBetas = new ArrayList<>();
    List<Allocation> allocations = new ArrayList<>();
    List<String> factors = table.regressors();
    for (BetaMethod method : settings.methods) {
      List<Betas> betas =
          stocks.stream().map(stock -> betas(nsvt, method, stock, training)).toList();
      allBetas.addAll(betas);
      Allocator allocator = new Allocator(settings.limits(stocks.size()), betas, past, future);
      if (settings.allFactors) {
        allocations.add(
            allocator.allocate(
                Allocation.ALL_FACTORS, IntStream.range(0, factors.size()).toArray()));
      } else {
        for (int j = 0; j < factors.size(); j++) {
          allocations.add(allocator.allocate(factors.get(j), j));
        }
      }
    }
    return new Period(training, selection, evaluation, allBetas, allocations);
  }

  private Betas betas(Nsvt nsvt, BetaMethod method, String stock, Window training) {
    if (method == BetaMethod.NSVT) {
      WindowFit fit = settings.rolling.fit(nsvt, table, stock, training);
      if (!fit.converged()) {
        return new Betas(method, stock, List.of(), null, fit.reason());
      }
      double[] values =
          table.regressors().stream()
              .mapToDouble(factor -> fit.estimate(factor).orElseThrow().value())
              .toArray();
      return new Betas(
          method, stock, inChosenUnits(values, Objects.requireNonNull(fit.scaling())), null, "");
    }
    PenalisedRegression regression =
        method == BetaMethod.RIDGE ? PenalisedRegression.RIDGE : PenalisedRegression.LASSO;
    try {
      Series raw = table.series(stock, training);
      Scaling scaling = Scaling.of(raw);
      Series data = scaling.apply(raw);
      Double fixed = settings.penalties.get(method);
      double penalty = fixed != null ? fixed : regression.choosePenalty(data);
      return new Betas(
          method,
          stock,
          inChosenUnits(regression.coefficients(data, penalty), scaling),
          penalty,
          "");
    } catch (InvalidInputException | NumericalException e) {
      return new Betas(method, stock, List.of(), null, String.valueOf(e.getMessage()));
    }
  }

  private List<Double> inChosenUnits(double[] standardised, Scaling scaling) {
    return IntStream.range(0, standardised.length)
        .mapToObj(j ->
            settings.standardisedBetas ? standardised[j] : scaling.inDataUnits(j, standardised[j]))
        .toList();
  }

  /** Only simple returns add up across stocks. Without dates, each row counts as a day. */
  private double sumOfDailyReturns(String stock, Window window) {
    double[] returns = logReturns(stock, window);
    double sum = 0;
    double day = 0;
    for (int t = 0; t < returns.length; t++) {
      day += returns[t];
      if (t + 1 == returns.length || endsDay(window.from() + t)) {
        sum += Math.expm1(day);
        day = 0;
      }
    }
    return sum;
  }

  private boolean endsDay(int row) {
    return !table.intraday()
        || !table
            .time(row)
            .map(LocalDateTime::toLocalDate)
            .equals(table.time(row + 1).map(LocalDateTime::toLocalDate));
  }

  private double[] logReturns(String stock, Window window) {
    return Arrays.stream(table.heldReturns(stock, window))
        .map(settings.returnType::toLog)
        .toArray();
  }
}
