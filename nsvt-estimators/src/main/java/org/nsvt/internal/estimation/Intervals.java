package org.nsvt.internal.estimation;

import org.nsvt.Interval;
import org.nsvt.api.Parameter;

/** Confidence intervals that stay in a parameter's range. */
public final class Intervals {
  private Intervals() {}

  /** Returns the interval that is symmetric on the scale where the range is the whole line. */
  public static Interval around(Parameter parameter, double value, double reach) {
    if (Double.isInfinite(parameter.lower())) {
      return new Interval(value - reach, value + reach);
    }
    double centre = parameter.toReal(value);
    double realReach = Math.min(reach / parameter.scaleAt(value), 300);
    return new Interval(
        parameter.fromReal(centre - realReach), parameter.fromReal(centre + realReach));
  }
}
