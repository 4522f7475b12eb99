package org.nsvt;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.Components;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Job;
import org.nsvt.api.LatentProcess;
import org.nsvt.api.Limits;
import org.nsvt.api.Model;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Parameter;
import org.nsvt.api.Series;
import org.nsvt.api.TaskRunner;
import org.nsvt.core.Plugins;

/**
 * The entry point: the loaded components, and where work runs. Immutable and thread-safe.
 *
 * <pre>{@code
 * Nsvt nsvt = Nsvt.create();
 * Fit fit = nsvt.fit(Series.ofPrices(prices));
 * Forecast tomorrow = fit.forecast(1);
 * }</pre>
 */
public final class Nsvt {
  private final Components components;
  private final int threads;
  private final String runner;
  private final @Nullable String cluster;
  private final ProgressListener progress;

  private record Resources(Components components, int threads, Optional<String> cluster)
      implements TaskRunner.Resources {}

  private Nsvt(
      Components components,
      int threads,
      String runner,
      @Nullable String cluster,
      ProgressListener progress) {
    this.components = components;
    this.threads = threads;
    this.runner = runner;
    this.cluster = cluster;
    this.progress = progress;
  }

  /** Loads the plugins on the class path, and uses every core. */
  public static Nsvt create() {
    return create(List.of());
  }

  /** Also loads the plugins in these jars or folders of jars. */
  public static Nsvt create(List<Path> plugins) {
    return of(Plugins.load(plugins))
        .withThreads(Math.min(Limits.MAX_THREADS, Runtime.getRuntime().availableProcessors()));
  }

  /**
   * Uses components that are already loaded, on one thread: the form for use inside a {@link Job}.
   */
  public static Nsvt of(Components components) {
    return new Nsvt(components, 1, "threads", null, (task, done, total) -> {});
  }

  /** Returns this with another number of threads. No result depends on it. */
  public Nsvt withThreads(int count) {
    return new Nsvt(
        components,
        Limits.check("threads", count, 1, Limits.MAX_THREADS),
        runner,
        cluster,
        progress);
  }

  /** Returns this with another {@link TaskRunner} for bootstraps, studies and rolling fits. */
  public Nsvt withRunner(String name) {
    components.get(TaskRunner.class, name);
    return new Nsvt(components, threads, name, cluster, progress);
  }

  /** Returns this with the address of a cluster for the runner, such as a Spark master's URL. */
  public Nsvt withCluster(String address) {
    return new Nsvt(components, threads, runner, address, progress);
  }

  /** Returns this with a listener that is told how far each job has come. */
  public Nsvt withProgress(ProgressListener listener) {
    return new Nsvt(components, threads, runner, cluster, listener);
  }

  /** Returns the listener, for long work that does not go through a task runner. */
  public ProgressListener progress() {
    return progress;
  }

  /** Returns the loaded components. */
  public Components components() {
    return components;
  }

  /** Fits the paper's model with an intercept, by exact likelihood, with sandwich errors. */
  public Fit fit(Series data) {
    return estimator().fit(data);
  }

  /** Returns the default settings of a fit, to be changed. */
  public Fitter estimator() {
    return new Fitter(this, new FitSettings());
  }

  /** Returns the default settings of a Bayesian analysis, to be changed. */
  public Sampling sampling() {
    return new Sampling(this);
  }

  /**
   * Returns a model without regressors at given values.
   *
   * @param values every parameter and coefficient by name, and nothing else
   * @throws InvalidInputException if a value is missing, out of range or not the model's
   */
  public SvModel model(ModelSpec spec, Map<String, Double> values) {
    return model(spec, values, List.of());
  }

  /**
   * Returns a model at given values, with its regressors in a stated order.
   *
   * @param values every parameter and coefficient by name, and nothing else
   * @throws InvalidInputException if a value is missing, out of range or not the model's
   */
  public SvModel model(ModelSpec spec, Map<String, Double> values, List<String> regressors) {
    return SvModel.of(spec, resolve(spec), values, regressors);
  }

  /** Returns the parameters of a model, apart from its coefficients, {@code sigma2} first. */
  public List<Parameter> parameters(ModelSpec spec) {
    return resolve(spec).parameters();
  }

  /**
   * Runs a job on the chosen runner, and hands over its results in index order.
   *
   * @param task what to call it in progress reports
   */
  public <R extends Serializable> void run(String task, Job<R> job, ObjIntConsumer<R> results) {
    int total = job.size();
    if (total > 0) {
      progress.update(task, 0, total);
      components
          .get(TaskRunner.class, runner)
          .run(
              job,
              new Resources(components, threads, Optional.ofNullable(cluster)),
              (result, index) -> {
                results.accept(result, index);
                progress.update(task, index + 1, total);
              });
    }
  }

  int threads() {
    return threads;
  }

  Model resolve(ModelSpec spec) {
    return Model.of(spec, components);
  }

  boolean takesLeverage(String latent) {
    return components.get(LatentProcess.class, latent).withLeverage().isPresent();
  }
}
