package org.nsvt.multivariate.internal.estimation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.nsvt.Estimate;
import org.nsvt.api.Model;
import org.nsvt.api.Parameter;
import org.nsvt.api.internal.ParameterLayout;

/**
 * One set of dynamics for all the series: the median of their own estimates. A few thousand returns
 * say little about persistence, and the errors of several series partly cancel.
 */
public final class SharedDynamics {
  /** The parts whose parameters have no units. */
  private static final List<ParameterLayout.Part> SHARED =
      List.of(
          ParameterLayout.Part.LATENT,
          ParameterLayout.Part.COPULA,
          ParameterLayout.Part.SECOND,
          ParameterLayout.Part.NOISE);

  private SharedDynamics() {}

  /** Returns the medians by name, of the parameters that some series estimated. */
  public static Map<String, Double> of(Model model, List<MarginFits.Result> fits) {
    ParameterLayout layout = ParameterLayout.of(model, 0);
    Map<String, Double> medians = new LinkedHashMap<>();
    for (ParameterLayout.Part part : SHARED) {
      for (int k : layout.indices(part)) {
        Parameter parameter = layout.parameter(k);
        double[] sorted =
            fits.stream()
                .map(fit -> fit.parameters().get(k))
                .filter(SharedDynamics::wasEstimated)
                .mapToDouble(estimate -> parameter.toReal(estimate.value()))
                .sorted()
                .toArray();
        if (sorted.length > 0) {
          double middle = (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
          medians.put(parameter.name(), parameter.fromReal(middle));
        }
      }
    }
    return medians;
  }

  /** Returns a fit with the shared values in place of those that it estimated. */
  public static MarginFits.Result apply(Map<String, Double> shared, MarginFits.Result fit) {
    Set<String> replaced = new HashSet<>();
    List<Estimate> parameters = new ArrayList<>();
    for (Estimate own : fit.parameters()) {
      Double value = wasEstimated(own) ? shared.get(own.name()) : null;
      parameters.add(
          value == null ? own : Estimate.of(own.name(), value, Estimate.Status.ESTIMATED));
      if (value != null) {
        replaced.add(own.name());
      }
    }
    // A warning about one parameter begins with its name, and no longer bears on the model.
    List<String> warnings =
        fit.warnings().stream().filter(text -> !replaced.contains(text.split(" ", 2)[0])).toList();
    return new MarginFits.Result(
        fit.spec(), fit.coefficients(), parameters, fit.converged(), warnings);
  }

  private static boolean wasEstimated(Estimate estimate) {
    return estimate.status() == Estimate.Status.ESTIMATED
        || estimate.status() == Estimate.Status.AT_EDGE;
  }
}
