package org.nsvt.studies.montecarlo;

import java.io.Serializable;
import java.util.Map;
import org.nsvt.Estimate;
import org.nsvt.Fit;

/**
 * One fit of one sample. The arrays follow the order of the true values, and are empty if it
 * failed.
 *
 * @param stdErrors NaN where there is none
 * @param marks a sum of the constants here
 * @param failure why the fit failed, or empty
 */
record Attempt(double[] values, double[] stdErrors, byte[] marks, double seconds, String failure)
    implements Serializable {
  static final int ESTIMATED = 1;
  static final int AT_EDGE = 2;
  static final int COVERED = 4;

  static Attempt of(Fit fit, Map<String, Double> truth, double seconds) {
    if (!fit.converged()) {
      return failed("it did not converge in " + fit.iterations() + " iterations", seconds);
    }
    double[] values = new double[truth.size()];
    double[] stdErrors = new double[values.length];
    byte[] marks = new byte[values.length];
    int k = 0;
    for (Map.Entry<String, Double> entry : truth.entrySet()) {
      Estimate estimate = fit.estimate(entry.getKey());
      int status =
          switch (estimate.status()) {
            case ESTIMATED -> ESTIMATED;
            case AT_EDGE -> ESTIMATED | AT_EDGE;
            case FIXED, NOT_ESTIMATED -> 0;
          };
      boolean covered = estimate.interval().filter(i -> i.contains(entry.getValue())).isPresent();
      values[k] = estimate.value();
      stdErrors[k] = estimate.stdError().orElse(Double.NaN);
      marks[k++] = (byte) (status | (covered ? COVERED : 0));
    }
    return new Attempt(values, stdErrors, marks, seconds, "");
  }

  static Attempt failed(String reason, double seconds) {
    return new Attempt(new double[0], new double[0], new byte[0], seconds, reason);
  }

  boolean succeeded() {
    return values.length > 0;
  }

  boolean has(int mark, int k) {
    return (marks[k] & mark) != 0;
  }
}
