package org.nsvt.studies.portfolio;

import java.util.Locale;

/** Where the betas of a stock come from. */
public enum BetaMethod {
  /** The stochastic-volatility regression, with any model and estimator. */
  NSVT,
  /** Ridge regression. */
  RIDGE,
  /** The LASSO. */
  LASSO;

  /** Returns the name in lower case, as options and output have it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
