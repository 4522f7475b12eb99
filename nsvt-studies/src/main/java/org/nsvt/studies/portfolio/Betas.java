package org.nsvt.studies.portfolio;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The betas of one stock in one training window, by one method. They are those of the paper's
 * regressions (11) and (12).
 *
 * @param method the method
 * @param stock the stock
 * @param values the beta on each factor, in order, as the programme used it; none if it failed
 * @param penalty the penalty of ridge or the LASSO on standardised data, or else null
 * @param reason why there are no values, or else empty
 */
public record Betas(
    BetaMethod method, String stock, List<Double> values, @Nullable Double penalty, String reason)
    implements Serializable {
  /** Copies the list. */
  public Betas {
    values = List.copyOf(values);
  }

  /** Says whether there are values. A stock without them gets no weight. */
  public boolean fitted() {
    return !values.isEmpty();
  }
}
