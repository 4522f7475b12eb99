package org.nsvt.internal.estimation;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.nsvt.api.Components;
import org.nsvt.api.EmOptions;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Likelihood;
import org.nsvt.api.LikelihoodBuilder;
import org.nsvt.api.Model;
import org.nsvt.api.Optimizer;
import org.nsvt.api.Parameter;
import org.nsvt.api.Problem;
import org.nsvt.api.Series;
import org.nsvt.api.Solution;
import org.nsvt.api.internal.ParameterLayout;
import org.nsvt.internal.likelihood.Regression;
import org.nsvt.internal.likelihood.Residuals;
import org.nsvt.internal.likelihood.SearchBudget;
import org.nsvt.internal.optimizer.Matrices;

/** A likelihood bound to data, with its starting values: what every estimator works on. */
public final class FitProblem implements Problem {
  /** The limit on iterations unless the user sets one. */
  public static final int DEFAULT_MAX_ITERATIONS = 1_000;

  /**
   * What the user asked for, with names resolved.
   *
   * @param components where other likelihoods are looked up
   * @param model the model
   * @param data the response, with one regressor per coefficient
   * @param fixed the values of fixed elements of θ, by index
   * @param order the longest lag, or 0 to choose it from the data
   * @param optimizer the optimizer
   * @param maxIterations its limit
   * @param emOptions the choices for EM algorithms
   * @param threads the threads that one evaluation may use
   */
  public record Request(
      Components components,
      Model model,
      Series data,
      Map<Integer, Double> fixed,
      int order,
      Optimizer optimizer,
      int maxIterations,
      EmOptions emOptions,
      int threads) {}

  private static final int SEARCH_LENGTH = 1_000;

  private final Request request;
  private final Regression regression;
  private final ParameterLayout layout;
  private final boolean[] free;
  private final double[] start;
  private final int order;
  private final Likelihood likelihood;
  private final Climber climber;

  /** Checks the data, chooses the order, binds the likelihood and finds a start. */
  public FitProblem(Request request, LikelihoodBuilder builder) {
    Model model = request.model();
    Series data = request.data();
    if (model.isVariant() && !builder.knowsVariants()) {
      throw new InvalidInputException(
          "this likelihood serves only one continuous latent process with a noise law, and would ignore the rest of the model; use the likelihood exact");
    }
    this.request = request;
    this.regression = new Regression(data);
    this.layout = ParameterLayout.of(model, regression.coefficients());
    double[] theta = new double[layout.size()];
    this.free = new boolean[theta.length];
    Arrays.fill(free, true);
    if (!builder.seesDependence()) {
      holdAtIndependence(layout, theta, free);
    }
    for (Map.Entry<Integer, Double> entry : request.fixed().entrySet()) {
      theta[entry.getKey()] = entry.getValue();
      free[entry.getKey()] = false;
    }
    boolean estimating = Matrices.indices(free.length, k -> free[k]).length > 0;
    if (estimating) {
      VarianceChecks.check(model, data, layout, free);
      theta = StartingValues.fromLeastSquares(model, data, regression, theta, free);
      if (builder.seesDependence()) {
        theta =
            StartingValues.fromMarginalFit(model, data, regression, theta, free, request.threads());
      }
    }
    this.order = builder.usesOrder() ? chooseOrder(theta) : 0;
    if (estimating && order > data.size() / 2) {
      throw new InvalidInputException(
          "order must be at most half of the " + data.size() + " observations but was " + order);
    }
    this.likelihood = builder.bind(model, data, order, request.threads());
    this.climber = new Climber(model, data, regression, likelihood);
    if (estimating) {
      // Part of a long series is enough to choose among a few starts.
      int head = Math.max(SEARCH_LENGTH + 2 * order, data.size() / 10);
      Likelihood judge =
          3 * head < data.size()
              ? builder.bind(model, data.slice(0, head), order, request.threads())
              : likelihood;
      theta =
          StartingValues.feasible(
              layout,
              climber,
              StartingValues.search(layout, judge.approximation().orElse(judge), theta, free),
              free);
    }
    this.start = theta;
  }

  private FitProblem(FitProblem other, double[] start) {
    this.request = other.request;
    this.regression = other.regression;
    this.layout = other.layout;
    this.free = other.free;
    this.start = start;
    this.order = other.order;
    this.likelihood = other.likelihood;
    this.climber = other.climber;
  }

  FitProblem startingAt(double[] theta) {
    return new FitProblem(this, theta);
  }

  Surface quickSurface(double[] theta) {
    return climber.quickSurface(theta, free);
  }

  boolean[] onPlateau(double[] theta, boolean[] among) {
    return climber.onPlateau(theta, among);
  }

  /** Returns why the likelihood last had no value during a search, if that happened. */
  public Optional<String> lastFailure() {
    return climber.lastFailure();
  }

  /** Returns what each free coefficient rests on, by its index in θ. */
  public Map<Integer, Support> support() {
    return new LeastSquares(regression, free, null).support();
  }

  /** Returns where each value sits in θ. */
  public ParameterLayout layout() {
    return layout;
  }

  /** Returns the longest lag, or 0 if the likelihood has no order. */
  public int order() {
    return order;
  }

  /** Returns the objective at θ. */
  public double value(double[] theta) {
    return climber.valueWithGradient(theta);
  }

  /** Returns y − x'β. */
  public double[] residuals(double[] theta) {
    return regression.residuals(theta);
  }

  /**
   * Returns the curvature at θ in the elements {@code among}, from which standard errors follow.
   */
  public Curvature curvature(double[] theta, boolean[] among) {
    return new Curvature(
        climber.quickSurface(theta, among),
        theta,
        model().noise().isNormal() ? 0 : 1 / Math.sqrt(regression.size()));
  }

  /** Returns the lag windows for the sandwich at θ. */
  public Bandwidths bandwidths(double[] theta) {
    return likelihood.isFull() ? Bandwidths.NONE : Bandwidths.of(rescaledResiduals(theta), order);
  }

  @Override
  public Model model() {
    return request.model();
  }

  @Override
  public Series data() {
    return request.data();
  }

  @Override
  public Likelihood likelihood() {
    return likelihood;
  }

  @Override
  public double[] start() {
    return start.clone();
  }

  @Override
  public boolean[] free() {
    return free.clone();
  }

  @Override
  public int maxIterations() {
    return request.maxIterations();
  }

  @Override
  public EmOptions emOptions() {
    return request.emOptions();
  }

  @Override
  public Solution maximize(double[] from, boolean[] among, int maxIterations) {
    return SearchBudget.of(likelihood)
        .enforce(() -> climber.maximize(request.optimizer(), from, among, maxIterations));
  }

  @Override
  public boolean isStationary(double[] theta, boolean[] among) {
    return climber.isStationary(theta, among);
  }

  @Override
  public Problem withLikelihood(String name) {
    return new FitProblem(request, request.components().get(LikelihoodBuilder.class, name));
  }

  private int chooseOrder(double[] theta) {
    return request.order() > 0
        ? request.order()
        : new Persistence(rescaledResiduals(theta)).bestOrder();
  }

  /** What the variance regressors explain is no persistence of the latent process. */
  private double[] rescaledResiduals(double[] theta) {
    return new Residuals(model(), data()).rescaled(theta);
  }

  private static void holdAtIndependence(ParameterLayout layout, double[] theta, boolean[] free) {
    for (int k : layout.parameters()) {
      Parameter parameter = layout.parameter(k);
      if (parameter.independentValue().isPresent()) {
        theta[k] =
            Math.max(
                parameter.searchLower(),
                Math.min(parameter.searchUpper(), parameter.independentValue().getAsDouble()));
        free[k] = false;
      }
    }
  }
}
