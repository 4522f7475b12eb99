package org.nsvt.special.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.special.Evaluators;

/** Both kernels, named explicitly so that neither is skipped, against simpler algorithms. */
class KernelAgreementTest {
  private static final HypergeometricEvaluator GENERAL = Evaluators.general();
  private static final HypergeometricEvaluator LOOPS =
      new TunedEvaluator(GENERAL, new LoopKernel());

  /** Outside CI, a processor without wide vectors tests the loops alone. */
  private static final Kernel WIDEST =
      Simd.isEnabled() || System.getenv("CI") != null ? new VectorKernel() : new LoopKernel();

  private static final HypergeometricEvaluator VECTOR = new TunedEvaluator(GENERAL, WIDEST);
  private static final double UNTOUCHED = -77;

  /** Lengths on either side of a vector, an unrolled stride, and whole blocks. */
  @Provide
  Arbitrary<Integer> lengths() {
    return Arbitraries.of(1, 4, 8, 16, 32, 64, 720, 1024, 1056, 2048, 8192)
        .flatMap(n -> Arbitraries.of(n - 1, n, n + 1));
  }

  private static double logUniform(Random random, double low, double high) {
    return Math.exp(random.nextDouble(Math.log(low), Math.log(high)));
  }

  /** Values of 1 − z that include both ends of the range. */
  private static double[] complements(Random random, int count, double least) {
    double[] w = new double[count];
    Arrays.setAll(w, i -> Math.pow(least, Math.min(1, Math.max(0, random.nextDouble(-0.1, 1.1)))));
    return w;
  }

  private static double[] untouched(int count) {
    double[] array = new double[count + 1];
    Arrays.fill(array, UNTOUCHED);
    return array;
  }

  private static double[] batch(
      HypergeometricEvaluator evaluator, double c, double[] z, double max) {
    double[] logAbs = untouched(z.length);
    byte[] sign = new byte[z.length + 1];
    evaluator.bind(c + 0.5, c + 0.5, c, max).evaluate(z, z.length, logAbs, sign);
    assertThat(IntStream.rangeClosed(0, z.length).filter(i -> sign[i] != 1))
        .containsExactly(z.length);
    assertThat(logAbs[z.length]).isEqualTo(UNTOUCHED);
    return logAbs;
  }

  private static double[][] factor(
      HypergeometricEvaluator evaluator, double c, double[] w, double min) {
    double[][] out = {untouched(w.length), untouched(w.length), untouched(w.length)};
    evaluator.bindEulerFactor(c, min).evaluate(w, w.length, out[0], out[1], out[2]);
    assertThat(List.of(out)).allSatisfy(array -> assertThat(array[w.length]).isEqualTo(UNTOUCHED));
    return out;
  }

  private static void assertBatchMatches(
      HypergeometricEvaluator plain,
      Random random,
      int count,
      double c,
      double least,
      double tolerance) {
    double[] z = Arrays.stream(complements(random, count, least)).map(w -> 1 - w).toArray();
    double[] actual = batch(LOOPS, c, z, 1 - least);
    assertThat(Arrays.mismatch(actual, batch(VECTOR, c, z, 1 - least))).isEqualTo(-1);
    for (int i = count - 1; i >= 0; i -= 1 + count / 20) {
      double expected = plain.evaluate(c + 0.5, c + 0.5, c, z[i]).logAbs();
      assertThat(actual[i]).isCloseTo(expected, within(tolerance * Math.max(1, expected)));
    }
  }

  @Property(seed = "11", tries = 200)
  void batchesMatchTheSeries(@ForAll long seed, @ForAll("lengths") int count) {
    Random random = new Random(seed);
    double c = logUniform(random, 0.25, 60);
    assertBatchMatches(Evaluators.series(), random, count, c, logUniform(random, 0.01, 1), 1e-13);
  }

  @Property(seed = "12", tries = 400)
  void batchesMatchTheGeneralAlgorithmAtExtremes(@ForAll long seed, @ForAll("lengths") int count) {
    Random random = new Random(seed);
    double c = logUniform(random, 1e-6, 5e5);
    assertBatchMatches(GENERAL, random, count, c, logUniform(random, 2e-16, 1), 3e-14);
  }

  @Property(seed = "13", tries = 400)
  void eulerFactorsMatchTheGeneralAlgorithm(@ForAll long seed, @ForAll("lengths") int count) {
    Random random = new Random(seed);
    double c = logUniform(random, 1e-6, 5e5);
    double least = logUniform(random, 1e-9, 1);
    // Rounded so that z = 1 − w is exact.
    double[] w = Arrays.stream(complements(random, count, least)).map(x -> 1 - (1 - x)).toArray();
    double[][] actual = factor(LOOPS, c, w, least);
    assertThat(Arrays.deepEquals(actual, factor(VECTOR, c, w, least))).isTrue();
    for (int i = count - 1; i >= 0; i -= 1 + count / 20) {
      double value = GENERAL.evaluate(-0.5, -0.5, c, 1 - w[i]).value();
      double slope = GENERAL.evaluate(0.5, 0.5, c + 1, 1 - w[i]).value() / (4 * c);
      assertThat(actual[0][i] / value).isCloseTo(1, within(1e-14));
      assertThat(actual[1][i] / slope).isCloseTo(1, within(2e-13));
    }
  }

  /** Threads split an array differently, and must still get the same bits. */
  @Property(seed = "14", tries = 100)
  void aValueDoesNotDependOnItsNeighbours(@ForAll long seed, @ForAll("lengths") int count) {
    Random random = new Random(seed);
    double c = logUniform(random, 0.1, 30);
    double least = logUniform(random, 1e-6, 1);
    double[] w = complements(random, count, least);
    double[][] together = factor(LOOPS, c, w, least);
    for (int i = 0; i < count; i += 1 + count / 10) {
      double[][] alone = factor(LOOPS, c, new double[] {w[i]}, least);
      assertThat(new double[] {alone[0][0], alone[1][0], alone[2][0]})
          .containsExactly(together[0][i], together[1][i], together[2][i]);
    }
  }

  @Property(seed = "15", tries = 200)
  void windowLogsAreWithinThreeUlpsInEveryBinade(@ForAll long seed) {
    Random random = new Random(seed);
    double high = logUniform(random, 1e-300, 1);
    double[] x = Arrays.stream(complements(random, 99, 0x1p-11)).map(w -> w * high).toArray();
    LogWindow window = LogWindow.of(high * 0x1p-11, high);
    for (Kernel kernel : List.of(new LoopKernel(), WIDEST)) {
      double[] out = new double[99];
      assertThat(kernel.log(window, x, 0, 99, out, new double[99])).isTrue();
      for (int i = 0; i < 99; i++) {
        double expected = StrictMath.log(x[i]);
        assertThat(out[i]).isCloseTo(expected, within(3 * Math.ulp(expected)));
      }
      double[] spoiled = x.clone();
      spoiled[random.nextInt(99)] = random.nextBoolean() ? Math.nextUp(high) : Double.NaN;
      assertThat(kernel.log(window, spoiled, 0, 99, out, new double[99])).isFalse();
    }
  }
}
