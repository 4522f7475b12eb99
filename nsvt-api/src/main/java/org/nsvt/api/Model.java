package org.nsvt.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.internal.ParameterLayout;
import org.nsvt.api.internal.ParameterLayout.Part;

/**
 * A latent process with a noise law, and any of the parts that make a variant of it: copula
 * leverage, a second process, an observation law and regressors of the variance.
 *
 * <p>A parameter vector θ holds the regression coefficients, then {@code sigma2}, then the
 * parameters of the process, of the copula, of the second process, of the noise and of the
 * observation law, and last the coefficients of the variance regressors.
 */
public final class Model {
  /** Its search spans every scale at which squares can still be multiplied. */
  private static final Parameter SIGMA2 =
      Parameter.above("sigma2", 0, 1).searchedWithin(1e-250, 1e250);

  /** The grid must resolve √(1 − λ²), so its size has no bound as |λ| nears 1. */
  private static final Parameter LEVERAGE =
      Parameter.between("leverage", -1, 1, -0.3).searchedWithin(-0.999, 0.999).independentAt(0);

  /**
   * With two processes the nodes multiply, so a search keeps this share of a range from its end.
   */
  private static final double LEVERAGE_MARGIN = 0.025;

  private static final double PERSISTENCE_MARGIN = 1e-4;

  private final LatentProcess latent;
  private final boolean copula;
  private final @Nullable LatentProcess second;
  private final Noise noise;
  private final @Nullable Observation observation;
  private final List<String> varianceRegressors;
  private final List<Parameter> parameters;

  private Model(
      LatentProcess latent,
      boolean copula,
      @Nullable LatentProcess second,
      Noise noise,
      @Nullable Observation observation,
      List<String> varianceRegressors,
      UnaryOperator<Parameter> inUnits) {
    this.latent = latent;
    this.copula = copula;
    this.second = second;
    this.noise = noise;
    this.observation = observation;
    this.varianceRegressors = varianceRegressors;
    this.parameters = declare().stream().map(inUnits).toList();
    Set<String> names = new HashSet<>();
    for (Parameter parameter : parameters) {
      if (!names.add(parameter.name())) {
        throw new InvalidInputException(
            "the model has two parameters named "
                + parameter.name()
                + "; a latent process and a noise law must use different names, as must any other parts");
      }
    }
  }

  /** Returns the model with these parts. */
  public static Model of(LatentProcess latent, Noise noise) {
    return new Model(latent, false, null, noise, null, List.of(), UnaryOperator.identity());
  }

  /**
   * Returns the model that a description names.
   *
   * @throws InvalidInputException if a part is unknown, or the parts cannot be combined
   */
  public static Model of(ModelSpec spec, Components components) {
    Combination parts = new Combination(spec, components);
    return new Model(
        parts.latent,
        parts.copula,
        parts.second,
        parts.noise,
        parts.observation,
        spec.varianceRegressors(),
        UnaryOperator.identity());
  }

  /**
   * Returns this model with the starts and searches of its parameters in the units of these data.
   * No parameter changes its meaning.
   *
   * @throws InvalidInputException if the data lack a variance regressor of the model
   */
  public Model scaledTo(Series data) {
    if (observation == null && varianceRegressors.isEmpty()) {
      return this;
    }
    double scale = deviation(data.response());
    Map<String, Double> units = new HashMap<>();
    for (String name : varianceRegressors) {
      units.put(varianceName(name), deviation(data.varianceRegressor(name)));
    }
    return new Model(
        latent,
        copula,
        second,
        noise,
        observation,
        varianceRegressors,
        parameter -> parameter.forScale(units.getOrDefault(parameter.name(), scale)));
  }

  /** Returns the latent process, or the first of two. */
  public LatentProcess latent() {
    return latent;
  }

  /** Returns the process whose log variance adds to that of the first, if there is one. */
  public Optional<LatentProcess> secondLatent() {
    return Optional.ofNullable(second);
  }

  /** Returns the noise family. */
  public Noise noise() {
    return noise;
  }

  /** Returns the family of observation laws, if there is one. */
  public Optional<Observation> observation() {
    return Optional.ofNullable(observation);
  }

  /** Returns the names of the regressors of the log variance. */
  public List<String> varianceRegressors() {
    return varianceRegressors;
  }

  /** Returns the parameters that follow the coefficients in θ. */
  public List<Parameter> parameters() {
    return parameters;
  }

  /** Returns {@code sigma2} from θ. */
  public double sigma2(double[] theta) {
    return theta[ParameterLayout.of(this, theta).sigma2()];
  }

  /** Returns the parameters of the latent process from θ. */
  public double[] latentValues(double[] theta) {
    return ParameterLayout.of(this, theta).values(theta, Part.LATENT);
  }

  /** Returns the latent law at θ. */
  public LatentLaw latentLaw(double[] theta) {
    return latent.bind(latentValues(theta));
  }

  /** Returns the noise law at θ. */
  public NoiseLaw noiseLaw(double[] theta) {
    return noise.bind(ParameterLayout.of(this, theta).values(theta, Part.NOISE));
  }

  /** Says whether the pair density has a closed form, once any variance regressors are out. */
  public boolean hasClosedFormPairs() {
    return latent instanceof ClosedFormPairs
        && noise.isNormal()
        && !copula
        && second == null
        && observation == null;
  }

  /** Says whether the next variance responds to the present return. */
  public boolean hasLeverage() {
    return copula || latent.bind(starts(latent.parameters())) instanceof LeveragedLaw;
  }

  /** Says whether that leverage is a copula, and not part of the process's own law. */
  public boolean hasCopulaLeverage() {
    return copula;
  }

  /** Returns {@code spec}, which describes this model, with the form of its leverage named. */
  public ModelSpec resolveLeverageForm(ModelSpec spec) {
    return spec.withLeverageForm(
        !spec.leverage() ? LeverageForm.AUTO : copula ? LeverageForm.COPULA : LeverageForm.LINEAR);
  }

  /** Says whether the observation law reads a {@linkplain Series#measure() measure}. */
  public boolean usesMeasure() {
    return observation != null
        && observation.bind(starts(observation.parameters())) instanceof MeasureLaw;
  }

  /** Says whether there is more to it than one continuous process and a noise law. */
  public boolean isVariant() {
    return copula
        || second != null
        || observation != null
        || !varianceRegressors.isEmpty()
        || latent.bind(starts(latent.parameters())) instanceof FiniteStateLaw;
  }

  static double[] starts(List<Parameter> declared) {
    return declared.stream().mapToDouble(parameter -> parameter.starts().get(0)).toArray();
  }

  private List<Parameter> declare() {
    List<Parameter> all = new ArrayList<>(List.of(SIGMA2));
    all.addAll(latent.parameters());
    if (copula) {
      all.add(LEVERAGE);
    }
    if (second != null) {
      second.parameters().forEach(parameter -> all.add(parameter.renamed(parameter.name() + ".2")));
      all.replaceAll(Model::withinReachOfTwo);
    }
    all.addAll(noise.parameters());
    observation().ifPresent(law -> all.addAll(law.parameters()));
    varianceRegressors.forEach(name -> all.add(Parameter.real(varianceName(name), 0).inUnits(-1)));
    return all;
  }

  private static Parameter withinReachOfTwo(Parameter parameter) {
    double range = parameter.upper() - parameter.lower();
    if (parameter.independentValue().isEmpty() || Double.isInfinite(range)) {
      return parameter;
    }
    double margin =
        range * (parameter.name().equals(LEVERAGE.name()) ? LEVERAGE_MARGIN : PERSISTENCE_MARGIN);
    boolean independentAtEnd = parameter.independentValue().getAsDouble() == parameter.lower();
    return parameter.searchedWithin(
        Math.max(parameter.searchLower(), parameter.lower() + (independentAtEnd ? 0 : margin)),
        Math.min(parameter.searchUpper(), parameter.upper() - margin));
  }

  private static String varianceName(String regressor) {
    return "variance." + regressor;
  }

  /** Returns the standard deviation, or 1 if that is 0. */
  private static double deviation(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    double variance =
        Arrays.stream(values).map(value -> (value - mean) * (value - mean)).average().orElse(0);
    return variance > 0 ? Math.sqrt(variance) : 1;
  }
}
