package org.nsvt.internal.forecast;

import org.nsvt.Risk;

/** The law of a future return, or of a sum of them. */
public interface ReturnLaw {
  /** Returns P(Y ≤ y). */
  double cdf(double y);

  /** Returns the log density at y. */
  double logDensity(double y);

  /** Returns the value that is undercut with probability {@code level}, in (0, 1). */
  double quantile(double level);

  /** Returns the quantile at {@code level} and the mean below it. */
  Risk risk(double level);
}
