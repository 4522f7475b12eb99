package org.nsvt.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nsvt.api.Components;
import org.nsvt.api.HypergeometricBatch;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.NumericalException;
import org.nsvt.api.SignedLog;

/**
 * What a {@link HypergeometricEvaluator} promises: it serves the arguments that a fit needs, and
 * elsewhere gives the right value and derivative, or throws. References are elementary or plain
 * positive series.
 */
public abstract class HypergeometricEvaluatorContract
    extends ComponentContract<HypergeometricEvaluator> {
  private static final double[] SHAPES = {0.6, 1, 1.5, 2, 7.3, 40};
  private static final double[] ARGUMENTS = {0, 1e-9, 0.3, 0.5, 0.9, 0.99};

  /** Checks the evaluator of this name. */
  protected HypergeometricEvaluatorContract(Components components, String name) {
    super(HypergeometricEvaluator.class, components, name);
  }

  /** Returns the error allowed in log|₂F₁|, which is relative where that exceeds 1. */
  protected double tolerance() {
    return 1e-10;
  }

  /** G(z) = ₂F₁(−½, −½; c; z) and its derivatives, summed term by term. */
  private record Factor(double value, double slopeInZ, double slopeInC) {
    static Factor of(double c, double z) {
      double value = 1;
      double slopeInZ = 0;
      double slopeInC = 0;
      double harmonic = 0;
      double termOverZ = 0.25 / c;
      for (int n = 1; n < 10_000; n++) {
        harmonic += 1 / (c + n - 1);
        value += termOverZ * z;
        slopeInZ += termOverZ * n;
        slopeInC -= termOverZ * z * harmonic;
        termOverZ *= (n - 0.5) * (n - 0.5) / ((c + n) * (n + 1)) * z;
      }
      return new Factor(value, slopeInZ, slopeInC);
    }
  }

  @Test
  void statesItsDomain() {
    assertThat(component.domain()).isNotBlank();
  }

  @Test
  void servesThePairDensity() {
    for (double c : SHAPES) {
      for (double z : ARGUMENTS) {
        double factor = Factor.of(c, z).value();
        assertValue(-0.5, -0.5, c, z, factor);
        assertValueOrRefusal(c + 0.5, c + 0.5, c, z, factor / Math.pow(1 - z, c + 1));
      }
    }
  }

  @Test
  void givesElementaryFunctionsOrRefuses() {
    for (double z : new double[] {-1e4, -20, -1, -0.6, 0.2, 0.8, 0.999}) {
      double root = Math.sqrt(Math.abs(z));
      assertValueOrRefusal(1, 1, 2, z, -Math.log1p(-z) / z);
      for (double a : new double[] {-25.5, 0.3, 25.5}) {
        assertValueOrRefusal(a, 1.7, 1.7, z, Math.pow(1 - z, -a));
      }
      assertValueOrRefusal(-2, 3, 0.5, z, 1 - 12 * z + 16 * z * z);
      if (z < 0) {
        assertValueOrRefusal(0.5, 1, 1.5, z, Math.atan(root) / root);
      } else {
        for (double a : new double[] {1.3, 30.2}) {
          assertValueOrRefusal(a, -a, 0.5, z, Math.cos(2 * a * Math.asin(root)));
        }
      }
    }
  }

  @Test
  void refusesWhereThereIsNoRealValue() {
    double[][] cases = {
      {0.5, 0.5, -2, 0.3},
      {0.5, 0.7, 1.5, 2},
      {1, 1, 2, 1},
      {Double.NaN, 1, 2, 0.5},
      {1, Double.POSITIVE_INFINITY, 2, 0.5},
      {1, 1, Double.NaN, 0.5},
      {1, 1, 2, Double.NaN}
    };
    for (double[] x : cases) {
      assertThatThrownBy(
              () -> component.evaluate(x[0], x[1], x[2], x[3]), "at %s", Arrays.toString(x))
          .isInstanceOf(InvalidInputException.class);
      assertThatThrownBy(
              () -> component.derivative(x[0], x[1], x[2], x[3]), "d/dz at %s", Arrays.toString(x))
          .isInstanceOf(InvalidInputException.class);
    }
  }

  @Test
  void batchesAreRightEvenBeyondMaxZ() {
    int count = ARGUMENTS.length;
    for (double c : SHAPES) {
      double[] z = Arrays.copyOf(ARGUMENTS, count + 1);
      double[] logAbs = new double[z.length];
      byte[] sign = new byte[z.length];
      component.bind(-0.5, -0.5, c, 0.5).evaluate(z, count, logAbs, sign);
      assertThat(z).as("the arguments, afterwards").startsWith(ARGUMENTS);
      assertThat(sign[count]).as("the sign past the count").isZero();
      for (int i = 0; i < count; i++) {
        String where = "a batch at c = " + c + ", z = " + z[i];
        compare(where, new SignedLog(logAbs[i], sign[i]), Factor.of(c, z[i]).value());
      }
    }
  }

  @Test
  void givesDerivativesOrRefuses() {
    for (double z : new double[] {-1e4, -20, -1, -0.6, 0, 0.2, 0.8, 0.999}) {
      for (double a : new double[] {-25.5, 0, 0.3, 25.5}) {
        assertDerivativeOrRefusal(a, 1.7, 1.7, z, a * Math.pow(1 - z, -a - 1));
      }
      assertDerivativeOrRefusal(-2, 3, 0.5, z, 32 * z - 12);
      assertDerivativeOrRefusal(-1, 3, -0.5, z, 6);
    }
    for (double c : SHAPES) {
      for (double z : ARGUMENTS) {
        assertDerivativeOrRefusal(-0.5, -0.5, c, z, Factor.of(c, z).slopeInZ());
      }
    }
  }

  /** Large enough for an evaluator to switch to whatever it does for many values. */
  @Test
  void largeBatchesOfTheFunctionAndItsDerivativeAreRightOrRefused() {
    double[] z = new Random(1).doubles(500, 0, 0.9).toArray();
    // Both change sign in this range, and some arguments lie beyond maxZ.
    assertBatchOrRefusal(
        "2F1", () -> component.bind(-2, 3, 0.5, 0.8), z, x -> 1 - 12 * x + 16 * x * x);
    assertBatchOrRefusal(
        "d/dz 2F1", () -> component.bindDerivative(-2, 3, 0.5, 0.8), z, x -> 32 * x - 12);
    assertBatchOrRefusal(
        "d/dz 2F1",
        () -> component.bindDerivative(-0.5, -0.5, 2, 0.8),
        z,
        x -> Factor.of(2, x).slopeInZ());
  }

  @Test
  void theEulerFactorHasTheRightSlopes() {
    int count = ARGUMENTS.length;
    double[] complement = Arrays.stream(ARGUMENTS).map(z -> 1 - z).toArray();
    for (double c : SHAPES) {
      double[][] out = new double[3][count];
      component
          .bindEulerFactor(c, complement[count - 1])
          .evaluate(complement, count, out[0], out[1], out[2]);
      for (int i = 0; i < count; i++) {
        Factor expected = Factor.of(c, ARGUMENTS[i]);
        String where = " at c = " + c + ", z = " + ARGUMENTS[i];
        Checks.assertClose("G" + where, out[0][i], expected.value(), tolerance());
        Checks.assertClose("dG/dz" + where, out[1][i], expected.slopeInZ(), 100 * tolerance());
        Checks.assertClose("dG/dc" + where, out[2][i], expected.slopeInC(), 100 * tolerance());
      }
    }
  }

  @Test
  void isThreadSafe() {
    assertThreadSafe(i ->
        IntStream.range(0, 500)
            .mapToDouble(k -> component.evaluate(-0.5, -0.5, SHAPES[i], k / 600.0).logAbs())
            .toArray());
  }

  private void assertValueOrRefusal(double a, double b, double c, double z, double expected) {
    unlessRefused(() -> assertValue(a, b, c, z, expected));
  }

  private void assertDerivativeOrRefusal(double a, double b, double c, double z, double expected) {
    unlessRefused(() ->
        compare("d/dz 2F1 at " + List.of(a, b, c, z), component.derivative(a, b, c, z), expected));
  }

  private void assertBatchOrRefusal(
      String what, Supplier<HypergeometricBatch> batch, double[] z, DoubleUnaryOperator expected) {
    double[] logAbs = new double[z.length];
    byte[] sign = new byte[z.length];
    unlessRefused(() -> {
      batch.get().evaluate(z.clone(), z.length, logAbs, sign);
      for (int i = 0; i < z.length; i++) {
        compare(
            "a batch of " + what + " at z = " + z[i],
            new SignedLog(logAbs[i], sign[i]),
            expected.applyAsDouble(z[i]));
      }
    });
  }

  private static void unlessRefused(Runnable check) {
    try {
      check.run();
    } catch (InvalidInputException | NumericalException refusal) {
      assertThat(refusal.getMessage()).as("the reason for a refusal").isNotBlank();
    }
  }

  private void assertValue(double a, double b, double c, double z, double expected) {
    compare("2F1 at " + List.of(a, b, c, z), component.evaluate(a, b, c, z), expected);
  }

  private void compare(String what, SignedLog actual, double expected) {
    assertThat(actual.sign()).as("the sign of %s", what).isEqualTo((int) Math.signum(expected));
    if (expected != 0) {
      Checks.assertClose(what, actual.logAbs(), Math.log(Math.abs(expected)), tolerance());
    }
  }
}
