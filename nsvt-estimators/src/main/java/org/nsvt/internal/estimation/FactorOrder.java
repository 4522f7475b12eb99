package org.nsvt.internal.estimation;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nsvt.api.Model;
import org.nsvt.api.Parameter;
import org.nsvt.api.internal.ParameterLayout;

/**
 * Two copies of one process can swap places unless leverage tells them apart, so they are ordered.
 */
public final class FactorOrder {
  private FactorOrder() {}

  /** Returns a copy of θ in which the less persistent of such copies comes first. */
  public static double[] fastFirst(Model model, double[] theta, boolean[] free) {
    ParameterLayout layout = ParameterLayout.of(model, theta);
    int[] first = layout.indices(ParameterLayout.Part.LATENT);
    int[] second = layout.indices(ParameterLayout.Part.SECOND);
    double[] ordered = theta.clone();
    if (!model.secondLatent().equals(Optional.of(model.latent()))
        || model.hasLeverage()
        || first.length == 0
        || IntStream.range(0, first.length).anyMatch(j -> !free[first[j]] || !free[second[j]])) {
      return ordered;
    }
    int key = persistence(model);
    for (int j = 0; j < first.length && theta[first[key]] > theta[second[key]]; j++) {
      ordered[first[j]] = theta[second[j]];
      ordered[second[j]] = theta[first[j]];
    }
    return ordered;
  }

  /**
   * Returns which parameter of the process orders its copies: its persistence, or else its first.
   */
  public static int persistence(Model model) {
    List<Parameter> declared = model.latent().parameters();
    return IntStream.range(0, declared.size())
        .filter(j -> declared.get(j).independentValue().isPresent())
        .findFirst()
        .orElse(0);
  }
}
