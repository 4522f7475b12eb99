package org.nsvt.core.internal.simd;

import org.nsvt.special.internal.Simd;

/** The filter's kernels, in the form that {@link Simd} chose. */
public final class Kernels {
  /** Elementwise arithmetic. */
  public static final ArrayKernel ARRAY =
      Simd.isEnabled() ? new VectorArrayKernel() : new ArrayKernel();

  /** Fixed transitions. */
  public static final BandKernel BAND =
      Simd.isEnabled() ? new VectorBandKernel() : new BandKernel();

  /** Gaussian steps under leverage. */
  public static final BellKernel BELL =
      Simd.isEnabled() ? new VectorBellKernel() : new BellKernel();

  /** Other steps under leverage. */
  public static final CopulaKernel COPULA =
      Simd.isEnabled() ? new VectorCopulaKernel() : new CopulaKernel();

  private Kernels() {}
}
