package org.nsvt.studies.rolling;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.nsvt.Fit;
import org.nsvt.api.ClosedFormPairs;
import org.nsvt.api.Model;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.NumericalException;
import org.nsvt.internal.likelihood.Mean;

/**
 * The variance of each return of a window under the model fitted to that window. It is in the
 * squared units of the data, standardised or not, so that windows can be compared. A list is empty
 * where it is infinite or cannot be computed, and the fit's warnings then say why.
 *
 * @param firstRow the table's row for the first value of each list: the second fitted return
 * @param givenPast the variance given all earlier returns of the window, for any model
 * @param givenPrevious Var(Y_t | Y_{t−1}), as the paper plots it (Proposition 2.3, corrected);
 *     empty for a model that has no closed form of it
 */
public record ConditionalVariance(int firstRow, List<Double> givenPast, List<Double> givenPrevious)
    implements Serializable {
  /** Copies the lists. */
  public ConditionalVariance {
    givenPast = List.copyOf(givenPast);
    givenPrevious = List.copyOf(givenPrevious);
  }

  static ConditionalVariance of(Fit fit, Window window, double scale, Consumer<String> warn) {
    ModelSpec spec = fit.model().spec();
    double[] givenPast = new double[0];
    try {
      givenPast = Arrays.stream(fit.filter().predictedVariance()).skip(1).toArray();
    } catch (NumericalException e) {
      warn.accept("There is no variance given the whole past: " + e.getMessage() + ".");
    }
    return new ConditionalVariance(
        window.from() + spec.ar() + 1,
        rescaled(givenPast, scale, warn),
        rescaled(closedForm(fit), scale, warn));
  }

  /** Returns the mean of {@link #givenPast} over the window. */
  public OptionalDouble meanGivenPast() {
    return givenPast.stream().mapToDouble(Double::doubleValue).average();
  }

  /** Returns the mean of {@link #givenPrevious} over the window. */
  public OptionalDouble meanGivenPrevious() {
    return givenPrevious.stream().mapToDouble(Double::doubleValue).average();
  }

  private static double[] closedForm(Fit fit) {
    Model model = fit.model().parts();
    if (!(model.latent() instanceof ClosedFormPairs pairs)
        || model.isVariant()
        || !model.hasClosedFormPairs()) {
      return new double[0];
    }
    double[] values =
        model.latent().parameters().stream()
            .mapToDouble(it -> fit.estimate(it.name()).value())
            .toArray();
    Mean mean = new Mean(fit.model().spec(), fit.model().regressorNames());
    double[] residuals = mean.residuals(mean.coefficients(fit.model().coefficients()), fit.data());
    return pairs
        .varianceGivenPrevious(fit.estimate("sigma2").value(), values)
        .map(variance -> Arrays.stream(residuals, 0, residuals.length - 1).map(variance).toArray())
        .orElseGet(() -> new double[0]);
  }

  private static List<Double> rescaled(double[] variances, double scale, Consumer<String> warn) {
    if (!Arrays.stream(variances).allMatch(Double::isFinite)) {
      warn.accept("The fitted tails are so heavy that the conditional variance is infinite.");
      return List.of();
    }
    return Arrays.stream(variances).mapToObj(variance -> scale * scale * variance).toList();
  }
}
