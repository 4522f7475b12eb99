package org.nsvt.special;

import org.apache.commons.numbers.core.DD;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.NumericalException;

/**
 * The arguments of one call of ₂F₁. They can be constructed only where it has a real value.
 *
 * @param derivative whether the call is for the derivative in z
 */
record GaussArguments(double a, double b, double c, double z, boolean derivative) {
  GaussArguments(double a, double b, double c, double z) {
    this(a, b, c, z, false);
  }

  GaussArguments {
    if (!(Double.isFinite(a) && Double.isFinite(b) && Double.isFinite(c) && Double.isFinite(z))) {
      throw new InvalidInputException(name(a, b, c, z, derivative) + " needs finite arguments");
    }
    if (c <= 0 && degree(c) < Math.min(degree(a), degree(b))) {
      throw new InvalidInputException(
          name(a, b, c, z, derivative) + " is at a pole: c must not be zero or a negative integer");
    }
    if (z >= 1 && Math.min(degree(a), degree(b)) == Double.POSITIVE_INFINITY) {
      if (z > 1) {
        throw new InvalidInputException(
            name(a, b, c, z, derivative) + " is on the branch cut: z must be at most 1");
      }
      if (DD.ofDifference(c, a).subtract(b).subtract(derivative ? 1 : 0).hi() <= 0) {
        throw new InvalidInputException(
            name(a, b, c, z, derivative)
                + " diverges: z = 1 needs c > a + b"
                + (derivative ? " + 1" : ""));
      }
    }
  }

  /** Returns the degree at which an upper parameter ends the series, or infinity. */
  static double degree(double parameter) {
    return parameter <= 0 && parameter == Math.rint(parameter)
        ? -parameter
        : Double.POSITIVE_INFINITY;
  }

  boolean isPolynomial() {
    return degree(a) < Double.POSITIVE_INFINITY || degree(b) < Double.POSITIVE_INFINITY;
  }

  /** Tells whether the transformations hold. They fail for a polynomial cut off before a pole. */
  boolean isTransformable() {
    return z <= 1 && degree(c) == Double.POSITIVE_INFINITY;
  }

  InvalidInputException outside(HypergeometricEvaluator evaluator) {
    return new InvalidInputException(
        name(a, b, c, z, derivative)
            + " is outside this evaluator's domain ("
            + evaluator.domain()
            + "); the general evaluator serves it");
  }

  NumericalException inaccurate(String reason) {
    return new NumericalException(
        name(a, b, c, z, derivative) + " cannot be computed accurately: " + reason);
  }

  private static String name(double a, double b, double c, double z, boolean derivative) {
    return (derivative ? "d/dz 2F1(" : "2F1(") + a + ", " + b + "; " + c + "; " + z + ")";
  }
}
