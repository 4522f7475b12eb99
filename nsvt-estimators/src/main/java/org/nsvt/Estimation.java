package org.nsvt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.nsvt.api.Components;
import org.nsvt.api.Estimator;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Likelihood;
import org.nsvt.api.LikelihoodBuilder;
import org.nsvt.api.Limits;
import org.nsvt.api.Model;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Optimizer;
import org.nsvt.api.Parameter;
import org.nsvt.api.Series;
import org.nsvt.api.Solution;
import org.nsvt.internal.estimation.DataChecks;
import org.nsvt.internal.estimation.FactorOrder;
import org.nsvt.internal.estimation.FitProblem;
import org.nsvt.internal.estimation.MultiStart;
import org.nsvt.internal.estimation.NoiseCheck;
import org.nsvt.internal.estimation.RoughClimb;
import org.nsvt.internal.estimation.Ties;
import org.nsvt.internal.likelihood.Mean;
import org.nsvt.internal.optimizer.Matrices;

/** One fit, from settings and data to the result with its warnings. */
final class Estimation {
  /** A discretisation error below this could not change any test or comparison. */
  private static final double HARMLESS_ERROR = 1e-2;

  private final Nsvt nsvt;
  private final FitSettings settings;
  private final Series data;
  private final Components components;
  private final Model model;
  private final Mean mean;
  private final List<Parameter> declared = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  Estimation(Nsvt nsvt, FitSettings given, Series data) {
    this.nsvt = nsvt;
    this.settings = given.copy();
    if (settings.spec.varianceRegressors().isEmpty()) {
      settings.spec = settings.spec.withVarianceRegressors(data.varianceRegressorNames());
    }
    this.data = data;
    settings.check(nsvt);
    this.components = nsvt.components().withEvaluator(settings.hyp2f1);
    this.model = Nsvt.of(components).resolve(settings.spec).scaledTo(data);
    this.mean = new Mean(settings.spec, data.regressorNames());
    Limits.check("the number of coefficients", mean.size(), 0, Limits.MAX_COEFFICIENTS);
    declared.addAll(mean.parameters());
    declared.addAll(model.parameters());
  }

  /** Spreads ties if they are frequent, or if a fit converges only without them. */
  Fit run() {
    NoiseCheck.requireStandard(settings.spec.noise(), model.noise(), settings.fixed);
    Series design = mean.design(data);
    // The paper's estimators are defined on the data as they are, and so is a mere evaluation.
    boolean keepsTies =
        (settings.builder(nsvt).usesOrder() && model.hasClosedFormPairs())
            || fixedByIndex().size() == declared.size();
    Ties ties = keepsTies ? null : Ties.find(design).orElse(null);
    if (ties == null) {
      return fit(design, List.of());
    }
    Fit unchanged = ties.areFrequent() ? null : fit(design, List.of());
    if (unchanged != null && unchanged.converged()) {
      return unchanged;
    }
    Fit spread = fit(ties.spread(), List.of(ties.describe()));
    return unchanged == null || spread.converged() ? spread : unchanged;
  }

  private Fit fit(Series design, List<String> firstWarnings) {
    warnings.clear();
    warnings.addAll(firstWarnings);
    Map<Integer, Double> fixed = fixedByIndex();
    FitProblem problem =
        new FitProblem(
            new FitProblem.Request(
                components,
                model,
                design,
                fixed,
                settings.order,
                components.get(Optimizer.class, settings.optimizer),
                settings.maxIterations,
                settings.emOptions,
                nsvt.threads()),
            components.get(LikelihoodBuilder.class, settings.likelihood(nsvt)));
    if (settings.standardErrors == StandardErrors.HESSIAN && !problem.likelihood().isFull()) {
      throw new InvalidInputException(
          "Hessian errors are too small for a composite likelihood; use sandwich or bootstrap errors, or the method exact");
    }
    boolean rough = settings.rough && problem.likelihood().approximation().isPresent();
    MultiStart.Summit summit =
        rough
            ? RoughClimb.of(problem, components.get(Optimizer.class, settings.optimizer))
            : MultiStart.climb(
                components.get(Estimator.class, settings.method(nsvt)),
                problem,
                givenStarts(problem));
    Solution solution = summit.solution();
    double[] theta = FactorOrder.fastFirst(model, solution.theta(), problem.free());
    double objective =
        rough
            ? summit.objective()
            : refinedObjective(problem.likelihood(), theta, summit.objective());
    boolean converged = summit.converged();
    if (!converged) {
      warnings.add(
          "The fit did not converge: the score is not near zero after "
              + solution.iterations()
              + " iterations"
              + (solution.iterations() >= settings.maxIterations ? ", which is the limit" : "")
              + ". The values shown are not a maximum, and have no standard errors.");
      problem
          .lastFailure()
          .ifPresent(reason -> warnings.add("The search was turned back because " + reason + "."));
    }
    DataChecks.tiesWarning(problem.data().response(), problem.residuals(theta), converged)
        .ifPresent(warnings::add);
    if (!converged && mean.size() > 0) {
      DataChecks.spikeWarning(problem.residuals(theta), model, theta).ifPresent(warnings::add);
    }
    List<Estimate> estimates = classify(problem, theta, solution.maximized(), fixed.keySet());
    SvModel fitted = new SvModel(mean, model, theta);
    Uncertainty uncertainty =
        new Uncertainty(settings, problem, declared, estimates, objective, warnings);
    if (converged) {
      uncertainty.assess(() -> bootstrap(problem, fitted, estimates));
    }
    Fit.Search search =
        new Fit.Search(
            problem.order(), objective, converged, solution.iterations(), trace(solution));
    return new Fit(
        fitted, data, new Fitter(nsvt, settings), search, uncertainty.result(), warnings);
  }

  /** Values beyond a parameter's search, such as an infinite df, are moved to its edge. */
  private List<double[]> givenStarts(FitProblem problem) {
    List<double[]> starts = new ArrayList<>();
    for (Map<String, Double> values : settings.starts) {
      double[] theta = problem.start();
      for (int k : Matrices.indices(theta.length, k -> problem.free()[k])) {
        Parameter parameter = declared.get(k);
        double value = values.getOrDefault(parameter.name(), theta[k]);
        theta[k] =
            problem.layout().isCoefficient(k)
                ? value
                : Math.max(parameter.searchLower(), Math.min(parameter.searchUpper(), value));
      }
      starts.add(theta);
    }
    return starts;
  }

  private Map<Integer, Double> fixedByIndex() {
    List<String> names = declared.stream().map(Parameter::name).toList();
    for (String name : data.regressorNames()) {
      if (names.indexOf(name) != names.lastIndexOf(name)) {
        throw new InvalidInputException(
            "the regressor " + name + " has the name of a parameter of the model; rename it");
      }
    }
    Map<Integer, Double> fixed = new HashMap<>();
    settings.fixed.forEach((name, value) -> {
      int k = names.indexOf(name);
      if (k < 0) {
        throw new InvalidInputException(
            "cannot fix '"
                + name
                + "': the parameters of this model are "
                + String.join(", ", names));
      }
      fixed.put(k, declared.get(k).check(value));
    });
    return fixed;
  }

  private List<Estimate> classify(
      FitProblem problem, double[] theta, boolean[] maximized, Set<Integer> fixed) {
    boolean[] free = problem.free();
    List<Estimate> estimates = new ArrayList<>();
    for (int k = 0; k < theta.length; k++) {
      Parameter parameter = declared.get(k);
      String name = parameter.name();
      Estimate.Status status = Estimate.Status.ESTIMATED;
      if (fixed.contains(k)) {
        status = Estimate.Status.FIXED;
      } else if (!free[k]) {
        status = Estimate.Status.NOT_ESTIMATED;
        warnings.add(
            name
                + " is not estimated: this likelihood does not see serial dependence. The model is treated as having none.");
      } else if (!problem.layout().isCoefficient(k)
          && (theta[k] <= parameter.searchLower() || theta[k] >= parameter.searchUpper())) {
        status = Estimate.Status.AT_EDGE;
        double limit = theta[k] <= parameter.searchLower() ? parameter.lower() : parameter.upper();
        warnings.add(
            name
                + " is at the edge of its range: the likelihood does not fall as it goes to "
                + FitSummary.limit(limit)
                + ". The value shown is where the search stopped, and has no asymptotic standard error.");
      } else if (!maximized[k] && settings.standardErrors == StandardErrors.SANDWICH) {
        warnings.add(
            name
                + " comes from a first stage. The sandwich errors treat it as estimated jointly; the bootstrap repeats both stages.");
      }
      estimates.add(Estimate.of(name, theta[k], status));
    }
    return estimates;
  }

  /** Each replicate is fitted as the data were, at the order that they chose. */
  private Bootstrap bootstrap(FitProblem problem, SvModel fitted, List<Estimate> estimates) {
    FitSettings refit = settings.copy();
    refit.order = problem.order();
    refit.standardErrors = StandardErrors.NONE;
    return Bootstrap.run(
        nsvt, new Fitter(nsvt, refit), fitted, data, estimates, declared, settings);
  }

  private double refinedObjective(Likelihood likelihood, double[] theta, double value) {
    try {
      double refined = likelihood.refinedValue(theta);
      double error = Math.abs(refined - value);
      if (error > HARMLESS_ERROR * likelihood.multiplicity() * Math.max(1, data.size() / 1e4)) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "A finer grid changes the log-likelihood by %.2g, so the estimates may fall that far short of the maximum.",
                error));
      }
      return refined;
    } catch (NumericalException e) {
      warnings.add("The discretisation error could not be checked: " + e.getMessage() + ".");
      return value;
    }
  }

  private List<Fit.Iteration> trace(Solution solution) {
    List<String> names = declared.stream().map(Parameter::name).toList();
    return solution.trace().stream()
        .map(iterate ->
            new Fit.Iteration(iterate.objective(), SvModel.byName(names, iterate.theta(), 0)))
        .toList();
  }
}
