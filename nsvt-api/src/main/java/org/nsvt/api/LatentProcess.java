package org.nsvt.api;

import java.util.List;
import java.util.Optional;

/**
 * A family of stationary Markov processes for the log variance h = log V.
 *
 * <p>Its {@link LatentLaw} is enough for every likelihood, filter, forecast and study. It may also
 * implement {@link ClosedFormMarginal}, {@link ClosedFormPairs} or {@link ClosedFormEm}.
 */
public interface LatentProcess extends Component {
  /** Returns its parameters. The overall scale is not among them: {@code sigma2} sets that. */
  List<Parameter> parameters();

  /** Returns the law at these values, which are in range and in the order of the parameters. */
  LatentLaw bind(double[] values);

  /** Returns the variant that binds a {@link LeveragedLaw}, if there is one. */
  default Optional<LatentProcess> withLeverage() {
    return Optional.empty();
  }
}
