package org.nsvt;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.EmOptions;
import org.nsvt.api.Estimator;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Job;
import org.nsvt.api.Limits;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Parameter;
import org.nsvt.api.Series;

/**
 * The settings of a fit. Each method returns a changed copy, so an instance is immutable and
 * thread-safe. It can travel in a {@link Job}, and {@link #on} then attaches it to the components
 * of the process that it reaches.
 */
public final class Fitter implements Serializable {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable Nsvt nsvt;
  private final FitSettings settings;

  Fitter(@Nullable Nsvt nsvt, FitSettings settings) {
    this.nsvt = nsvt;
    this.settings = settings;
  }

  /** Returns the same settings, with the components, threads and runner of {@code other}. */
  public Fitter on(Nsvt other) {
    return new Fitter(other, settings);
  }

  /** Sets the whole model description. */
  public Fitter spec(ModelSpec spec) {
    return with(s -> s.spec = spec);
  }

  /** Returns the model description. */
  public ModelSpec spec() {
    return settings.spec;
  }

  /** Sets the latent process. The default is {@code inverse-gamma}. */
  public Fitter latent(String name) {
    return spec(spec().withLatent(name));
  }

  /** Sets the noise law. The default is {@code normal}. */
  public Fitter noise(String name) {
    return spec(spec().withNoise(name));
  }

  /** Turns leverage on or off. It is off by default. */
  public Fitter leverage(boolean on) {
    return spec(spec().withLeverage(on));
  }

  /** Turns the intercept on or off. It is on by default. */
  public Fitter intercept(boolean on) {
    return spec(spec().withIntercept(on));
  }

  /** Adds lags of the response to the mean. The fit is conditional on that many first values. */
  public Fitter ar(int lags) {
    return spec(spec().withAr(lags));
  }

  /**
   * Sets the estimator. The default is {@code exact}. For a model whose pair density has a closed
   * form, setting an {@link #order} or {@link #hyp2f1} makes it {@code cl}, and {@link #emOptions}
   * make it {@code clem}.
   */
  public Fitter method(String name) {
    return with(s -> s.method = name);
  }

  /** Returns the parameters of the variance, each with its range. */
  public List<Parameter> parameters() {
    return attached().parameters(spec());
  }

  /** Returns the name of the estimator, with the default filled in. */
  public String method() {
    return settings.method(attached());
  }

  String describeMethod() {
    Estimator estimator = settings.estimator(attached());
    return method()
        + ", "
        + (estimator.likelihood().equals(likelihood())
            ? estimator.description()
            : likelihood() + " likelihood");
  }

  /** Returns whether no setting has selected a method or a likelihood. */
  public boolean hasDefaultMethod() {
    return settings.method == null && settings.likelihood == null && method().equals("exact");
  }

  /** Says whether the estimator reads the {@linkplain #emOptions choices for EM algorithms}. */
  public boolean usesEmOptions() {
    return settings.estimator(attached()).usesEmOptions();
  }

  /** Sets the likelihood builder. By default the method picks its own. */
  public Fitter likelihood(String name) {
    return with(s -> s.likelihood = name);
  }

  /** Returns the name of the likelihood builder, with the default filled in. */
  public String likelihood() {
    return settings.likelihood(attached());
  }

  /** Says whether the likelihood can estimate serial dependence. */
  public boolean seesDependence() {
    return settings.builder(attached()).seesDependence();
  }

  /** Says whether the likelihood has an order. */
  public boolean usesOrder() {
    return settings.builder(attached()).usesOrder();
  }

  /** Sets the longest lag of a pairwise likelihood. */
  public Fitter order(int lags) {
    return withPairwise(s -> s.order = Limits.check("order", lags, 1, Limits.MAX_ORDER));
  }

  /** Returns the longest lag that was set, or nothing if the data are to choose it. */
  public OptionalInt order() {
    return settings.order == 0 ? OptionalInt.empty() : OptionalInt.of(settings.order);
  }

  /** Lets the persistence of the residuals choose the order, which is the default. */
  public Fitter autoOrder() {
    return withPairwise(s -> s.order = 0);
  }

  /** Sets the optimizer. The default is {@code quasi-newton}. */
  public Fitter optimizer(String name) {
    return with(s -> s.optimizer = name);
  }

  /** Returns the name of the optimizer. */
  public String optimizer() {
    return settings.optimizer;
  }

  /** Sets the hypergeometric evaluator. The default is {@code tuned}. */
  public Fitter hyp2f1(String name) {
    return withPairwise(s -> s.hyp2f1 = name);
  }

  /** Returns the name of the hypergeometric evaluator. */
  public String hyp2f1() {
    return settings.hyp2f1;
  }

  /** Holds a parameter or coefficient at a value. With all of them fixed, a fit just evaluates. */
  public Fitter fix(String name, double value) {
    return with(s -> s.fixed.put(name, value));
  }

  /** Sets the limit on iterations. The default is 1,000. */
  public Fitter maxIterations(int limit) {
    return with(
        s -> s.maxIterations = Limits.check("the limit on iterations", limit, 1, 10_000_000));
  }

  /** Returns the limit on iterations. */
  public int maxIterations() {
    return settings.maxIterations;
  }

  /** Sets the choices for the method {@code clem}. */
  public Fitter emOptions(EmOptions options) {
    return with(s -> {
      s.emOptions = options;
      s.hasEmSetting = true;
    });
  }

  /** Returns the choices for EM algorithms. */
  public EmOptions emOptions() {
    return settings.emOptions;
  }

  /** Sets where standard errors come from. The default is the sandwich. */
  public Fitter standardErrors(StandardErrors source) {
    return with(s -> s.standardErrors = source);
  }

  /** Returns where standard errors come from. */
  public StandardErrors standardErrors() {
    return settings.standardErrors;
  }

  /** Sets the coverage of intervals, in (0, 1). The default is 0.95. */
  public Fitter confidence(double level) {
    return with(s -> s.confidence = Limits.checkProbability("confidence", level));
  }

  /** Returns the coverage of intervals. */
  public double confidence() {
    return settings.confidence;
  }

  /** Sets the number of bootstrap replicates. The default is 1,000. */
  public Fitter replicates(int count) {
    return with(s -> s.replicates = Limits.check("replicates", count, 2, Limits.MAX_REPLICATES));
  }

  /** Sets the seed of the bootstrap. The default is 1. */
  public Fitter seed(long value) {
    return with(s -> s.seed = value);
  }

  /** Returns the seed of the bootstrap. */
  public long seed() {
    return settings.seed;
  }

  /**
   * Returns every setting that bears on the result, by the name of its command-line option, with
   * defaults filled in.
   *
   * @throws InvalidInputException if a component is unknown, so it also serves as a check
   */
  public Map<String, String> describe() {
    return FitDescription.of(attached(), settings);
  }

  /**
   * Fits the model. A fit that does not converge is returned all the same, and says so.
   *
   * @throws InvalidInputException if the data or settings cannot be used
   * @throws NumericalException if the likelihood cannot be computed at the starting values
   */
  public Fit fit(Series data) {
    return new Estimation(attached(), settings, data).run();
  }

  /**
   * Fits every loaded latent process with every noise law, with and without leverage, by exact
   * likelihood and with this mean. The best AIC comes first. A fixed value holds in the models that
   * have its parameter.
   */
  public Comparison compare(Series data) {
    return compare(data, Comparison.usualModels(attached(), spec()));
  }

  /**
   * Compares these models in the same way. All explain the observations that follow the most lags
   * of any. If none names variance regressors, all take those of the data; otherwise each has only
   * those that it names.
   *
   * @throws InvalidInputException if some read a measure and others do not, since their likelihoods
   *     are of different data
   */
  public Comparison compare(Series data, List<ModelSpec> models) {
    return Comparison.of(attached(), this, data, models);
  }

  /** Returns the values that are held, by name. */
  public Map<String, Double> fixed() {
    return Collections.unmodifiableMap(settings.fixed);
  }

  /** Lets a value that was held be estimated again. */
  public Fitter release(String name) {
    return with(s -> s.fixed.remove(name));
  }

  Fitter startingAlsoAt(List<Map<String, Double>> starts) {
    return with(s -> s.starts = starts);
  }

  Fitter rough() {
    return with(s -> s.rough = true);
  }

  private Nsvt attached() {
    if (nsvt == null) {
      throw new IllegalStateException("this Fitter was deserialised; attach it with on(nsvt)");
    }
    return nsvt;
  }

  private Fitter withPairwise(Consumer<FitSettings> change) {
    return with(change.andThen(s -> s.hasPairwiseSetting = true));
  }

  private Fitter with(Consumer<FitSettings> change) {
    FitSettings copy = settings.copy();
    change.accept(copy);
    return new Fitter(nsvt, copy);
  }
}
