package org.nsvt.special;

import static org.nsvt.special.internal.MultiplyAdd.productError;

import org.apache.commons.numbers.core.DD;

/**
 * One of the equal forms exp(logFactor) · ₂F₁(a, b; c; x) of a call.
 *
 * <p>The transformations only permute a, b, c−a and c−b. These are given in double-double, so their
 * distance from an integer, on which the value can depend entirely, is never rounded away. They are
 * worked out when asked for, because storing them would take longer than a short series.
 *
 * @param shift added to each parameter of the call: 1 for a derivative, and otherwise 0
 * @param reflectsA whether this form's a is c − a of the call
 * @param xLow what x lacks of the exact argument
 * @param complement 1 − x, to full relative precision
 */
record GaussForm(
    double callA,
    double callB,
    double callC,
    int shift,
    boolean reflectsA,
    boolean reflectsB,
    double x,
    double xLow,
    double complement,
    double logFactor) {

  /**
   * Returns the form of a call. A derivative is (ab/c) ₂F₁(a+1, b+1; c+1; z), by DLMF 15.5.1, and
   * its form leaves out the sign of ab/c.
   */
  static GaussForm of(GaussArguments call) {
    int shift = call.derivative() ? 1 : 0;
    double logFactor = call.derivative() ? logDerivativeFactor(call) : 0;
    return new GaussForm(
        call.a(), call.b(), call.c(), shift, false, false, call.z(), 0, 1 - call.z(), logFactor);
  }

  private static double logDerivativeFactor(GaussArguments call) {
    double product = Math.abs(call.a() * call.b());
    double quotient = product / Math.abs(call.c());
    return Math.min(product, quotient) >= Double.MIN_NORMAL && quotient <= Double.MAX_VALUE
        ? Math.log(quotient)
        : ExtendedGauss.derivativeFactor(call).toSignedLog().logAbs();
  }

  /** Returns parameter + n with a small relative error, even if the two nearly cancel. */
  static double shifted(DD parameter, double n) {
    return (parameter.hi() + n) + parameter.lo();
  }

  DD a() {
    return parameter(callA, reflectsA);
  }

  DD b() {
    return parameter(callB, reflectsB);
  }

  DD c() {
    return parameter(callC, false);
  }

  DD cMinusA() {
    return parameter(callA, !reflectsA);
  }

  DD cMinusB() {
    return parameter(callB, !reflectsB);
  }

  private DD parameter(double given, boolean reflected) {
    return DD.ofSum(reflected ? -given : given, reflected ? callC : shift);
  }

  /** Returns c − a − b. */
  DD excess() {
    // With one parameter reflected, c and the shift cancel.
    double both = reflectsA == reflectsB ? 1 : 0;
    double sign = reflectsA ? -1 : 1;
    return DD.ofDifference(sign * both * callC, sign * callA)
        .add(reflectsB ? callB : -callB)
        .subtract(sign * both * shift);
  }

  /** Returns c − a − b well enough to choose a method. */
  double roughExcess() {
    return c().hi() - a().hi() - b().hi();
  }

  /** Applies F(a, b; c; x) = (1−x)^(c−a−b) F(c−a, c−b; c; x). */
  GaussForm euler() {
    double factor = logFactor + excess().hi() * logComplement();
    return new GaussForm(
        callA, callB, callC, shift, !reflectsA, !reflectsB, x, xLow, complement, factor);
  }

  /**
   * Applies F(a, b; c; x) = (1−x)^(−a) F(a, c−b; c; x/(x−1)) to the form of a call, with a the
   * lesser parameter, so that the new excess is not negative.
   */
  GaussForm pfaff() {
    double lesser = callA < callB ? callA : callB;
    double greater = callA < callB ? callB : callA;
    double factor = logFactor - (lesser + shift) * logComplement();
    DD lower = DD.ofDifference(x, 1);
    double quotient = x / lower.hi();
    double product = quotient * lower.hi();
    double rest = (x - product) - productError(quotient, lower.hi(), product);
    DD mapped = DD.ofSum(quotient, (rest - quotient * lower.lo()) / lower.hi());
    return new GaussForm(
        lesser,
        greater,
        callC,
        shift,
        false,
        true,
        mapped.hi(),
        mapped.lo(),
        1 / complement,
        factor);
  }

  double logComplement() {
    // Math.log1p is no intrinsic; log and the rounding residual of 1 − x take a third of its time.
    return Math.log(complement) + (x < 0.5 ? ((1 - complement) - x) / complement : 0);
  }
}
