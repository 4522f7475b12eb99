package org.nsvt.studies.backtest;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One fit in a backtest.
 *
 * @param observations how many first returns it was given, and so the index of the first it scores
 * @param converged whether the search reached a maximum
 * @param values the coefficients and parameters in use from then on, in the units of the data
 * @param warnings what a reader should know about it, in whole sentences
 */
public record Refit(
    int observations, boolean converged, Map<String, Double> values, List<String> warnings)
    implements Serializable {
  /** Copies the collections. */
  public Refit {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    warnings = List.copyOf(warnings);
  }
}
