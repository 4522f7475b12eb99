package org.nsvt.studies.rolling;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The fit of one response in one window.
 *
 * @param response the name of the response
 * @param window the rows that were fitted
 * @param status whether it worked
 * @param reason why it did not, or else empty
 * @param estimates the coefficients and then the parameters; none if it failed
 * @param objective the method's log-likelihood of the data as fitted, or null if it failed
 * @param order the longest lag, or null if the likelihood has none
 * @param seed the seed of this window's bootstrap, or null if there was none
 * @param scaling what standardised the window, or null if nothing did
 * @param variance the conditional variances, or null if they were not asked for or it did not
 *     converge
 * @param warnings what a reader of the estimates should know
 */
public record WindowFit(
    String response,
    Window window,
    Status status,
    String reason,
    List<WindowEstimate> estimates,
    @Nullable Double objective,
    @Nullable Integer order,
    @Nullable Long seed,
    @Nullable Scaling scaling,
    @Nullable ConditionalVariance variance,
    List<String> warnings)
    implements Serializable {

  /** Whether a window was fitted. */
  public enum Status {
    /** The estimates are a maximum. */
    CONVERGED,
    /** The estimates are only where the search stopped. */
    NOT_CONVERGED,
    /** There are no estimates. */
    FAILED
  }

  /** Copies the lists. */
  public WindowFit {
    estimates = List.copyOf(estimates);
    warnings = List.copyOf(warnings);
  }

  static WindowFit failed(String response, Window window, String reason) {
    return new WindowFit(
        response,
        window,
        Status.FAILED,
        reason,
        List.of(),
        null,
        null,
        null,
        null,
        null,
        List.of());
  }

  /** Says whether the estimates are a maximum. */
  public boolean converged() {
    return status == Status.CONVERGED;
  }

  /** Returns one coefficient or parameter, unless the fit has none of that name. */
  public Optional<WindowEstimate> estimate(String name) {
    return estimates.stream().filter(estimate -> estimate.name().equals(name)).findFirst();
  }
}
