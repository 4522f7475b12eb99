package org.nsvt.api;

import java.util.List;

/** A family of laws for the shock ε, each with mean 0 and variance 1. */
public interface Noise extends Component {
  /** Returns its parameters. */
  List<Parameter> parameters();

  /** Returns the law at these values, which are in range and in the order of the parameters. */
  NoiseLaw bind(double[] values);

  /** Says whether this is the standard normal law, which closed-form densities assume. */
  default boolean isNormal() {
    return false;
  }
}
