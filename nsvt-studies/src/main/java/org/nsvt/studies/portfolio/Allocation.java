package org.nsvt.studies.portfolio;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One portfolio in one window.
 *
 * @param method where its betas came from
 * @param factor the factor whose exposure is limited, or {@link #ALL_FACTORS}
 * @param status how the programme ended
 * @param reason why there is no portfolio, or what else should be known of it; often empty
 * @param weights the weight of each stock, in order, summing to 1; none if there is no portfolio
 * @param exposures Σwᵢβᵢ for each factor, in order, limited or not; none if there is no portfolio
 * @param trainingReturn the maximised sum of daily simple returns, or null if there is no portfolio
 * @param evaluationReturn the simple return of buying at the start of the evaluation period and
 *     holding to its end, as a fraction and before costs; null if there is no portfolio
 * @param leastBound if it is infeasible, the least bound on |wᵢ| at which it would not be; null if
 *     no bound would do
 */
public record Allocation(
    BetaMethod method,
    String factor,
    Status status,
    String reason,
    List<Double> weights,
    List<Double> exposures,
    @Nullable Double trainingReturn,
    @Nullable Double evaluationReturn,
    @Nullable Double leastBound)
    implements Serializable {

  /** The name of the portfolio that is limited on every factor at once. */
  public static final String ALL_FACTORS = "all";

  /** How a programme ended. */
  public enum Status {
    /** The exposure limit decides the weights, and none is on its bound. */
    INTERIOR,
    /** Some weight is on its bound, so another bound would give another portfolio. */
    AT_BOUND,
    /** No weights within the bounds meet the exposure limit. */
    INFEASIBLE,
    /** Fewer than two stocks have betas, or the solver failed. */
    FAILED
  }

  /** Copies the lists. */
  public Allocation {
    weights = List.copyOf(weights);
    exposures = List.copyOf(exposures);
  }

  /** Says whether there is a portfolio, with weights and returns. */
  public boolean solved() {
    return !weights.isEmpty();
  }
}
