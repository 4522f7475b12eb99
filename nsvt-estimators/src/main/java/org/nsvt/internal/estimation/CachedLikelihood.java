package org.nsvt.internal.estimation;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.Likelihood;
import org.nsvt.api.NumericalException;

/**
 * Remembers the last evaluation and the last scores. The optimizer, the test of convergence and the
 * standard errors all ask for them at the maximum.
 */
final class CachedLikelihood implements Likelihood {
  /** The approximation, if there is one. The scores are then its own. */
  final @Nullable CachedLikelihood rough;

  /** Whether this is such an approximation. */
  final boolean isRough;

  private final Likelihood likelihood;
  private double[] evaluatedAt = new double[0];
  private @Nullable String lastFailure;
  private double value;
  private double[] gradient = new double[0];
  private double[] scoredAt = new double[0];
  private double[][] scores = new double[0][];

  CachedLikelihood(Likelihood likelihood) {
    this(likelihood, false);
  }

  private CachedLikelihood(Likelihood likelihood, boolean isRough) {
    this.likelihood = likelihood;
    this.isRough = isRough;
    this.rough =
        isRough
            ? null
            : likelihood
                .approximation()
                .map(quick -> new CachedLikelihood(quick, true))
                .orElse(null);
  }

  @Override
  public double value(double[] theta) {
    return Arrays.equals(theta, evaluatedAt) ? value : recordFailure(() -> likelihood.value(theta));
  }

  @Override
  public double valueAndGradient(double[] theta, double[] out) {
    if (!Arrays.equals(theta, evaluatedAt)) {
      value = recordFailure(() -> likelihood.valueAndGradient(theta, out));
      gradient = out.clone();
      evaluatedAt = theta.clone();
    }
    System.arraycopy(gradient, 0, out, 0, gradient.length);
    return value;
  }

  /** Returns arrays that callers must not change. */
  @Override
  public double[][] scores(double[] theta) {
    if (rough != null) {
      return rough.scores(theta);
    }
    if (!Arrays.equals(theta, scoredAt)) {
      // Let the old scores go first: they are as large as the data.
      scoredAt = new double[0];
      scores = new double[0][];
      scores = recordFailure(() -> likelihood.scores(theta));
      scoredAt = theta.clone();
    }
    return scores;
  }

  @Override
  public double multiplicity() {
    return likelihood.multiplicity();
  }

  @Override
  public boolean isClosedForm() {
    return likelihood.isClosedForm();
  }

  /** Returns why the likelihood last had no value, which may be what stopped a search. */
  Optional<String> lastFailure() {
    return Optional.ofNullable(lastFailure)
        .or(() -> Optional.ofNullable(rough).flatMap(CachedLikelihood::lastFailure));
  }

  private <T> T recordFailure(Supplier<T> evaluation) {
    try {
      return evaluation.get();
    } catch (NumericalException e) {
      lastFailure = e.getMessage();
      throw e;
    }
  }
}
