package org.nsvt.internal.bayes;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.nsvt.api.Model;
import org.nsvt.api.internal.ParameterLayout;
import org.nsvt.api.internal.ParameterLayout.Part;
import org.nsvt.internal.estimation.FactorOrder;

/**
 * The two copies of one process in a sum, which can swap places. If that changes neither the
 * likelihood nor the prior, the posterior has two equal halves. Only the half with the less
 * persistent copy first is then sampled, at twice its density.
 *
 * @param first the coordinates of the first copy, or none if there are no two free copies
 * @param second those of the second
 * @param orderedBy which of each copy's coordinates puts them in order, or −1 if they differ
 */
record Twins(int[] first, int[] second, int orderedBy) implements Serializable {
  static Twins of(Model model, ParameterLayout layout, List<Coordinate> coordinates) {
    List<Integer> elements = coordinates.stream().map(Coordinate::element).toList();
    int[] first = IntStream.of(layout.indices(Part.LATENT)).map(elements::indexOf).toArray();
    int[] second = IntStream.of(layout.indices(Part.SECOND)).map(elements::indexOf).toArray();
    if (first.length == 0
        || model.secondLatent().filter(model.latent()::equals).isEmpty()
        || IntStream.concat(IntStream.of(first), IntStream.of(second)).anyMatch(i -> i < 0)) {
      return new Twins(new int[0], new int[0], -1);
    }
    boolean alike =
        !model.hasLeverage()
            && IntStream.range(0, first.length)
                .allMatch(j ->
                    coordinates.get(first[j]).prior().matches(coordinates.get(second[j]).prior()));
    return new Twins(first, second, alike ? FactorOrder.persistence(model) : -1);
  }

  /** Says whether the copies can be told apart, so that a swap may lead to another peak. */
  boolean differ() {
    return first.length > 0 && orderedBy < 0;
  }

  /** Returns the log of what the density is multiplied by at a point. */
  double logFactor(double[] point) {
    if (orderedBy < 0) {
      return 0;
    }
    return point[first[orderedBy]] <= point[second[orderedBy]]
        ? Math.log(2)
        : Double.NEGATIVE_INFINITY;
  }

  double[] swapped(Inference inference, double[] point) {
    double[] theta = inference.theta(point);
    double[] other = theta.clone();
    for (int j = 0; j < first.length; j++) {
      int a = inference.coordinates().get(first[j]).element();
      int b = inference.coordinates().get(second[j]).element();
      other[a] = theta[b];
      other[b] = theta[a];
    }
    return inference.point(other);
  }
}
