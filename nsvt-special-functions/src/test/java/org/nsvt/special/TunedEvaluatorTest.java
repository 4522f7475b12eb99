package org.nsvt.special;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.api.HypergeometricBatch;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.InvalidInputException;

class TunedEvaluatorTest {
  private static final HypergeometricEvaluator TUNED = Evaluators.tuned();

  /**
   * Upper bounds on z, as multiples of 1 − z, that put z at the edge, inside, and in a far band.
   */
  private static final double[] BOUNDS = {1, 0.3, 6e-4, 1e-7};

  @ParameterizedTest
  @CsvSource({
    "hyp2f1, pair, 1.5e-14, 4e-15",
    "hyp2f1, tau, 1.5e-14, 4e-15",
    "hyp2f1, zeta, 1e-14, 2e-15",
    "hyp2f1, variance, 1e-14, 2e-15",
    "hyp2f1, general, 1e-12, 1e-13",
    "hyp2f1, hard, 1e-13, 1e-14",
    "hyp2f1-random, pair, 1.5e-14, 4e-15",
    "hyp2f1-random, tau, 1.5e-14, 4e-15",
    "hyp2f1-random, zeta, 1e-14, 2e-15",
    "hyp2f1-random, variance, 1e-14, 2e-15",
    "hyp2f1-random, extreme, 1.5e-14, 4e-15",
    "hyp2f1-random, general, 1e-12, 1e-13"
  })
  void matchesMpmathBoundOrNot(String file, String regime, double max, double rms) {
    List<double[]> rows = MpmathTable.rows(file, regime);
    MpmathTable.assertErrors(rows, row -> MpmathTable.error(TUNED, row), max, rms);
    for (double bound : BOUNDS) {
      MpmathTable.assertErrors(rows, row -> boundError(row, 1 - (1 - row[3]) * bound), max, rms);
    }
  }

  private static double boundError(double[] row, double maxZ) {
    double[] logAbs = new double[1];
    byte[] sign = new byte[1];
    TUNED.bind(row[0], row[1], row[2], maxZ).evaluate(new double[] {row[3]}, 1, logAbs, sign);
    assertThat((double) sign[0]).isEqualTo(row[5]);
    return MpmathTable.logError(logAbs[0], row[4]);
  }

  @ParameterizedTest
  @CsvSource({"2, 4e-15, 1e-15", "3, 2e-13, 4e-14", "4, 2e-11, 4e-12"})
  void eulerFactorMatchesMpmath(int column, double max, double rms) {
    List<double[]> rows = MpmathTable.rows("euler-factor", "euler");
    // A bound of 1e30 is wrong, and must cost only time.
    for (double bound : new double[] {1, 0.3, 6e-4, 1e-7, 1e30}) {
      MpmathTable.assertErrors(
          rows,
          row -> {
            double[] actual = eulerFactor(row[0], Math.min(1, row[1] * bound), row[1]);
            return Math.abs(actual[column - 2] / row[column] - 1);
          },
          max,
          rms);
    }
  }

  private static double[] eulerFactor(double c, double minComplement, double complement) {
    double[][] out = new double[3][1];
    TUNED
        .bindEulerFactor(c, minComplement)
        .evaluate(new double[] {complement}, 1, out[0], out[1], out[2]);
    return new double[] {out[0][0], out[1][0], out[2][0]};
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-100, 1e-6, 0.5, 2, 40, 1e100})
  void eulerFactorIsOneAtZero(double c) {
    for (double bound : new double[] {1, 0.1, 1e-9}) {
      double[] actual = eulerFactor(c, bound, 1);
      assertThat(actual[0]).isEqualTo(1);
      assertThat(actual[1] * 4 * c).isCloseTo(1, within(2e-13));
      assertThat(Math.abs(actual[2])).isZero();
    }
    assertThat(eulerFactor(c, 0.5, Math.nextUp(1.0))[1] * 4 * c).isCloseTo(1, within(2e-13));
  }

  /**
   * Gauss's sum gives G(1) = 4/π at c = 1, and G′(1) = G(1)/(4c) from the differential equation.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1e-30, 1e-300, Double.MIN_NORMAL, Double.MIN_VALUE})
  void eulerFactorReachesGaussSum(double complement) {
    double[] actual = eulerFactor(1, complement, complement);
    assertThat(actual[0]).isCloseTo(4 / Math.PI, within(1e-14));
    assertThat(actual[1]).isCloseTo(1 / Math.PI, within(1e-13));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -0.5, 1.001, Double.NaN, Double.POSITIVE_INFINITY})
  void eulerFactorRefusesABadComplement(double bad) {
    assertThatThrownBy(() -> eulerFactor(2, 0.1, bad))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("but was " + bad);
    assertThatThrownBy(() -> TUNED.bindEulerFactor(2, bad))
        .isInstanceOf(InvalidInputException.class);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY})
  void eulerFactorRefusesABadShape(double c) {
    assertThatThrownBy(() -> TUNED.bindEulerFactor(c, 0.1))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("but was " + c);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.6, 1, 5, 0, -1, Double.NaN})
  void argumentsBeyondTheBindingAreStillRight(double maxZ) {
    double[] z = new Random(1).doubles(2500, 0, 0.6).toArray();
    double[] odd = {-0.0, -0.3, -40, 0.61, 0.99999, Math.nextDown(1.0)};
    for (int i = 0; i < z.length; i += 97) {
      z[i] = odd[i % odd.length];
    }
    double[] logAbs = new double[z.length];
    byte[] sign = new byte[z.length];
    TUNED.bind(3.15, 3.15, 2.65, maxZ).evaluate(z, z.length, logAbs, sign);
    for (int i = 0; i < z.length; i++) {
      assertThat(
              MpmathTable.error(Evaluators.general(), 3.15, 3.15, 2.65, z[i], logAbs[i], sign[i]))
          .isLessThan(2e-14);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1.5, Double.NaN})
  void batchRefusesWhatHasNoValue(double bad) {
    double[] z = new double[100];
    z[57] = bad;
    HypergeometricBatch batch = TUNED.bind(3, 3, 2.5, 1);
    assertThatThrownBy(() -> batch.evaluate(z, 100, new double[100], new byte[100]))
        .isInstanceOf(InvalidInputException.class);
  }

  @Test
  void smallArgumentsKeepTheirRelativeAccuracy() {
    double[] z = {1e-300, 1e-17, 3e-16};
    double[] logAbs = new double[3];
    TUNED.bind(3, 3, 2.5, 0.9).evaluate(z, 3, logAbs, new byte[3]);
    for (int i = 0; i < 3; i++) {
      assertThat(logAbs[i] / z[i]).isCloseTo(3 * 3 / 2.5, within(1e-13));
    }
  }

  /** The kernels are chosen once, so each fallback needs a JVM of its own. */
  @ParameterizedTest
  @CsvSource({
    "-Xshare:auto, without --add-modules",
    "-Dnsvt.vector=false --add-modules jdk.incubator.vector, nsvt.vector is false",
    "-XX:TieredStopAtLevel=1 --add-modules jdk.incubator.vector, optimizing compiler",
    "-XX:MaxVectorSize=16 --add-modules jdk.incubator.vector, vectors have 128 bits",
    "-XX:-UseFMA --add-modules jdk.incubator.vector, fused multiply-add"
  })
  @Tag("slow")
  void tunedWorksWhereVectorRefuses(String flags, String reason) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(flags.split(" ")));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Child.class.getName()));
    Process child = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(child.waitFor()).as(output).isZero();
    assertThat(output).contains("tuned is right", "vector refuses", reason);
  }

  static final class Child {
    public static void main(String[] arguments) {
      double[] z = new Random(1).doubles(100, 0, 0.999).toArray();
      double[] logAbs = new double[100];
      TUNED.bind(3, 3, 2.5, 0.999).evaluate(z, 100, logAbs, new byte[100]);
      for (int i = 0; i < 100; i++) {
        assertThat(MpmathTable.error(Evaluators.general(), 3, 3, 2.5, z[i], logAbs[i], 1))
            .isLessThan(2e-14);
      }
      System.out.println("tuned is right");
      HypergeometricEvaluator vector = Evaluators.vector();
      assertThat(vector.description()).isNotBlank();
      try {
        vector.bind(3, 3, 2.5, 0.9);
      } catch (InvalidInputException e) {
        System.out.println("vector refuses: " + e.getMessage());
      }
    }
  }
}
