package org.nsvt.special;

import static org.nsvt.special.GaussSeries.STEP_ERROR;
import static org.nsvt.special.GaussSeries.sumError;
import static org.nsvt.special.internal.MultiplyAdd.fma;

import org.jspecify.annotations.Nullable;
import org.nsvt.api.SignedLog;

/**
 * The first step of {@link GaussFunction} for moderate parameters and c &gt; 0. There the series
 * has no pole and can neither overflow nor lose a term to underflow, so it needs none of the guards
 * and objects of {@link GaussSeries}, which take longer than a short sum.
 */
final class ModerateSeries {
  private static final double MAX_PARAMETER = 64;
  private static final double MIN_C = 0x1p-10;
  private static final int MAX_TERMS = 1000;

  private ModerateSeries() {}

  /**
   * Returns ₂F₁ or its derivative, or null if the arguments are not moderate or the sum cancels.
   *
   * @param reach the greatest argument of a series to sum, below 1
   */
  static @Nullable SignedLog at(
      double a, double b, double c, double z, boolean derivative, double reach) {
    double w = 1 - z;
    if (!(Math.abs(a) + Math.abs(b) < MAX_PARAMETER
        && c > MIN_C
        && c < MAX_PARAMETER
        && z <= reach
        && -z <= reach * w
        && w < 0x1p20)) {
      return null;
    }
    double shift = derivative ? 1 : 0;
    double factor = derivative ? a * b / c : 1;
    if (Math.abs(factor) < 0x1p-100) {
      return null;
    }
    double wLow = sumError(1, -z, w);
    if (z >= 0 && c - a - b >= shift) {
      return sum(a, shift, b, shift, c + shift, z, factor, 0);
    }
    double logW = Math.log(w) + wLow / w;
    if (z >= 0) {
      // Euler's transformation, as in GaussForm.
      double cMinusA = c - a;
      double rough = cMinusA - b;
      double excess = (rough - shift) + (sumError(c, -a, cMinusA) + sumError(cMinusA, -b, rough));
      return sum(c, -a, c, -b, c + shift, z, factor, excess * logW);
    }
    // Pfaff's, with x = −z/(1 − z) corrected for the rounding of 1 − z.
    double quotient = -z / w;
    double x = quotient + (fma(-quotient, w, -z) - quotient * wLow) / w;
    double lesser = Math.min(a, b);
    return sum(lesser, shift, c, -Math.max(a, b), c + shift, x, factor, -(lesser + shift) * logW);
  }

  /** Returns factor · exp(logFactor) · ₂F₁(a1 + a2, b1 + b2; c; x), for x ≥ 0. */
  private static @Nullable SignedLog sum(
      double a1,
      double a2,
      double b1,
      double b2,
      double c,
      double x,
      double factor,
      double logFactor) {
    double a = a1 + a2;
    double aLow = sumError(a1, a2, a);
    double b = b1 + b2;
    double bLow = sumError(b1, b2, b);
    double last = 1;
    double sum = 1;
    double carry = 0;
    double error = 0;
    for (double n = 0; n < MAX_TERMS; n += 4) {
      double first = last * (ratio(a, aLow, b, bLow, c, n) * x);
      double second = first * (ratio(a, aLow, b, bLow, c, n + 1) * x);
      double third = second * (ratio(a, aLow, b, bLow, c, n + 2) * x);
      last = third * (ratio(a, aLow, b, bLow, c, n + 3) * x);
      double four = first + (second + (third + last));
      double next = sum + four;
      carry += sumError(sum, four, next);
      sum = next;
      error +=
          (n + 3) * ((Math.abs(first) + Math.abs(second)) + (Math.abs(third) + Math.abs(last)));
      double negligible = GaussSeries.NEGLIGIBLE * Math.abs(sum);
      if (Math.abs(last) <= negligible * (1 - x)
          && isTailBelow(negligible, last, a + (n + 4), b + (n + 4), c + (n + 4), n + 5, x)) {
        double value = (sum + carry) * factor;
        Estimate estimate =
            Estimate.of(
                    value,
                    (STEP_ERROR * error + Estimate.ROUNDOFF * Math.abs(sum)) * Math.abs(factor))
                .timesExp(logFactor);
        return estimate.isWithin(GaussFunction.TOLERANCE) ? estimate.toSignedLog() : null;
      }
    }
    return null;
  }

  private static double ratio(double a, double aLow, double b, double bLow, double c, double n) {
    return ((a + n) + aLow) * ((b + n) + bLow) / ((c + n) * (n + 1));
  }

  /** No later ratio exceeds upper/lower, so a geometric series bounds the terms after the last. */
  private static boolean isTailBelow(
      double limit, double last, double a, double b, double c, double d, double x) {
    double upper = x * Math.max(Math.abs(a), c) * Math.max(Math.abs(b), d);
    double lower = c * d;
    return Math.abs(last) * upper <= limit * (lower - upper);
  }
}
