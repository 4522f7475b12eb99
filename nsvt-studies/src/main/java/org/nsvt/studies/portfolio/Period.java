package org.nsvt.studies.portfolio;

import java.io.Serializable;
import java.util.List;
import org.nsvt.api.InvalidInputException;
import org.nsvt.studies.rolling.Window;

/**
 * Everything about one window of a portfolio study.
 *
 * @param training the rows that gave the betas
 * @param selection those rows and the extra ones after them, whose returns the weights maximise
 * @param evaluation the rows after those, over which the portfolios are held
 * @param betas the betas by each method of each stock
 * @param allocations the portfolio by each method for each factor
 */
public record Period(
    Window training,
    Window selection,
    Window evaluation,
    List<Betas> betas,
    List<Allocation> allocations)
    implements Serializable {
  /** Copies the lists. */
  public Period {
    betas = List.copyOf(betas);
    allocations = List.copyOf(allocations);
  }

  /** Returns the portfolio by one method for one factor, or for {@link Allocation#ALL_FACTORS}. */
  public Allocation allocation(BetaMethod method, String factor) {
    return allocations.stream()
        .filter(allocation -> allocation.method() == method && allocation.factor().equals(factor))
        .findFirst()
        .orElseThrow(() ->
            new InvalidInputException(
                "this study has no portfolio by " + method + " for '" + factor + "'"));
  }
}
