package org.nsvt;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.Components;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Job;
import org.nsvt.api.LatentProcess;
import org.nsvt.api.Model;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Noise;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Observation;
import org.nsvt.api.Parameter;
import org.nsvt.api.Series;
import org.nsvt.internal.likelihood.Residuals;

/** Models fitted to the same observations by exact likelihood. */
public final class Comparison {
  /** A model that falls this far below one that it contains has missed its maximum. */
  private static final double SHORTFALL = 1e-4;

  private final List<ModelSpec> specs;
  private final Map<ModelSpec, ModelSpec> resolvedSpecs = new HashMap<>();
  private final int observations;
  private final List<Row> rows = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /**
   * One model.
   *
   * @param spec the model
   * @param logLikelihood its maximised log-likelihood
   * @param criteria its AIC and BIC
   * @param converged whether the fit converged
   * @param estimates its coefficients and parameters
   */
  public record Row(
      ModelSpec spec,
      double logLikelihood,
      InformationCriteria criteria,
      boolean converged,
      List<Estimate> estimates)
      implements Serializable {}

  private record Outcome(
      @Nullable Row row, List<String> warnings, @Nullable InvalidInputException rejection)
      implements Serializable {
    double logLikelihood() {
      return row == null ? Double.NEGATIVE_INFINITY : row.logLikelihood();
    }
  }

  private record Fits(List<Fitter> fitters, Series data, int observations) implements Job<Outcome> {
    @Override
    public int size() {
      return fitters.size();
    }

    @Override
    public IntFunction<Outcome> prepare(Components components) {
      return index -> {
        try {
          Fitter fitter = fitters.get(index);
          Fit fit = fitter.on(Nsvt.of(components)).fit(seenBy(fitter.spec()));
          return new Outcome(
              new Row(
                  fit.model().spec(),
                  fit.objective(),
                  fit.criteria().orElseThrow(),
                  fit.converged(),
                  fit.estimates()),
              fit.warnings(),
              null);
        } catch (InvalidInputException | NumericalException e) {
          return new Outcome(
              null,
              List.of("It could not be fitted: " + e.getMessage() + "."),
              e instanceof InvalidInputException rejection ? rejection : null);
        }
      };
    }

    /**
     * Leaves a model the common observations, its own lags, and only its own variance regressors.
     */
    private Series seenBy(ModelSpec spec) {
      Series part = data.slice(data.size() - observations - spec.ar(), data.size());
      if (!spec.varianceRegressors().isEmpty() || part.varianceRegressorNames().isEmpty()) {
        return part;
      }
      double[][] regressors = new double[part.regressorNames().size()][];
      Arrays.setAll(regressors, part::regressor);
      Series plain = Series.of(part.response()).withRegressors(part.regressorNames(), regressors);
      return part.measure().map(plain::withMeasure).orElse(plain);
    }
  }

  private Comparison(Nsvt nsvt, List<ModelSpec> specs, int observations) {
    specs.forEach(spec -> resolvedSpecs.put(spec, nsvt.resolve(spec).resolveLeverageForm(spec)));
    this.specs = specs;
    this.observations = observations;
  }

  /** Returns every loaded process with every noise law that suits the rest of a model. */
  static List<ModelSpec> usualModels(Nsvt nsvt, ModelSpec rest) {
    Components components = nsvt.components();
    boolean normalOnly =
        rest.observation()
            .map(name -> components.get(Observation.class, name).needsNormalNoise())
            .orElse(false);
    List<ModelSpec> specs = new ArrayList<>();
    for (String latent : components.names(LatentProcess.class)) {
      for (String noise : components.names(Noise.class)) {
        if (!normalOnly || components.get(Noise.class, noise).isNormal()) {
          ModelSpec spec = rest.withLatent(latent).withNoise(noise).withLeverage(false);
          specs.add(spec);
          if (nsvt.takesLeverage(latent)) {
            specs.add(spec.withLeverage(true));
          }
        }
      }
    }
    return specs;
  }

  static Comparison of(Nsvt nsvt, Fitter fitter, Series data, List<ModelSpec> models) {
    boolean named = models.stream().anyMatch(spec -> !spec.varianceRegressors().isEmpty());
    List<ModelSpec> specs =
        models.stream()
            .map(spec -> named ? spec : spec.withVarianceRegressors(data.varianceRegressorNames()))
            .toList();
    int lags =
        specs.stream()
            .mapToInt(ModelSpec::ar)
            .max()
            .orElseThrow(
                () -> new InvalidInputException("there is no model to compare; give at least one"));
    Comparison comparison = new Comparison(nsvt, specs, data.size() - lags);
    comparison.check(nsvt, data);
    Fitter exact = fitter.method("exact").likelihood("exact").standardErrors(StandardErrors.NONE);
    List<Fitter> fitters = comparison.fitters(nsvt, exact);
    List<Outcome> outcomes = new ArrayList<>();
    nsvt.run(
        "compare",
        new Fits(fitters, data, comparison.observations),
        (outcome, index) -> outcomes.add(outcome));
    if (outcomes.stream().allMatch(outcome -> outcome.rejection() != null)) {
      throw Objects.requireNonNull(outcomes.getFirst().rejection());
    }
    comparison.climbFromNestedFits(nsvt, data, fitters, outcomes);
    for (int k = 0; k < fitters.size(); k++) {
      String title = comparison.title(fitters.get(k).spec());
      Optional.ofNullable(outcomes.get(k).row()).ifPresent(comparison.rows::add);
      outcomes.get(k).warnings().forEach(text -> comparison.warnings.add(title + ": " + text));
    }
    comparison.rows.sort(
        Comparator.comparing((Row row) -> !row.converged())
            .thenComparingDouble(row -> row.criteria().aic()));
    return comparison;
  }

  /** Refuses, before any fit, models that cannot be fitted or set side by side. */
  private void check(Nsvt nsvt, Series data) {
    ModelSpec first = specs.get(0);
    for (ModelSpec spec : specs) {
      Model model = nsvt.resolve(spec);
      if (specs.indexOf(spec) != specs.lastIndexOf(spec)) {
        throw new InvalidInputException("the model " + title(spec) + " is given twice");
      }
      if (model.usesMeasure() != nsvt.resolve(first).usesMeasure()) {
        throw new InvalidInputException(
            "only one of the models '"
                + title(first)
                + "' and '"
                + title(spec)
                + "' explains the measure as well as the returns, so their likelihoods are of different data and cannot be ranked; compare each kind apart, or by backtest, which scores the returns alone");
      }
      Residuals.requireColumns(model, data);
      if (data.size() <= spec.ar()) {
        throw new InvalidInputException(
            "too few observations: the model needs more than "
                + spec.ar()
                + " but there are "
                + data.size());
      }
    }
  }

  /**
   * Fits again each model that fell below one that it contains, from there. The smallest go first,
   * since a better fit of one may overtake the next.
   */
  private void climbFromNestedFits(
      Nsvt nsvt, Series data, List<Fitter> fitters, List<Outcome> outcomes) {
    List<Nesting> nestings =
        fitters.stream()
            .map(fitter -> new Nesting(nsvt, fitter.spec(), data.regressorNames()))
            .toList();
    Map<Integer, List<Integer>> bySize =
        IntStream.range(0, fitters.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    k -> nestings.get(k).size(), TreeMap::new, Collectors.toList()));
    for (List<Integer> peers : bySize.values()) {
      List<Integer> beaten = new ArrayList<>();
      List<Fitter> again = new ArrayList<>();
      for (int k : peers) {
        List<Map<String, Double>> starts =
            outcomes.stream()
                .flatMap(outcome -> Stream.ofNullable(outcome.row()))
                .filter(row -> row.logLikelihood() > outcomes.get(k).logLikelihood() + SHORTFALL)
                .filter(nestings.get(k)::mayContain)
                .sorted(Comparator.comparingDouble(row -> -row.logLikelihood()))
                .flatMap(row -> nestings.get(k).starts(row).stream())
                .toList();
        if (!starts.isEmpty()) {
          beaten.add(k);
          again.add(fitters.get(k).startingAlsoAt(starts));
        }
      }
      nsvt.run(
          "compare, from nested models",
          new Fits(again, data, observations),
          (outcome, index) -> outcomes.set(beaten.get(index), outcome));
    }
  }

  /**
   * Gives each model the fixed values that it has a parameter for, and leaves out one whose range
   * excludes such a value. A name that no model has stays, for the fit to take as a coefficient's
   * or to refuse.
   */
  private List<Fitter> fitters(Nsvt nsvt, Fitter fitter) {
    List<Fitter> fitters = specs.stream().map(fitter::spec).toList();
    for (Map.Entry<String, Double> fixed : fitter.fixed().entrySet()) {
      if (specs.stream().anyMatch(spec -> parameter(nsvt, spec, fixed.getKey()).isPresent())) {
        fitters = holding(nsvt, fitters, fixed.getKey(), fixed.getValue());
      }
    }
    return fitters;
  }

  private List<Fitter> holding(Nsvt nsvt, List<Fitter> fitters, String name, double value) {
    List<Fitter> kept = new ArrayList<>();
    InvalidInputException refusal = null;
    int holders = 0;
    for (Fitter fitter : fitters) {
      Optional<Parameter> parameter = parameter(nsvt, fitter.spec(), name);
      if (parameter.isEmpty()) {
        kept.add(fitter.release(name));
        continue;
      }
      try {
        parameter.get().check(value);
        kept.add(fitter);
        holders++;
      } catch (InvalidInputException e) {
        refusal = e;
        warnings.add(title(fitter.spec()) + ": It could not be fitted: " + e.getMessage() + ".");
      }
    }
    if (holders == 0 && refusal != null) {
      throw refusal;
    }
    return kept;
  }

  private static Optional<Parameter> parameter(Nsvt nsvt, ModelSpec spec, String name) {
    return nsvt.parameters(spec).stream().filter(each -> each.name().equals(name)).findFirst();
  }

  /**
   * Returns the models, best AIC first, then any that did not converge. One that could not be
   * fitted is only in the warnings.
   */
  public List<Row> rows() {
    return Collections.unmodifiableList(rows);
  }

  /** Returns the number of observations that every model explains: all but the most lags of any. */
  public int observations() {
    return observations;
  }

  /** Returns one of the compared models with the form of its leverage named. */
  public ModelSpec resolveLeverageForm(ModelSpec spec) {
    return resolvedSpecs.getOrDefault(spec, spec);
  }

  /** Returns a model in words, with its lags and intercept where the models differ in those. */
  public String title(ModelSpec spec) {
    boolean sameLags = specs.stream().allMatch(other -> other.ar() == spec.ar());
    boolean anyIntercept = specs.stream().anyMatch(ModelSpec::intercept);
    return resolveLeverageForm(spec)
        + (sameLags || spec.ar() == 0 ? "" : ", ar=" + spec.ar())
        + (anyIntercept && !spec.intercept() ? ", no intercept" : "");
  }

  /** Returns the warnings of all the fits, each after the name of its model. */
  public List<String> warnings() {
    return Collections.unmodifiableList(warnings);
  }
}
