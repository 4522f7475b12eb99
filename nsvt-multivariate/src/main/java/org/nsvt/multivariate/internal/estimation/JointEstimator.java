package org.nsvt.multivariate.internal.estimation;

import org.nsvt.Fitter;

/** The capability of a dependence to fit itself, together with the means of its series. */
public interface JointEstimator {
  /** Refuses settings that it cannot honour. */
  void check(Fitter fitter);

  /** Fits the model. */
  Findings fit(Request request, Regressions means);
}
