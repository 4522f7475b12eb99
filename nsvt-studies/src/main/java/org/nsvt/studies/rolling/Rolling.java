package org.nsvt.studies.rolling;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nsvt.Estimate;
import org.nsvt.Fit;
import org.nsvt.Fitter;
import org.nsvt.Interval;
import org.nsvt.Nsvt;
import org.nsvt.StandardErrors;
import org.nsvt.api.Components;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Job;
import org.nsvt.api.Limits;
import org.nsvt.api.Model;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.NumericalException;
import org.nsvt.api.RandomStream;
import org.nsvt.api.Series;
import org.nsvt.core.RandomStreams;
import org.nsvt.internal.estimation.DataChecks;
import org.nsvt.internal.likelihood.Residuals;

/**
 * Fits a model to each response in each window. Each method returns a changed copy, so an instance
 * is immutable and thread-safe. It can travel in a {@link Job}, where {@link #fit} does one task.
 *
 * <pre>{@code
 * RollingResult result = Rolling.of(nsvt.estimator(), Windows.ofRows(252)).run(nsvt, table);
 * }</pre>
 */
public final class Rolling implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Long enough for the largest order, and the most lags and coefficients, that a fit accepts. */
  private static final int LONGEST_TRIAL = 2 * Limits.MAX_ORDER + Limits.MAX_AR;

  private final Fitter fitter;
  private final Windows windows;
  private final boolean standardise;
  private final boolean normalIntervals;
  private final boolean variances;

  private record Fits(Rolling rolling, ReturnTable table, List<Window> windows)
      implements Job<WindowFit> {
    @Override
    public int size() {
      return windows.size() * table.responses().size();
    }

    @Override
    public IntFunction<WindowFit> prepare(Components components) {
      Nsvt nsvt = Nsvt.of(components);
      List<String> responses = table.responses();
      int count = responses.size();
      return index ->
          rolling.fit(nsvt, table, responses.get(index % count), windows.get(index / count));
    }
  }

  private Rolling(
      Fitter fitter,
      Windows windows,
      boolean standardise,
      boolean normalIntervals,
      boolean variances) {
    this.fitter = fitter;
    this.windows = windows;
    this.standardise = standardise;
    this.normalIntervals = normalIntervals;
    this.variances = variances;
  }

  /** Returns rolling fits with these settings, which also say where standard errors come from. */
  public static Rolling of(Fitter fitter, Windows windows) {
    return new Rolling(fitter, windows, true, false, false);
  }

  /** Chooses whether each column is standardised inside each window, as it is by default. */
  public Rolling standardise(boolean on) {
    return new Rolling(fitter, windows, on, normalIntervals, variances);
  }

  /** Chooses the paper's normal intervals for a bootstrap, in place of percentile intervals. */
  public Rolling normalIntervals(boolean on) {
    return new Rolling(fitter, windows, standardise, on, variances);
  }

  /** Chooses whether each fit keeps its {@link ConditionalVariance}. By default none does. */
  public Rolling variances(boolean on) {
    return new Rolling(fitter, windows, standardise, normalIntervals, on);
  }

  /** Returns the model that is fitted. */
  public ModelSpec spec() {
    return fitter.spec();
  }

  /** Says whether each fit keeps its {@link ConditionalVariance}. */
  public boolean keepsVariances() {
    return variances;
  }

  /** Returns how tables are cut into windows. */
  public Windows windows() {
    return windows;
  }

  /** Returns every setting that bears on the result, by the name of its command-line option. */
  public Map<String, String> describe(Nsvt nsvt) {
    Map<String, String> options = new LinkedHashMap<>(windows.describe());
    options.put("standardise", Boolean.toString(standardise));
    options.putAll(fitter.on(nsvt).describe());
    if (fitter.standardErrors() == StandardErrors.BOOTSTRAP) {
      options.put("interval", normalIntervals ? "normal" : "percentile");
    }
    return Collections.unmodifiableMap(options);
  }

  /**
   * Fits every response in every window, on the runner of {@code nsvt}. A window that cannot be
   * fitted is flagged, and the run goes on.
   *
   * @throws InvalidInputException before any fit, if the settings cannot work
   */
  public RollingResult run(Nsvt nsvt, ReturnTable table) {
    return suitedTo(nsvt, table).runAll(nsvt, table);
  }

  /**
   * Returns these fits with the table's variance regressors in the model, if that names none.
   *
   * @throws InvalidInputException if the table lacks a measure or a variance regressor of the model
   */
  public Rolling suitedTo(Nsvt nsvt, ReturnTable table) {
    ModelSpec spec = spec();
    for (String response : table.responses()) {
      Series first = table.series(response, table.window(0, 0, 1));
      if (spec.varianceRegressors().isEmpty()) {
        spec = spec.withVarianceRegressors(first.varianceRegressorNames());
      }
      Residuals.requireColumns(Model.of(spec, nsvt.components()), first);
    }
    return new Rolling(fitter.spec(spec), windows, standardise, normalIntervals, variances);
  }

  private RollingResult runAll(Nsvt nsvt, ReturnTable table) {
    List<Window> all = windows.over(table);
    if ((long) all.size() * table.responses().size() > Integer.MAX_VALUE) {
      throw new InvalidInputException(
          all.size()
              + " windows of "
              + table.responses().size()
              + " responses are too many fits; use a longer step");
    }
    check(nsvt, table.regressors(), all.stream().mapToInt(Window::size).max().orElseThrow());
    List<WindowFit> fits = new ArrayList<>();
    nsvt.run("rolling fits", new Fits(this, table, all), (fit, index) -> fits.add(fit));
    return new RollingResult(table, this, describe(nsvt), fitter.on(nsvt), standardise, all, fits);
  }

  /**
   * Tries the settings on harmless made-up data, which tells a mistake in them from a bad window.
   *
   * @param rows the length of the longest window
   * @throws InvalidInputException if no window of that length, with these regressors, could be
   *     fitted
   */
  public void check(Nsvt nsvt, List<String> regressors, int rows) {
    Fitter trial = fitter.on(Nsvt.of(nsvt.components())).maxIterations(1);
    if (trial.standardErrors() != StandardErrors.HESSIAN) {
      trial = trial.standardErrors(StandardErrors.NONE);
    }
    RandomStream random = RandomStreams.of(1, 0);
    Supplier<double[]> noise =
        () -> DoubleStream.generate(random::normal).limit(Math.min(rows, LONGEST_TRIAL)).toArray();
    double[][] columns = Stream.generate(noise).limit(regressors.size()).toArray(double[][]::new);
    List<String> ofVariance = spec().varianceRegressors();
    Series madeUp =
        Series.of(noise.get())
            .withRegressors(regressors, columns)
            .withVarianceRegressors(
                ofVariance,
                Stream.generate(noise).limit(ofVariance.size()).toArray(double[][]::new))
            .withMeasure(DoubleStream.of(noise.get()).map(Math::exp).toArray());
    try {
      trial.fit(madeUp);
    } catch (NumericalException expected) {
      // Fixed values that suit the real data need not suit these.
    }
  }

  /**
   * Fits one response in one window. It reads no other rows, and the seed of a bootstrap depends
   * only on the fitter's seed, the response's name and the window's index. So a series gives the
   * same bits alone as among others, on any runner. Call {@link #check} first: here a mistake in
   * the settings may only flag the window.
   */
  public WindowFit fit(Nsvt nsvt, ReturnTable table, String response, Window window) {
    Series raw = table.series(response, window);
    Fitter attached = fitter.on(nsvt);
    Long seed = seed(attached, response, window);
    try {
      Scaling scaling = standardise ? Scaling.of(raw) : null;
      Fit fit =
          (seed == null ? attached : attached.seed(seed))
              .fit(scaling == null ? raw : scaling.apply(raw));
      Set<String> warnings = new LinkedHashSet<>(fit.warnings());
      if (scaling != null) {
        // Centring hides returns of exactly zero from the fit.
        DataChecks.tiesWarning(raw.response(), raw.response(), true).ifPresent(warnings::add);
      }
      ConditionalVariance variance =
          variances && fit.converged()
              ? ConditionalVariance.of(
                  fit, window, scaling == null ? 1 : scaling.response().sd(), warnings::add)
              : null;
      return new WindowFit(
          response,
          window,
          fit.converged() ? WindowFit.Status.CONVERGED : WindowFit.Status.NOT_CONVERGED,
          fit.converged() ? "" : "the fit did not converge in " + fit.iterations() + " iterations",
          fit.estimates().stream().map(estimate -> inWindow(estimate, fit)).toList(),
          fit.objective(),
          fit.order().isPresent() ? fit.order().getAsInt() : null,
          seed,
          scaling,
          variance,
          List.copyOf(warnings));
    } catch (InvalidInputException | NumericalException e) {
      return WindowFit.failed(response, window, String.valueOf(e.getMessage()));
    }
  }

  private static @Nullable Long seed(Fitter fitter, String response, Window window) {
    if (fitter.standardErrors() != StandardErrors.BOOTSTRAP) {
      return null;
    }
    long task = ((long) response.hashCode() << Integer.SIZE) + window.index();
    // 53 bits survive a trip through JSON.
    return (long) (RandomStreams.of(fitter.seed(), task).uniform() * 0x1p53);
  }

  private WindowEstimate inWindow(Estimate estimate, Fit fit) {
    Interval interval = estimate.interval().orElse(null);
    if (interval != null && normalIntervals && fit.bootstrap().isPresent()) {
      interval = fit.bootstrap().get().normalInterval(estimate.name());
    }
    return new WindowEstimate(
        estimate.name(),
        estimate.value(),
        estimate.status(),
        interval == null ? null : estimate.stdError().orElseThrow(),
        interval);
  }
}
