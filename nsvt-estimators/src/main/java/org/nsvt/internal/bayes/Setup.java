package org.nsvt.internal.bayes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nsvt.api.Components;
import org.nsvt.api.EmOptions;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Limits;
import org.nsvt.api.Model;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Parameter;
import org.nsvt.api.Series;
import org.nsvt.api.internal.ParameterLayout;
import org.nsvt.internal.estimation.FitProblem;
import org.nsvt.internal.estimation.Ties;
import org.nsvt.internal.likelihood.Mean;
import org.nsvt.internal.optimizer.QuasiNewton;

/** Turns a model, data and priors into the posterior that samplers see. */
public final class Setup {
  /** A prior that loses more than this outside its parameter's range is worth a word. */
  private static final double NOTABLE_CUT = 0.01;

  /** A discretisation error below this is far under what a Bayes factor can resolve. */
  private static final double HARMLESS_ERROR = 0.05;

  private final Mean mean;
  private final Model model;
  private final List<Parameter> declared;
  private final Map<Integer, Prior> priors = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final PosteriorTarget.Definition posterior;

  /**
   * Checks everything, and finds the posterior's peaks.
   *
   * @param stated the user's priors, as text
   * @param fixed values that are held, by name
   */
  public Setup(
      Components components,
      ModelSpec spec,
      Series data,
      List<String> stated,
      Map<String, Double> fixed) {
    this.mean = new Mean(spec, data.regressorNames());
    Limits.check("the number of coefficients", mean.size(), 0, Limits.MAX_COEFFICIENTS);
    Series observed = mean.design(data);
    Optional<Ties> ties = Ties.find(observed).filter(Ties::areFrequent);
    ties.map(Ties::describe).ifPresent(warnings::add);
    Series design = ties.map(Ties::spread).orElse(observed);
    this.model = Model.of(spec, components).scaledTo(design);
    this.declared = Stream.concat(mean.parameters().stream(), model.parameters().stream()).toList();
    Map<Integer, Double> held = held(fixed);
    Map<String, Prior> given = PriorParser.parse(stated, declared);
    given.values().forEach(prior -> check(prior, fixed));
    FitProblem problem =
        new FitProblem(
            new FitProblem.Request(
                components,
                model,
                design,
                held,
                0,
                new QuasiNewton(),
                FitProblem.DEFAULT_MAX_ITERATIONS,
                EmOptions.DEFAULT,
                1),
            Inference.exactLikelihood(components));
    double[] start = problem.start();
    double[] residuals = problem.residuals(start);
    ParameterLayout layout = problem.layout();
    DefaultPriors defaults = new DefaultPriors(model, design, residuals);
    List<Coordinate> coordinates =
        IntStream.concat(
                IntStream.range(layout.sigma2() + 1, layout.size()),
                IntStream.rangeClosed(0, layout.sigma2()))
            .filter(k -> !held.containsKey(k))
            .mapToObj(k -> coordinate(k, layout, start[k], given, defaults))
            .toList();
    coordinates.forEach(it -> priors.put(it.element(), it.prior()));
    this.posterior = locate(new Inference(spec, design, start, coordinates), layout, components);
  }

  /** Returns the regression part of the model. */
  public Mean mean() {
    return mean;
  }

  /** Returns the rest of the model. */
  public Model model() {
    return model;
  }

  /** Returns the prior of each free element of θ, by its index. */
  public Map<Integer, Prior> priors() {
    return Map.copyOf(priors);
  }

  List<String> warnings() {
    return warnings;
  }

  PosteriorTarget.Definition posterior() {
    return posterior;
  }

  private Map<Integer, Double> held(Map<String, Double> fixed) {
    List<String> names = declared.stream().map(Parameter::name).toList();
    for (String name : mean.regressors()) {
      if (names.indexOf(name) != names.lastIndexOf(name)) {
        throw new InvalidInputException(
            "rename the regressor " + name + ", which is also a parameter of the model");
      }
    }
    Map<Integer, Double> held = new HashMap<>();
    for (Map.Entry<String, Double> entry : fixed.entrySet()) {
      int k = names.indexOf(entry.getKey());
      if (k < 0) {
        throw new InvalidInputException(
            "cannot fix '" + entry.getKey() + "', which is none of " + String.join(", ", names));
      }
      held.put(k, declared.get(k).check(entry.getValue()));
    }
    if (held.size() == names.size()) {
      throw new InvalidInputException("every parameter is fixed, so there is nothing to sample");
    }
    return held;
  }

  private void check(Prior prior, Map<String, Double> fixed) {
    if (fixed.containsKey(prior.name())) {
      throw new InvalidInputException(
          "bad prior '" + prior + "': " + prior.name() + " is fixed, so it can have none");
    } else if (prior.cutOff() > NOTABLE_CUT) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The prior %s puts %.3g%% outside the range of %s. That part is cut off, and the rest scaled up.",
              prior,
              100 * prior.cutOff(),
              prior.name()));
    }
  }

  private Coordinate coordinate(
      int k,
      ParameterLayout layout,
      double start,
      Map<String, Prior> given,
      DefaultPriors defaults) {
    Parameter parameter = declared.get(k);
    Prior prior = given.getOrDefault(parameter.name(), defaults.of(k, parameter));
    double unit =
        layout.isCoefficient(k)
            ? defaults.coefficientStep(k)
            : parameter.scaleAt(Double.isFinite(parameter.lower()) ? start : 0);
    return new Coordinate(k, prior, unit);
  }

  private PosteriorTarget.Definition locate(
      Inference inference, ParameterLayout layout, Components components) {
    List<Coordinate> coordinates = inference.coordinates();
    JointDensity density = inference.bind(components);
    Twins twins = Twins.of(model, layout, coordinates);
    List<double[]> peaks =
        new PeakSearch(inference, density, twins, new QuasiNewton())
            .from(inference.template(), layout);
    long shapes = coordinates.stream().filter(it -> layout.isShape(it.element())).count();
    boolean funnel = priors.containsKey(layout.sigma2());
    Frame frame = new Frame(density, coordinates, peaks.get(0), funnel ? (int) shapes : 0);
    double error = density.discretisationError(peaks.get(0));
    if (error > HARMLESS_ERROR) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "A finer grid changes the log-likelihood by %.2g, so the log marginal likelihood may be that far off.",
              error));
    }
    return new PosteriorTarget.Definition(
        inference, twins, frame, peaks.stream().map(frame::standardise).toList());
  }
}
