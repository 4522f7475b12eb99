package org.nsvt.core.internal;

import org.apache.commons.numbers.gamma.GammaRatio;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/** The parts of Student's t law that the densities share. */
public final class StudentT {
  /** From here the asymptotic series of the digamma difference is good to rounding. */
  private static final double ASYMPTOTIC_SHAPE = 24;

  private StudentT() {}

  /** Returns log(Γ((ν+1)/2) / (Γ(ν/2)·√(πν))). */
  public static double logConstant(double nu) {
    return -Math.log(GammaRatio.delta(nu / 2, 0.5) * Math.sqrt(Math.PI * nu));
  }

  /**
   * Returns the derivative of {@link #logConstant}. It is of order 1/ν², so a difference of two
   * library digammas would keep no digits for large ν.
   */
  static double logConstantSlope(double nu) {
    double c = nu / 2;
    double sum = 0;
    for (; c < ASYMPTOTIC_SHAPE; c++) {
      sum += 1 / (4 * c * (c + 0.5) * (c + 1));
    }
    double x = 1 / (c * c);
    return (sum
            + x
                * (1.0 / 8
                    - x * (1.0 / 64 - x * (1.0 / 128 - x * (17.0 / 2048 - x * 31.0 / 2048)))))
        / 2;
  }

  /** Returns P(T ≤ t), with full relative accuracy in the lower tail. */
  public static double cdf(double nu, double t) {
    double square = t * t;
    double bothTails =
        square < nu
            ? RegularizedBeta.complement(square / (nu + square), 0.5, nu / 2)
            : RegularizedBeta.value(nu / (nu + square), nu / 2, 0.5);
    return t < 0 ? bothTails / 2 : 1 - bothTails / 2;
  }
}
