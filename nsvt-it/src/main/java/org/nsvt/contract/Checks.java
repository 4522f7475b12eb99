package org.nsvt.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.nsvt.api.Parameter;

/** Comparisons and differences that the contracts share. */
final class Checks {
  private Checks() {}

  /** The tolerance is absolute up to 1, and relative beyond. NaN is close to nothing. */
  static void assertClose(String what, double actual, double expected, double tolerance) {
    assertThat(expected).as("the reference for %s", what).isFinite();
    assertThat(actual)
        .as("%s", what)
        .isCloseTo(expected, within(tolerance * Math.max(1, Math.abs(expected))));
  }

  /** Returns a fourth-order central difference. */
  static double slope(DoubleUnaryOperator f, double x, double step) {
    double near = f.applyAsDouble(x + step) - f.applyAsDouble(x - step);
    double far = f.applyAsDouble(x + 2 * step) - f.applyAsDouble(x - 2 * step);
    return (8 * near - far) / (12 * step);
  }

  /** Returns the derivative in element {@code k}, whose natural step is {@code scale}. */
  static double partial(ToDoubleFunction<double[]> f, double[] point, int k, double scale) {
    return slope(x -> f.applyAsDouble(with(point, k, x)), point[k], 2e-3 * scale);
  }

  static double[] with(double[] point, int k, double value) {
    double[] changed = point.clone();
    changed[k] = value;
    return changed;
  }

  /** Returns every combination of the declared starting values. */
  static List<double[]> starts(List<Parameter> parameters) {
    List<double[]> points = List.of(new double[parameters.size()]);
    for (int k = 0; k < parameters.size(); k++) {
      List<double[]> longer = new ArrayList<>();
      for (double[] point : points) {
        for (double start : parameters.get(k).starts()) {
          longer.add(with(point, k, start));
        }
      }
      points = longer;
    }
    return points;
  }

  static void assertUsableLabels(List<String> labels) {
    assertThat(labels)
        .as("the names under which a filter reports probabilities")
        .doesNotHaveDuplicates()
        .noneMatch(String::isBlank);
  }

  static void assertUsableNames(List<Parameter> parameters) {
    assertThat(parameters.stream().map(Parameter::name))
        .as("the names of the parameters, which must fit in --fix name=value,...")
        .doesNotHaveDuplicates()
        .doesNotContain("sigma2", "intercept")
        .allMatch(name -> name.matches("[^\\s,=]+"));
  }
}
