package org.nsvt.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nsvt.Nsvt;
import org.nsvt.api.Components;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Objective;
import org.nsvt.api.Optimizer;

/**
 * What an {@link Optimizer} promises: it climbs to a local maximum in a box, past points that have
 * no value, and never returns a point worse than its start.
 */
public abstract class OptimizerContract extends ComponentContract<Optimizer> {
  private static final int ITERATIONS = 1_000;
  private static final double OPEN = Double.POSITIVE_INFINITY;

  /** Checks the optimizer of this name. */
  protected OptimizerContract(Components components, String name) {
    super(Optimizer.class, components, name);
  }

  /** Minus a weighted sum of squares, in a box that ends at {@code top} in its first coordinate. */
  private record Squares(UnaryOperator<double[]> residuals, double top) implements Objective {
    @Override
    public double value(double[] point) {
      double sum = Arrays.stream(residuals.apply(inside(point))).map(r -> r * r).sum();
      return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : -sum / 2;
    }

    @Override
    public double valueAndGradient(double[] point, double[] gradient) {
      double[] r = residuals.apply(inside(point));
      double[][] jacobian = jacobian(point);
      Arrays.setAll(gradient, k -> k == 0 && point[0] > top ? 0 : -dot(jacobian[k], r));
      return value(point);
    }

    @Override
    public double[][] information(double[] point) {
      double[][] jacobian = jacobian(point);
      return Arrays.stream(jacobian)
          .map(row -> Arrays.stream(jacobian).mapToDouble(other -> dot(row, other)).toArray())
          .toArray(double[][]::new);
    }

    @Override
    public double lower(int i) {
      return Double.NEGATIVE_INFINITY;
    }

    @Override
    public double upper(int i) {
      return i == 0 ? top : OPEN;
    }

    double[] inside(double[] point) {
      return Checks.with(point, 0, Math.min(top, point[0]));
    }

    /** There are as many residuals as coordinates. */
    private double[][] jacobian(double[] point) {
      double[][] jacobian = new double[point.length][point.length];
      for (int k = 0; k < point.length; k++) {
        for (int i = 0; i < point.length; i++) {
          int residual = i;
          jacobian[k][i] =
              Checks.partial(x -> residuals.apply(x)[residual], inside(point), k, 0.01);
        }
      }
      return jacobian;
    }

    private static double dot(double[] a, double[] b) {
      return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
  }

  @Test
  void findsTheTopInOneDimension() {
    assertReaches(new Squares(x -> new double[] {30 * (x[0] - 2)}, OPEN), new double[] {-1}, 2);
  }

  @Test
  void copesWithScalesThatDiffer() {
    assertReaches(
        new Squares(
            x -> new double[] {1e4 * (x[0] - 1), 100 * (x[1] - x[0]), 3 * (x[2] + x[1])}, OPEN),
        new double[] {0.99, 0, 2},
        1,
        1,
        -1);
  }

  @Test
  void followsACurvedValley() {
    assertReaches(valley(OPEN), new double[] {-1.2, 1}, 1, 1);
  }

  @Test
  void stopsAtTheSideOfTheBox() {
    assertReaches(valley(0.5), new double[] {-0.2, 0.5}, 0.5, 0.25);
  }

  /** A full Newton step from 10 lands at −13, where the log has no value. */
  @Test
  void backsOffFromPointsWithNoValue() {
    assertReaches(
        new Squares(x -> new double[] {10 * Math.log(x[0]), 10 * x[1]}, OPEN),
        new double[] {10, 1},
        1,
        0);
  }

  @Test
  void keepsToTheLimitOnIterationsAndLosesNoGround() {
    Squares valley = valley(OPEN);
    for (double[] start : List.of(new double[] {-1.2, 1}, new double[] {1, 1})) {
      Optimizer.Result result = component.maximize(valley, start.clone(), 2);
      assertThat(result.iterations()).isBetween(0, 2);
      assertThat(valley.value(result.point())).isGreaterThanOrEqualTo(valley.value(start));
    }
  }

  @Test
  void servesAFit() {
    Nsvt nsvt = Nsvt.of(components);
    ModelSpec spec = Simulated.bare(ModelSpec.DEFAULT);
    Simulated data = Simulated.of(nsvt, spec, 1_000);
    data.assertRecoveredBy(nsvt.estimator().spec(spec).order(3).optimizer(name).fit(data.series()));
  }

  @Test
  void isThreadSafe() {
    assertThreadSafe(i -> component.maximize(valley(OPEN), new double[] {-i, 1}, 100).point());
  }

  /** Rosenbrock's function. */
  private static Squares valley(double top) {
    return new Squares(x -> new double[] {100 * (x[1] - x[0] * x[0]), 10 * (1 - x[0])}, top);
  }

  private void assertReaches(Squares objective, double[] start, double... top) {
    double[] given = start.clone();
    Optimizer.Result result = component.maximize(objective, given, ITERATIONS);
    assertThat(given).as("the start, afterwards").isEqualTo(start);
    assertThat(result.iterations()).isBetween(1, ITERATIONS);
    assertThat(objective.inside(result.point())).containsExactly(top, within(1e-3));
  }
}
