package org.nsvt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.nsvt.api.LatentProcess;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Parameter;
import org.nsvt.internal.likelihood.Mean;

/**
 * Where a model can start so as to be at least as likely as a fit of one that it contains. It goes
 * by the names of parameters, so it serves a plugin's components too.
 */
final class Nesting {
  /** Each parameter without a zero doubles the starts, and each costs a pass of the filter. */
  private static final int MAX_STARTS = 64;

  private final Nsvt nsvt;
  private final ModelSpec spec;
  private final List<Parameter> parameters = new ArrayList<>();

  Nesting(Nsvt nsvt, ModelSpec spec, List<String> regressors) {
    this.nsvt = nsvt;
    this.spec = spec;
    parameters.addAll(new Mean(spec, regressors).parameters());
    parameters.addAll(nsvt.parameters(spec));
  }

  int size() {
    return parameters.size();
  }

  /** Says whether the fit is of the same process, and has only some of this model's parameters. */
  boolean mayContain(Comparison.Row smaller) {
    return smaller.estimates().size() < parameters.size()
        && firstProcess(smaller.spec()).equals(firstProcess(spec))
        && smaller.estimates().stream()
            .allMatch(
                estimate -> parameters.stream().anyMatch(it -> it.name().equals(estimate.name())));
  }

  /**
   * Returns the fit's values with each choice of null values for the other parameters. A null value
   * is 0, as for a skew or leverage, or else an end of the range, as for degrees of freedom or the
   * rate of jumps. The likelihood tells which end, and a fit goes as near it as its search does.
   */
  List<Map<String, Double>> starts(Comparison.Row smaller) {
    Map<String, Double> fitted = new HashMap<>();
    smaller.estimates().forEach(estimate -> fitted.put(estimate.name(), estimate.value()));
    List<Map<String, Double>> starts = List.of(Map.of());
    for (Parameter parameter : parameters) {
      Double value = fitted.get(parameter.name());
      List<Double> choices = value != null ? List.of(value) : nullValues(parameter);
      starts =
          starts.stream()
              .flatMap(
                  start -> choices.stream().map(choice -> with(start, parameter.name(), choice)))
              .limit(MAX_STARTS)
              .toList();
    }
    return starts;
  }

  private LatentProcess firstProcess(ModelSpec model) {
    return nsvt.resolve(model.withLeverage(false)).latent();
  }

  private static List<Double> nullValues(Parameter parameter) {
    return parameter.lower() < 0 && parameter.upper() > 0
        ? List.of(0.0)
        : List.of(parameter.lower(), parameter.upper());
  }

  private static Map<String, Double> with(Map<String, Double> start, String name, double value) {
    Map<String, Double> longer = new HashMap<>(start);
    longer.put(name, value);
    return longer;
  }
}
