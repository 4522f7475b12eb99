package org.nsvt.api;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What a component declares about one of its parameters: a name, an open range and where to start.
 * Estimation runs on the whole real line, through {@link #toReal} and {@link #fromReal}.
 */
public final class Parameter {
  /** A logit of 16 is 1e-7 from the end of a range: closer than any sample can resolve. */
  private static final double LOGIT_LIMIT = 16;

  /**
   * How far, as a log, a half-bounded parameter is followed from its start: a factor of 160,000.
   */
  private static final double LOG_LIMIT = 12;

  private static final double ASINH_LIMIT = 10;

  private final String name;
  private final double lower;
  private final double upper;
  private final List<Double> starts;
  private final OptionalDouble independentValue;
  private final double searchLower;
  private final double searchUpper;
  private final int unitPower;

  /** The size of an ordinary value of a parameter that has no bounds. */
  private final double unit;

  private Parameter(String name, double lower, double upper, double start) {
    this.name = name;
    this.lower = lower;
    this.upper = upper;
    this.starts = List.of(check(start));
    this.independentValue = OptionalDouble.empty();
    this.unitPower = 0;
    this.unit = 1;
    boolean halfBounded = Double.isFinite(lower) && !Double.isFinite(upper);
    double centre = halfBounded ? toReal(start) : 0;
    double reach = halfBounded ? LOG_LIMIT : Double.isFinite(upper) ? LOGIT_LIMIT : ASINH_LIMIT;
    this.searchLower = fromReal(centre - reach);
    this.searchUpper = fromReal(centre + reach);
  }

  private Parameter(
      Parameter base,
      List<Double> starts,
      OptionalDouble independentValue,
      double searchLower,
      double searchUpper) {
    this.name = base.name;
    this.lower = base.lower;
    this.upper = base.upper;
    this.starts = List.copyOf(starts);
    this.independentValue = independentValue;
    this.searchLower = searchLower;
    this.searchUpper = searchUpper;
    this.unitPower = base.unitPower;
    this.unit = base.unit;
  }

  private Parameter(Parameter base, String name, int unitPower, double factor) {
    this.name = name;
    this.lower = base.lower;
    this.upper = base.upper;
    this.starts = base.starts.stream().map(start -> factor * start).toList();
    this.independentValue = base.independentValue;
    this.searchLower = factor * base.searchLower;
    this.searchUpper = factor * base.searchUpper;
    this.unitPower = unitPower;
    this.unit = factor * base.unit;
  }

  /** Declares a parameter that may take any real value. */
  public static Parameter real(String name, double start) {
    return new Parameter(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, start);
  }

  /**
   * Declares a real parameter whose ordinary values reach {@code size}. A search treats it as
   * linear up to there, and not only up to 1, which keeps straight any valley that it shares with
   * another.
   */
  public static Parameter real(String name, double start, double size) {
    return new Parameter(
        real(name, start / size), name, 0, above("the size of " + name, 0, 1).check(size));
  }

  /** Declares a parameter in (lower, ∞). */
  public static Parameter above(String name, double lower, double start) {
    return new Parameter(name, lower, Double.POSITIVE_INFINITY, start);
  }

  /** Declares a parameter in (lower, upper), where both are finite. */
  public static Parameter between(String name, double lower, double upper, double start) {
    if (!(Double.isFinite(lower) && Double.isFinite(upper))) {
      throw new InvalidInputException(
          "the range of " + name + " must be finite; use above or real for an open end");
    }
    return new Parameter(name, lower, upper, start);
  }

  /** Returns this parameter with more starting values. A fit begins at the most likely one. */
  public Parameter orStartingAt(double... more) {
    List<Double> all = new ArrayList<>(starts);
    for (double value : more) {
      all.add(check(value));
    }
    return new Parameter(this, all, independentValue, searchLower, searchUpper);
  }

  /**
   * Marks this parameter as governing serial dependence, of which there is none at {@code value}.
   * The marginal likelihood holds it there, or at the edge of the search if that is nearer.
   */
  public Parameter independentAt(double value) {
    return new Parameter(this, starts, OptionalDouble.of(value), searchLower, searchUpper);
  }

  /** Returns this parameter with other values at which a search stops and reports an edge. */
  public Parameter searchedWithin(double from, double to) {
    return new Parameter(this, starts, independentValue, check(from), check(to));
  }

  /**
   * Marks this parameter as being in the units of the returns to a power: 1 for the size of a jump,
   * −1 for a coefficient of the variance in the mean. Its starts and its search are then read as
   * multiples of a typical return to that power, so a fit is the same in any units.
   *
   * @throws InvalidInputException unless its range is the whole line or (0, ∞)
   */
  public Parameter inUnits(int power) {
    if (Double.isFinite(upper) || (Double.isFinite(lower) && lower != 0)) {
      throw new InvalidInputException(
          name + " can follow the units of the data only if it is real, or above 0");
    }
    return new Parameter(this, name, power, 1);
  }

  /** Returns the name that options and output use. */
  public String name() {
    return name;
  }

  /** Returns the lower end of the range, which is excluded and may be infinite. */
  public double lower() {
    return lower;
  }

  /** Returns the upper end of the range, which is excluded and may be infinite. */
  public double upper() {
    return upper;
  }

  /** Returns the starting values, the usual one first. */
  public List<Double> starts() {
    return starts;
  }

  /** Returns the value that removes serial dependence, if this parameter governs it. */
  public OptionalDouble independentValue() {
    return independentValue;
  }

  /** Returns whether {@code value} is the searchable value nearest to the independent one. */
  public boolean removesDependence(double value) {
    return independentValue.isPresent()
        && value == Math.clamp(independentValue.getAsDouble(), searchLower, searchUpper);
  }

  /** Returns the value at which a search has reached the lower edge of the range. */
  public double searchLower() {
    return searchLower;
  }

  /** Returns the value at which a search has reached the upper edge of the range. */
  public double searchUpper() {
    return searchUpper;
  }

  /**
   * Returns {@code value} if it is in range.
   *
   * @throws InvalidInputException if it is not, or is NaN
   */
  public double check(double value) {
    if (!(value > lower && value < upper)) {
      throw new InvalidInputException(
          name + " must lie in (" + text(lower) + ", " + text(upper) + ") but was " + text(value));
    }
    return value;
  }

  /** Maps the range onto the real line: by a logit, a log or asinh, for two, one or no ends. */
  public double toReal(double value) {
    if (Double.isFinite(upper)) {
      return Math.log((value - lower) / (upper - value));
    }
    if (Double.isFinite(lower)) {
      return Math.log(value - lower);
    }
    double size = Math.abs(value) / unit;
    return Math.copySign(Math.log(size + Math.hypot(1, size)), value);
  }

  /** Returns the inverse of {@link #toReal}. */
  public double fromReal(double real) {
    if (Double.isFinite(upper)) {
      return lower + (upper - lower) / (1 + Math.exp(-real));
    }
    return Double.isFinite(lower) ? lower + Math.exp(real) : unit * Math.sinh(real);
  }

  /** Returns the slope of {@link #fromReal} where it gives {@code value}: a natural step there. */
  public double scaleAt(double value) {
    if (Double.isFinite(upper)) {
      return (value - lower) * (upper - value) / (upper - lower);
    }
    return Double.isFinite(lower) ? value - lower : Math.hypot(unit, value);
  }

  Parameter renamed(String other) {
    return new Parameter(this, other, unitPower, 1);
  }

  /** Returns this parameter for data whose typical size is {@code scale}. */
  Parameter forScale(double scale) {
    return unitPower == 0 ? this : new Parameter(this, name, 0, Math.pow(scale, unitPower));
  }

  private static String text(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "infinity" : "-infinity";
    }
    return Math.abs(value) < 1e9 && value == Math.rint(value)
        ? Long.toString((long) value)
        : Double.toString(value);
  }
}
