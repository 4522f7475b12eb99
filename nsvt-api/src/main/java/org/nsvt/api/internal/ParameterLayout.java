package org.nsvt.api.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nsvt.api.Model;
import org.nsvt.api.Parameter;

/** Where each value sits in θ: the coefficients of the mean, {@code sigma2}, then each part. */
public final class ParameterLayout {
  /** The parts of a model that have parameters, in their order in θ. */
  public enum Part {
    LATENT,
    COPULA,
    SECOND,
    NOISE,
    OBSERVATION,
    VARIANCE
  }

  private final Model model;
  private final List<Parameter> parameters;
  private final int coefficients;

  private ParameterLayout(Model model, int coefficients) {
    this.model = model;
    this.parameters = model.parameters();
    this.coefficients = coefficients;
  }

  /** Returns the layout of a model whose mean has this many coefficients. */
  public static ParameterLayout of(Model model, int coefficients) {
    return new ParameterLayout(model, coefficients);
  }

  /** Returns the layout of a given θ. */
  public static ParameterLayout of(Model model, double[] theta) {
    return of(model, theta.length - model.parameters().size());
  }

  /** Returns the length of θ. */
  public int size() {
    return coefficients + parameters.size();
  }

  /** Returns the number of coefficients. Coefficient j is element j. */
  public int coefficients() {
    return coefficients;
  }

  /** Returns the index of {@code sigma2}. */
  public int sigma2() {
    return coefficients;
  }

  /** Returns the indices of the model's parameters, which are all but the coefficients. */
  public int[] parameters() {
    return IntStream.range(sigma2(), size()).toArray();
  }

  /** Returns the indices of a part's parameters, in its own order. */
  public int[] indices(Part part) {
    int first = first(part);
    return IntStream.range(first, first + count(part)).toArray();
  }

  /** Returns the values of a part's parameters. */
  public double[] values(double[] theta, Part part) {
    int first = first(part);
    return Arrays.copyOfRange(theta, first, first + count(part));
  }

  /** Says whether element k is a coefficient of the mean. */
  public boolean isCoefficient(int k) {
    return k < coefficients;
  }

  /** Says whether element k is neither a coefficient of the mean nor σ². */
  public boolean isShape(int k) {
    return k > sigma2();
  }

  /** Returns the declaration of element k, which must not be a coefficient. */
  public Parameter parameter(int k) {
    return parameters.get(k - coefficients);
  }

  private int first(Part part) {
    int first = sigma2() + 1;
    for (Part earlier : Part.values()) {
      first += earlier.compareTo(part) < 0 ? count(earlier) : 0;
    }
    return first;
  }

  private int count(Part part) {
    return switch (part) {
      case LATENT -> model.latent().parameters().size();
      case COPULA -> model.hasCopulaLeverage() ? 1 : 0;
      case SECOND -> model.secondLatent().map(process -> process.parameters().size()).orElse(0);
      case NOISE -> model.noise().parameters().size();
      case OBSERVATION -> model.observation().map(law -> law.parameters().size()).orElse(0);
      case VARIANCE -> model.varianceRegressors().size();
    };
  }
}
