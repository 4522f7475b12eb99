package org.nsvt.core.internal.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector shape that the kernels share. No vector is passed to a method of ours: where the JIT
 * declines to inline one, it boxes every vector, at ten times the cost.
 */
final class VectorKernels {
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() >= ArrayKernel.BLOCK
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_256;
  static final int LANES = SPECIES.length();

  private VectorKernels() {}
}
