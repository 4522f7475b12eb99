package org.nsvt.special.internal;

import org.apache.commons.numbers.core.DD;

/** Arithmetic that uses fused multiply-add where the processor has it. */
public final class MultiplyAdd {
  /** Whether the processor has the instruction. */
  public static final boolean FUSED = VmOptions.hasFusedMultiplyAdd();

  private MultiplyAdd() {}

  /** Returns a·b + c. No caller may rely on the single rounding. */
  public static double fma(double a, double b, double c) {
    return FUSED ? Math.fma(a, b, c) : a * b + c;
  }

  /** Returns what was lost in rounding a·b to {@code product}. */
  public static double productError(double a, double b, double product) {
    return FUSED ? Math.fma(a, b, -product) : DD.ofProduct(a, b).lo();
  }
}
