package org.nsvt.core.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.nsvt.core.internal.simd.ArrayKernel.BLOCK;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.nsvt.special.internal.Simd;

/** Each vector kernel against its scalar form, on seeded windows of every length. */
class KernelAgreementTest {
  private static final int NODE_COUNT = 64;

  @BeforeAll
  static void requireVectorKernels() {
    assumeTrue(Simd.isEnabled(), Simd.getFallbackReason().toString());
  }

  @Test
  void elementwiseKernelsAgree() {
    assertAgreement(
        new ArrayKernel(),
        new VectorArrayKernel(),
        (kernel, random) -> {
          int count = random.nextInt(1, NODE_COUNT);
          int blockedCount = ArrayKernel.ceil(count);
          double[] x = createValues(random, NODE_COUNT + BLOCK);
          double[] y = createValues(random, NODE_COUNT + BLOCK);
          double[] exps = new double[NODE_COUNT];
          double[] products = new double[NODE_COUNT];
          double[] scratch = new double[NODE_COUNT];
          kernel.affine(y, x, 3, random.nextDouble(-900, 900), exps, 0, blockedCount);
          kernel.exp(exps, 2, count, scratch);
          double sum = kernel.multiply(x, 0, y, 1, products, blockedCount, scratch);
          kernel.log1p(x, 1, 1 + count, 3, 0.5);
          kernel.add(x, 2, y, 0, blockedCount);
          double[] masses = products.clone();
          double[] ratios = createValues(random, NODE_COUNT);
          double mean = kernel.smooth(masses, ratios, 0, 1e-10, x, 1, y, 2, blockedCount, scratch);
          return concatenate(exps, products, x, y, masses, ratios, new double[] {sum, mean});
        });
  }

  @Test
  void bandKernelsAgree() {
    assertAgreement(
        new BandKernel(),
        new VectorBandKernel(),
        (kernel, random) -> {
          int halfWidth = random.nextInt(1, 20);
          Panels matrix =
              new Panels(
                  IntStream.range(0, NODE_COUNT).map(i -> Math.max(0, i - halfWidth)).toArray(),
                  IntStream.range(0, NODE_COUNT)
                      .map(i -> Math.min(NODE_COUNT, i + halfWidth))
                      .toArray());
          Arrays.setAll(matrix.entries, _ -> random.nextDouble());
          Run input = createWindow(random, 0);
          Run[] outputs = new Run[4];
          for (int k = 0; k < outputs.length; k++) {
            outputs[k] = new Run(new double[NODE_COUNT], 0);
            outputs[k].open(input.from, input.to);
          }
          double[] entryGradient = new double[matrix.length()];
          double[] partialSums = new double[4 * BLOCK];
          kernel.multiply(matrix, input, 0.5, outputs[0]);
          kernel.multiplyAndTally(matrix, input, outputs[1], input, 0.5, entryGradient);
          kernel.mix(input.values, 1, 3, input, NODE_COUNT, outputs[2]);
          kernel.mixAndTally(input.values, 1, 3, input, NODE_COUNT, outputs[3], input, partialSums);
          return concatenate(
              outputs[0].values,
              outputs[1].values,
              outputs[2].values,
              outputs[3].values,
              entryGradient,
              IntStream.range(0, 4)
                  .mapToDouble(k -> ArrayKernel.total(partialSums, BLOCK * k))
                  .toArray());
        });
  }

  @Test
  void gaussianLeverageKernelsAgree() {
    assertAgreement(
        new BellKernel(),
        new VectorBellKernel(),
        (kernel, random) -> {
          Pull pull = new Pull(NODE_COUNT, 0);
          Bells bells = new Bells(createValues(random, NODE_COUNT), 1.3, NODE_COUNT, 4 * BLOCK);
          for (double[] values : new double[][] {pull.scores, bells.precisions, bells.heights}) {
            Arrays.setAll(values, _ -> random.nextDouble());
          }
          bells.response = random.nextDouble(-1, 1);
          Run input = createWindow(random, NODE_COUNT);
          for (int from = input.from; from < input.to; from = ArrayKernel.floor(from) + BLOCK) {
            int to = Math.min(input.to, ArrayKernel.floor(from) + BLOCK);
            bells.add(from, to, -random.nextInt(10), 0, random.nextInt(10));
          }
          Run predicted = new Run(new double[3 * NODE_COUNT], NODE_COUNT);
          Run backward = new Run(new double[NODE_COUNT], 0);
          kernel.prepare(bells, pull);
          kernel.scatter(bells, input, 0.5, predicted);
          kernel.gather(bells, pull, input, input, 0.5, backward);
          return concatenate(
              predicted.values,
              backward.values,
              pull.masses,
              pull.meanSlopes,
              pull.widthSlopes,
              bells.driftSlopes);
        });
  }

  @Test
  void copulaKernelsAgree() {
    assertAgreement(
        new CopulaKernel(),
        new VectorCopulaKernel(),
        (kernel, random) -> {
          double[] gradient = new double[2 * NODE_COUNT];
          var row =
              new Spans.Row(
                  0, createValues(random, NODE_COUNT), createValues(random, NODE_COUNT), gradient);
          int spanCount = random.nextInt(1, 10);
          Spans spans = new Spans(spanCount);
          for (int k = 0; k < spanCount; k++) {
            int first = BLOCK * random.nextInt(4);
            spans.add(
                row, first, first + BLOCK * random.nextInt(1, 5), -random.nextDouble(), 2, 0.5);
          }
          Run predicted = new Run(new double[NODE_COUNT], 0);
          kernel.prepare(spans);
          kernel.scatter(spans, predicted);
          kernel.gather(spans, createWindow(random, 0));
          return concatenate(
              predicted.values,
              gradient,
              IntStream.range(0, 3 * spanCount)
                  .mapToDouble(k -> spans.moment(k / 3, k % 3))
                  .toArray());
        });
  }

  private static <K> void assertAgreement(
      K scalar, K vector, BiFunction<K, Random, double[]> workload) {
    for (int seed = 0; seed < 200; seed++) {
      double[] expected = workload.apply(scalar, new Random(seed));
      double[] actual = workload.apply(vector, new Random(seed));
      assertThat(Arrays.stream(expected).anyMatch(value -> value != 0)).isTrue();
      for (int i = 0; i < expected.length; i++) {
        assertThat(actual[i]).isCloseTo(expected[i], within(1e-12 * Math.abs(expected[i])));
      }
    }
  }

  private static Run createWindow(Random random, int offset) {
    Run window = new Run(createValues(random, 4 * NODE_COUNT), offset);
    window.from = random.nextInt(NODE_COUNT);
    window.to = random.nextInt(window.from, NODE_COUNT) + 1;
    return window;
  }

  private static double[] createValues(Random random, int count) {
    return random.doubles(count).toArray();
  }

  private static double[] concatenate(double[]... arrays) {
    return Arrays.stream(arrays).flatMapToDouble(Arrays::stream).toArray();
  }
}
