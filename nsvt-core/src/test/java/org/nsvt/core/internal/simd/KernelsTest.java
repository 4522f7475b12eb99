package org.nsvt.core.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;
import org.nsvt.special.internal.Simd;

class KernelsTest {
  /** CI runs each of the filter's tests twice, and this shows that the two runs differ. */
  @Test
  void theKernelsInUseAreThoseThatTheJvmOptionsSelect() {
    boolean expectVector = !"false".equals(System.getProperty("nsvt.vector"));
    assumeTrue(Simd.isEnabled() || !expectVector || System.getenv("CI") != null);
    assertThat(List.of(Kernels.ARRAY, Kernels.BAND, Kernels.BELL, Kernels.COPULA))
        .allMatch(kernel -> kernel.getClass().getSimpleName().startsWith("Vector") == expectVector);
  }

  @Property(seed = "1", tries = 300)
  void expKeepsToItsStatedError(@ForAll @DoubleRange(min = -699, max = 699) @Scale(8) double x) {
    double[] out = {x, x, x, x, x, x, x, x};
    Kernels.ARRAY.exp(out, 0, 8, new double[8]);
    assertThat(out[0] / Math.exp(x)).isCloseTo(1, within(2e-13));
  }

  @Test
  void expFlushesToZeroAndKeepsNaN() {
    double[] x = {-709, -1e300, Double.NEGATIVE_INFINITY, Double.NaN, 0, 0, 0, 0};
    Kernels.ARRAY.exp(x, 0, 8, new double[8]);
    assertThat(Arrays.copyOf(x, 3)).containsOnly(0);
    assertThat(x[3]).isNaN();
  }

  @Property(seed = "2", tries = 300)
  void log1pKeepsItsDigitsAtEverySize(
      @ForAll @DoubleRange(min = -60, max = 60) @Scale(8) double power) {
    double[] out = new double[8];
    Arrays.fill(out, Math.exp(power));
    Kernels.ARRAY.log1p(out, 0, 8, 1, 0);
    assertThat(out[0] / Math.log1p(Math.exp(power))).isCloseTo(1, within(1e-15));
  }
}
