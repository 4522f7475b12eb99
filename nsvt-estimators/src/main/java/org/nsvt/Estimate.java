package org.nsvt;

import java.io.Serializable;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.nsvt.core.internal.StandardNormal;
import org.nsvt.core.internal.StudentT;

/** One coefficient or parameter of a fit. Where something is absent, the fit's warnings say why. */
public final class Estimate implements Serializable {
  private static final long serialVersionUID = 1L;

  /** How a value came about. */
  public enum Status {
    /** It was estimated, and is inside its range. */
    ESTIMATED,
    /** It was estimated, and the search reached the edge of its range. */
    AT_EDGE,
    /** The user fixed it. */
    FIXED,
    /** The likelihood cannot see it, and it has the value that removes serial dependence. */
    NOT_ESTIMATED
  }

  private final String name;
  private final double value;
  private final Status status;
  private final double stdError;
  private final @Nullable Interval interval;
  private final @Nullable Double degreesOfFreedom;

  private Estimate(
      String name,
      double value,
      Status status,
      double stdError,
      @Nullable Interval interval,
      @Nullable Double degreesOfFreedom) {
    this.name = name;
    this.value = value;
    this.status = status;
    this.stdError = stdError;
    this.interval = interval;
    this.degreesOfFreedom = degreesOfFreedom;
  }

  /** Returns an estimate that has no standard error. */
  public static Estimate of(String name, double value, Status status) {
    return new Estimate(name, value, status, 0, null, null);
  }

  /**
   * Returns a copy with a standard error and a confidence interval.
   *
   * @param degreesOfFreedom those of the t test against zero, infinite for a normal test, or empty
   *     if zero is no hypothesis to test
   */
  public Estimate withError(double stdError, Interval interval, OptionalDouble degreesOfFreedom) {
    return new Estimate(
        name,
        value,
        status,
        stdError,
        interval,
        degreesOfFreedom.isPresent() ? degreesOfFreedom.getAsDouble() : null);
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns the value, in the units of the data. */
  public double value() {
    return value;
  }

  /** Returns how the value came about. */
  public Status status() {
    return status;
  }

  /** Returns the standard error. */
  public OptionalDouble stdError() {
    return interval == null ? OptionalDouble.empty() : OptionalDouble.of(stdError);
  }

  /** Returns the confidence interval, which lies within the parameter's range. */
  public Optional<Interval> interval() {
    return Optional.ofNullable(interval);
  }

  /** Returns the two-sided p-value against zero, if zero is in range and this is no persistence. */
  public OptionalDouble pValue() {
    if (degreesOfFreedom == null) {
      return OptionalDouble.empty();
    }
    double statistic = -Math.abs(value / stdError);
    return OptionalDouble.of(
        2
            * (Double.isInfinite(degreesOfFreedom)
                ? StandardNormal.cdf(statistic)
                : StudentT.cdf(degreesOfFreedom, statistic)));
  }

  /** Returns the degrees of freedom behind the p-value, which are infinite for a normal test. */
  public OptionalDouble degreesOfFreedom() {
    return degreesOfFreedom == null ? OptionalDouble.empty() : OptionalDouble.of(degreesOfFreedom);
  }

  @Override
  public String toString() {
    return name + " = " + value + (interval == null ? "" : " (" + stdError + ")");
  }

  boolean isFree() {
    return status == Status.ESTIMATED || status == Status.AT_EDGE;
  }
}
