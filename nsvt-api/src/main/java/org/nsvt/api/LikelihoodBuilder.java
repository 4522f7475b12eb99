package org.nsvt.api;

/** A way to turn a model and data into a function to maximise. */
public interface LikelihoodBuilder extends Component {
  /**
   * Validates and precomputes.
   *
   * @param data the response, with one regressor per coefficient, any intercept included
   * @param order the longest lag, if this builder {@linkplain #usesOrder uses one}
   * @param threads how many threads one evaluation may use; results must not depend on it
   * @throws InvalidInputException if it cannot serve the model, with what would
   */
  Likelihood bind(Model model, Series data, int order, int threads);

  /** Says whether the order matters. */
  default boolean usesOrder() {
    return false;
  }

  /** Says whether it can estimate serial dependence. If not, such parameters are held. */
  default boolean seesDependence() {
    return true;
  }

  /**
   * Says whether it honours, or itself refuses, every part of a {@linkplain Model#isVariant
   * variant}. If not, it is never given one, since it would fit a simpler model in silence.
   */
  default boolean knowsVariants() {
    return false;
  }
}
