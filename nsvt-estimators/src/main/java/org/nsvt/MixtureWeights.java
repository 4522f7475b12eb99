package org.nsvt;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.NumericalException;

/** The probabilities of the parts of a mixture, and the moments that follow from theirs. */
final class MixtureWeights {
  /** They sum to 1. */
  final double[] values;

  MixtureWeights(double[] weights, int parts) {
    double total = Arrays.stream(weights).sum();
    if (weights.length != parts
        || !(total > 0 && Double.isFinite(total))
        || Arrays.stream(weights).anyMatch(weight -> weight < 0)) {
      throw new InvalidInputException(
          "a mixture of "
              + parts
              + " needs as many finite weights, none negative and not all 0, but they were "
              + Arrays.toString(weights));
    }
    this.values = Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  <T> double mean(List<T> parts, ToDoubleFunction<T> mean) {
    double sum = 0;
    for (int k = 0; k < values.length; k++) {
      sum += values[k] == 0 ? 0 : values[k] * mean.applyAsDouble(parts.get(k));
    }
    if (Double.isNaN(sum)) {
      throw new NumericalException(
          "the forecast has no mean: it is infinite under the models, with opposite signs");
    }
    return sum;
  }

  <T> double variance(List<T> parts, ToDoubleFunction<T> mean, ToDoubleFunction<T> variance) {
    double centre = mean(parts, mean);
    return Double.isInfinite(centre)
        ? Double.POSITIVE_INFINITY
        : mean(
            parts,
            part -> variance.applyAsDouble(part) + Math.pow(mean.applyAsDouble(part) - centre, 2));
  }
}
