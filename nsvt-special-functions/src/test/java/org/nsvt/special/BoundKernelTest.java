package org.nsvt.special;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.api.HypergeometricBatch;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.SignedLog;

/** The tuned evaluator on batches that are large enough for polynomials to be fitted. */
class BoundKernelTest {
  private static final HypergeometricEvaluator TUNED = Evaluators.tuned();
  private static final HypergeometricEvaluator GENERAL = Evaluators.general();

  /** Half of what is promised, as the general algorithm may have the other half. */
  private static final double TOLERANCE = 5e-14;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pair",
        "zeta",
        "tau",
        "variance",
        "extreme",
        "general",
        "negative",
        "degenerate",
        "polynomial",
        "far",
        "one"
      })
  void matchesMpmath(String regime) {
    for (boolean derivative : new boolean[] {false, true}) {
      List<double[]> rows =
          MpmathTable.rows(derivative ? "hyp2f1-derivative" : "hyp2f1-random", regime);
      MpmathTable.assertErrors(
          rows.subList(0, Math.min(rows.size(), 30)),
          row -> errorInACrowd(row, derivative),
          TOLERANCE,
          1e-14);
    }
  }

  private static double errorInACrowd(double[] row, boolean derivative) {
    double[] z = new double[64];
    Arrays.fill(z, row[3]);
    SignedLog value = values(bind(TUNED, row, derivative), z)[0];
    return value.sign() == row[5] ? MpmathTable.logError(value.logAbs(), row[4]) : 1;
  }

  /** With no zero, real zeros, complex zeros close by, steep growth, and as a constant. */
  @ParameterizedTest
  @CsvSource({
    "1.3, 2.1, 3.7",
    "5.15, 5.15, 2.65",
    "-0.5, 1, 2.65",
    "9.4, 8, 1.9",
    "9.8, 0.26, 0.56",
    "-1.5, -1.5, 4",
    "-7, 8, 1",
    "-3.6, 3.3, -1.85",
    "3.15, 3.15, 2.65",
    "200.5, 201.5, 200",
    "0, 2, 3"
  })
  void agreesWithTheGeneralAlgorithm(double a, double b, double c) {
    Random random = new Random(7);
    double[] crowded = random.doubles(11_000, -3, 0.99).toArray();
    double[] spread = random.doubles(4000, -32, 12).map(log -> -Math.expm1(log)).toArray();
    assertAgrees(new double[] {a, b, c}, crowded);
    assertAgrees(new double[] {a, b, c}, spread);
  }

  /** ₂F₁(−2, 3; ½; z) = 1 − 12z + 16z², and ₂F₁(2, 3; 1; z) is exactly 0 at z = −½. */
  @ParameterizedTest
  @CsvSource({"-2, 3, 0.5, 0.09549150281252627", "2, 3, 1, -0.5", "-1, 4, 3, 0.75"})
  void keepsItsAccuracyAndSignNextToAZero(double a, double b, double c, double zero) {
    double[] z = new Random(1).doubles(600, zero - 0.2, zero + 0.2).toArray();
    for (int k = 0; k < 60; k++) {
      z[2 * k] = zero + Math.scalb(0.1, -k);
      z[2 * k + 1] = zero - Math.scalb(0.1, -k);
    }
    assertAgrees(new double[] {a, b, c}, z);
  }

  @Test
  void servesTheEdgesOfCellsAndWhatLiesBeyondThem() {
    double[] z = new Random(1).doubles(3000, -3, 0.99).toArray();
    int next = 0;
    for (int exponent = -53; exponent < 1024; exponent += exponent < 60 ? 1 : 9) {
      double edge = 1 - Math.scalb(1.0, exponent);
      for (double argument : new double[] {Math.nextDown(edge), edge, Math.nextUp(edge)}) {
        z[next++] = argument;
      }
    }
    assertAgrees(new double[] {0.3, 1.1, 3.7}, z);
    assertAgrees(new double[] {-3, 1.1, 3.7}, new Random(1).doubles(3000, -1, 3).toArray());
    assertAgrees(new double[] {0.3, 1.1, 3.7}, new Random(1).doubles(300, -1e200, 0).toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "2, 1.5, cut",
    "2, NaN, finite",
    "2, -Infinity, finite",
    "2, 1, diverges",
    "-2, 0.5, pole"
  })
  void refusesWhatHasNoValue(double c, double bad, String reason) {
    double[] z = new Random(1).doubles(500, 0, 0.7).toArray();
    z[257] = bad;
    for (boolean derivative : new boolean[] {false, true}) {
      assertThatThrownBy(() -> values(bind(TUNED, new double[] {1.3, 2.1, c}, derivative), z))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining(reason);
    }
  }

  private static void assertAgrees(double[] parameters, double[] z) {
    for (boolean derivative : new boolean[] {false, true}) {
      SignedLog[] expected = values(bind(GENERAL, parameters, derivative), z);
      SignedLog[] actual = values(bind(TUNED, parameters, derivative), z);
      for (int i = 0; i < z.length; i++) {
        double error = MpmathTable.logError(actual[i].logAbs(), expected[i].logAbs());
        if (!(error <= TOLERANCE) || actual[i].sign() != expected[i].sign()) {
          assertThat(actual[i])
              .as("z = %s, derivative %s", z[i], derivative)
              .isEqualTo(expected[i]);
        }
      }
    }
  }

  private static HypergeometricBatch bind(
      HypergeometricEvaluator evaluator, double[] row, boolean derivative) {
    return derivative
        ? evaluator.bindDerivative(row[0], row[1], row[2], 0.99)
        : evaluator.bind(row[0], row[1], row[2], 0.99);
  }

  private static SignedLog[] values(HypergeometricBatch batch, double[] z) {
    double[] logAbs = new double[z.length];
    byte[] sign = new byte[z.length];
    batch.evaluate(z, z.length, logAbs, sign);
    SignedLog[] values = new SignedLog[z.length];
    Arrays.setAll(values, i -> new SignedLog(logAbs[i], sign[i]));
    return values;
  }
}
