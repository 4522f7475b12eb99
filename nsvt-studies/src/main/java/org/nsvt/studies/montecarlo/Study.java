package org.nsvt.studies.montecarlo;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Limits;

/**
 * The design of a Monte Carlo study. Each combination of a sample size, a number of regressors and
 * parameter values is a cell, and every estimator is fitted to the same samples of each cell.
 * Immutable: each method returns a changed copy.
 *
 * <pre>{@code
 * StudyResult result =
 *     Study.of(nsvt.estimator())
 *         .sizes(List.of(300, 1000))
 *         .values("nu", List.of(5.0))
 *         .values("rho", List.of(0.7, 0.9))
 *         .estimators(List.of("cl:1", "exact"))
 *         .run(nsvt);
 * }</pre>
 *
 * <p>A sample depends only on the seed, its cell and its run's number. So a cell gives the same
 * results in any grid, on any number of threads and on any runner.
 */
public final class Study {
  /** The most runs in a cell. */
  public static final int MAX_RUNS = 1_000_000;

  /** The most cells. */
  public static final int MAX_CELLS = 10_000;

  /** The most estimates (cells × runs × estimators × parameters), all of which stay in memory. */
  public static final int MAX_ESTIMATES = 20_000_000;

  /** The most numbers in one sample: n × (1 + regressors). */
  public static final int MAX_SAMPLE = 10_000_000;

  private final Fitter fitter;
  private final Choices choices;

  /** The state of a study, which changes only fresh copies of it. */
  static final class Choices {
    List<Integer> sizes = List.of(1_000);
    List<Integer> regressors = List.of(0);
    final Map<String, List<Double>> values = new LinkedHashMap<>();

    /** Values for those of these parameters that the model has. */
    Map<String, List<Double>> defaults = Map.of("sigma2", List.of(1.0), "intercept", List.of(0.0));

    List<String> estimators = List.of();
    int runs = 500;
    long seed = 1;
  }

  private Study(Fitter fitter, Choices choices) {
    this.fitter = fitter;
    this.choices = choices;
  }

  /**
   * Starts a design that simulates the model of {@code fitter}, and fits with its settings. Any
   * variance regressors that the model names are drawn as {@linkplain #regressors those of the
   * mean} are.
   */
  public static Study of(Fitter fitter) {
    return new Study(fitter, new Choices());
  }

  /**
   * Returns the paper's design: n in {100, 300, 500, 1000}, ν in {3, 5, 8}, ρ in {0.5, 0.7, 0.9},
   * σ² in {0.5, 1}, 5 or 10 regressors and no intercept, 500 runs, and CL and CLEM at order 1.
   */
  public static Study paper(Fitter fitter) {
    return of(fitter.intercept(false))
        .sizes(List.of(100, 300, 500, 1_000))
        .regressors(List.of(5, 10))
        .with(next ->
            next.defaults =
                Map.of(
                    "sigma2",
                    List.of(0.5, 1.0),
                    "nu",
                    List.of(3.0, 5.0, 8.0),
                    "rho",
                    List.of(0.5, 0.7, 0.9)))
        .estimators(List.of("cl:1", "clem:1"));
  }

  /** Sets the sample sizes. The default is 1,000. */
  public Study sizes(List<Integer> sizes) {
    sizes.forEach(n -> Limits.check("n", n, 1, MAX_SAMPLE));
    return with(next -> next.sizes = axis("n", sizes));
  }

  /**
   * Sets the numbers of regressors, which are named {@code x1}, {@code x2}, …. The default is none.
   * Each is an ARMA(1,1) series with standard normal shocks and coefficients from U(0.3, 0.7), and
   * has a slope from U(−1, 1). They depend on the seed alone: all runs and cells share them.
   */
  public Study regressors(List<Integer> counts) {
    counts.forEach(p -> Limits.check("p", p, 0, Limits.MAX_COEFFICIENTS));
    return with(next -> next.regressors = axis("p", counts));
  }

  /**
   * Sets the true values of a parameter, of the intercept or of a lag's coefficient. All need
   * values, except that {@code sigma2} is 1 and {@code intercept} is 0 by default.
   */
  public Study values(String parameter, List<Double> values) {
    return with(next -> next.values.put(parameter, axis(parameter, values)));
  }

  /**
   * Sets the estimators, each as a method with an optional order: {@code cl:1}, {@code clem:auto},
   * {@code exact}. The default is the method and order of the fitter.
   */
  public Study estimators(List<String> estimators) {
    return with(next -> next.estimators = axis("estimators", estimators));
  }

  /** Sets the number of samples in each cell. The default is 500. */
  public Study runs(int count) {
    return with(next -> next.runs = Limits.check("runs", count, 1, MAX_RUNS));
  }

  /** Sets the seed. The default is 1. */
  public Study seed(long value) {
    return with(next -> next.seed = value);
  }

  /**
   * Runs the study on the runner of {@code nsvt}. A fit that fails is counted, and the study goes
   * on.
   *
   * @throws InvalidInputException before it starts, if the design is incomplete or too large, or an
   *     estimator cannot fit this model at these sizes
   */
  public StudyResult run(Nsvt nsvt) {
    Design design = Design.of(nsvt, fitter, choices);
    List<Run> done = new ArrayList<>();
    nsvt.run("study", new Runs(design, 0), (run, index) -> done.add(run));
    return new StudyResult(design, done, 0);
  }

  /**
   * Runs the study and appends each finished run to a file. If the file holds runs of this design,
   * the study goes on after them and gives the result that it would have given without a break.
   *
   * @throws InvalidInputException also if the file cannot be written, is in use or damaged, or
   *     holds anything else; it is then left as it was
   */
  public StudyResult run(Nsvt nsvt, Path checkpoint) {
    // A design that cannot work is rejected before the file is created.
    Design.of(nsvt, fitter, choices);
    try (Checkpoint file = Checkpoint.open(checkpoint)) {
      var defaults = new CheckpointDefaults(nsvt, file.lockAndReadSettings());
      Design design = Design.of(nsvt, defaults.applyTo(fitter.on(nsvt)), choices);
      List<Run> done = file.resume(design, defaults.getExpectedSettings(design));
      int resumed = done.size();
      nsvt.run(
          "study",
          new Runs(design, resumed),
          (run, index) -> {
            file.append(run, resumed + index);
            done.add(run);
          });
      return new StudyResult(design, done, resumed);
    }
  }

  private static <T> List<T> axis(String name, List<T> values) {
    if (values.isEmpty()) {
      throw new InvalidInputException(name + " needs at least one value");
    }
    Set<T> seen = new HashSet<>();
    for (T value : values) {
      if (!seen.add(value)) {
        throw new InvalidInputException(name + " lists " + value + " twice; give each value once");
      }
    }
    return List.copyOf(values);
  }

  private Study with(Consumer<Choices> change) {
    Choices next = new Choices();
    next.sizes = choices.sizes;
    next.regressors = choices.regressors;
    next.values.putAll(choices.values);
    next.defaults = choices.defaults;
    next.estimators = choices.estimators;
    next.runs = choices.runs;
    next.seed = choices.seed;
    change.accept(next);
    return new Study(fitter, next);
  }
}
