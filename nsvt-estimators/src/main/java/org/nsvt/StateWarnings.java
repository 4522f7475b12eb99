package org.nsvt;

import java.util.List;
import org.nsvt.core.internal.grid.StateLaw;

/** What filters and forecasts both have to say about a law of the state. */
final class StateWarnings {
  static final String INFINITE_VARIANCE =
      "The predictive variance is infinite: the tails of this model are too heavy for one to exist (for inverse-gamma, that is when nu is at most 2).";

  static final String EXPLOSIVE_LEVERAGE =
      "Linear leverage moves the log variance in proportion to the shock, so with heavy-tailed noise an extreme return implies an infinite variance, and risk figures that no market would show. Fit with --leverage-form copula, which keeps them in bounds.";

  private StateWarnings() {}

  /** Returns a warning if the variance can hardly move, as when ρ is at its upper edge. */
  static List<String> ofPersistence(StateLaw law) {
    return law.isFrozen()
        ? List.of(
            "The model is so persistent that it treats volatility as constant. If that was not meant, fit by the method exact or at a higher order.")
        : List.of();
  }
}
