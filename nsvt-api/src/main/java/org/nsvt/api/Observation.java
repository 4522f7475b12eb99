package org.nsvt.api;

import java.util.List;
import java.util.Map;

/**
 * A family of laws for what is observed, given the variance s² that the latent state implies.
 * Without one, the residual is e = s·ε and nothing else is seen.
 */
public interface Observation extends Component {
  /** Returns its parameters. Mark those in the data's units with {@link Parameter#inUnits}. */
  List<Parameter> parameters();

  /** Returns the law at these values, which are in range and in the order of the parameters. */
  ObservationLaw bind(double[] values);

  /** Says whether it is defined for normal noise only. Other noise is then refused. */
  default boolean needsNormalNoise() {
    return false;
  }

  /** Returns starting values, by name, for any parameters that the data should place. */
  default Map<String, Double> starts(Series data) {
    return Map.of();
  }
}
