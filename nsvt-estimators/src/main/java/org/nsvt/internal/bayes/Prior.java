package org.nsvt.internal.bayes;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Optional;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Parameter;

/** The prior of one parameter: a law of some function of it, cut to its range and normalised. */
public final class Prior implements Serializable {
  private static final long serialVersionUID = 1L;

  /** With less than this inside the range, the prior is a mistake, and its constant is rounding. */
  private static final double LEAST_MASS = 1e-9;

  private final String name;
  private final PriorScale scale;
  private final PriorFamily family;
  private final double a;
  private final double b;

  /** What stretches a beta law over the range. They are 0 and 1 for the other families. */
  private final double shift;

  private final double stretch;
  private final double lower;
  private final double upper;
  private final double massBelow;
  private final double mass;
  private final double logConstant;

  /** Throws {@link InvalidInputException} with the reason, if it is no law for this parameter. */
  Prior(Parameter parameter, PriorScale scale, PriorFamily family, double a, double b) {
    this.name = parameter.name();
    this.scale = scale;
    this.family = family;
    this.a = a;
    this.b = b;
    Optional<String> objection = family.objection(a, b);
    if (objection.isPresent()) {
      throw new InvalidInputException(objection.get());
    } else if (scale != PriorScale.PLAIN && parameter.lower() < 0) {
      throw new InvalidInputException(
          name + " can be negative, so state its prior for " + name + " itself");
    }
    double from = scale.apply(parameter.lower());
    double to = scale.apply(parameter.upper());
    String range = scale.target(name) + " lies in (" + text(from) + ", " + text(to) + ")";
    this.shift = family == PriorFamily.BETA ? from : 0;
    this.stretch = family == PriorFamily.BETA ? to - from : 1;
    if (Double.isInfinite(stretch)) {
      throw new InvalidInputException("a beta law needs a finite range, but " + range);
    }
    this.massBelow = family.cdf(a, b, (from - shift) / stretch);
    this.mass = family.cdf(a, b, (to - shift) / stretch) - massBelow;
    if (!(mass > LEAST_MASS)) {
      throw new InvalidInputException(range + ", where this law has no probability");
    }
    double least = shift + stretch * family.lower(a);
    double most = shift + stretch * family.upper(b);
    this.lower = least > from ? scale.inverse(least) : parameter.lower();
    this.upper = most < to ? scale.inverse(most) : parameter.upper();
    this.logConstant = family.logConstant(a, b) - Math.log(stretch * mass);
    if (!(lower < upper && Double.isFinite(logConstant))) {
      throw new InvalidInputException("its arguments are too extreme to compute with");
    }
  }

  /** Returns the name of its parameter. */
  public String name() {
    return name;
  }

  /** Returns the log density of the parameter itself. */
  public double logDensity(double value) {
    if (!(value > lower && value < upper)) {
      return Double.NEGATIVE_INFINITY;
    }
    double logDensity =
        logConstant + family.logKernel(a, b, standardised(value)) + scale.logDerivative(value);
    return Double.isFinite(logDensity) ? logDensity : Double.NEGATIVE_INFINITY;
  }

  /** Returns the probability that the parameter is below a value in its range. */
  public double cdf(double value) {
    return (family.cdf(a, b, standardised(value)) - massBelow) / mass;
  }

  /** Returns the share of the stated law that lies outside the parameter's range. */
  double cutOff() {
    return 1 - mass;
  }

  /** Returns the lower end of the values that it allows. */
  double lower() {
    return lower;
  }

  double upper() {
    return upper;
  }

  /** Says whether another parameter of the same range has this same prior. */
  boolean matches(Prior other) {
    return scale == other.scale && family == other.family && a == other.a && b == other.b;
  }

  /** Returns it as a user would state it. */
  @Override
  public String toString() {
    return scale.target(name) + "=" + family.word() + "(" + text(a) + "," + text(b) + ")";
  }

  private double standardised(double value) {
    return (scale.apply(value) - shift) / stretch;
  }

  private static String text(double number) {
    if (Double.isInfinite(number)) {
      return number > 0 ? "infinity" : "-infinity";
    }
    BigDecimal exact = BigDecimal.valueOf(number).stripTrailingZeros();
    return Math.abs(number) < 1e9 && exact.scale() < 0 ? exact.toPlainString() : exact.toString();
  }
}
