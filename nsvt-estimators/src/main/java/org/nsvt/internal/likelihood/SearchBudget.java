package org.nsvt.internal.likelihood;

import java.util.function.Supplier;
import org.nsvt.api.Likelihood;
import org.nsvt.api.NumericalException;

/**
 * Bounds the work of each search of a fit. A limit on iterations alone does not, since a grid can
 * grow ten-thousandfold towards a bound of the parameters. Work is counted in grid nodes, summed
 * over passes, so the outcome does not depend on the machine or the series' length. Not
 * thread-safe.
 */
public final class SearchBudget {
  /** The limit of a search, unless it is renewed with another. */
  public static final long MAX_NODES = 1_000_000;

  // Another start for the same search gets a multiple of the first one's work, but at least enough
  // for some hundred passes on an ordinary grid. One that needs more is drifting towards a bound.
  private static final int RESTART_FACTOR = 4;
  private static final long MIN_RESTART_NODES = 20_000;

  private long limit = MAX_NODES;
  private long spentNodes;
  private boolean searching;

  /** Returns the budget of a likelihood, which a likelihood without a grid never spends. */
  public static SearchBudget of(Likelihood likelihood) {
    return likelihood instanceof GridLikelihood grid ? grid.budget : new SearchBudget();
  }

  /** Runs a search, in which an evaluation beyond the budget throws {@link NumericalException}. */
  public <T> T enforce(Supplier<T> search) {
    searching = true;
    try {
      return search.get();
    } finally {
      searching = false;
    }
  }

  /** Returns the work that another start may take, if the last search was the first. */
  public long getRestartLimit() {
    return Math.clamp(RESTART_FACTOR * spentNodes, MIN_RESTART_NODES, MAX_NODES);
  }

  /** Begins the count for another search, with this limit on its grid nodes. */
  public void renew(long nodeLimit) {
    limit = nodeLimit;
    spentNodes = 0;
  }

  void charge(long nodeCount) {
    if (!searching) {
      return;
    }
    if (spentNodes + nodeCount > limit) {
      throw new NumericalException(
          "it reached its limit of "
              + limit
              + " grid nodes, summed over passes; use a simpler model, or fix a parameter that tends to a bound");
    }
    spentNodes += nodeCount;
  }
}
