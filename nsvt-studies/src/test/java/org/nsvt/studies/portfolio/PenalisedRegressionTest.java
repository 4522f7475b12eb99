package org.nsvt.studies.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsvt.api.Series;

class PenalisedRegressionTest {
  private static Series etfs() throws IOException {
    Path file = Path.of(System.getProperty("nsvt.root"), "../shared/data/etf-june-2019.csv");
    assumeTrue(Files.exists(file) || "true".equals(System.getenv("CI")), file + " is absent");
    List<String[]> rows = Files.readAllLines(file).stream().map(line -> line.split(",")).toList();
    IntFunction<double[]> column =
        j -> rows.stream().skip(1).mapToDouble(row -> Double.parseDouble(row[j])).toArray();
    return Series.of(column.apply(0))
        .withRegressors(
            List.of(rows.get(0)).subList(2, 13),
            IntStream.range(2, 13).mapToObj(column).toArray(double[][]::new));
  }

  /** The response is the first regressor times {@code signal}, plus noise. */
  private static Series simulated(
      long seed, int rows, int regressors, double spread, double signal) {
    Random random = new Random(seed);
    double[] common = DoubleStream.generate(random::nextGaussian).limit(rows).toArray();
    double[][] x = new double[regressors][];
    Arrays.setAll(
        x, j -> Arrays.stream(common).map(v -> v + spread * random.nextGaussian()).toArray());
    return Series.of(Arrays.stream(x[0]).map(v -> signal * v + random.nextGaussian()).toArray())
        .withRegressors(IntStream.range(0, regressors).mapToObj(j -> "x" + j).toList(), x);
  }

  private static double[] residuals(Series data, double[] beta) {
    return IntStream.range(0, data.size())
        .mapToDouble(t ->
            data.response(t)
                - IntStream.range(0, beta.length)
                    .mapToDouble(j -> beta[j] * data.regressor(j, t))
                    .sum())
        .toArray();
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/portfolio/etf-penalised.csv", numLinesToSkip = 1)
  void matchesGlmnetAndTheClosedForm(String factor, double strong, double weak, double ridge)
      throws IOException {
    Series data = etfs();
    int j = data.regressorNames().indexOf(factor);
    assertThat(PenalisedRegression.LASSO.coefficients(data, 0.1)[j])
        .isCloseTo(strong, within(1e-6));
    assertThat(PenalisedRegression.LASSO.coefficients(data, 0.01)[j]).isCloseTo(weak, within(1e-6));
    assertThat(PenalisedRegression.RIDGE.coefficients(data, 0.1)[j]).isCloseTo(ridge, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"200, 5, 1", "200, 11, 0.01", "200, 4, 1e-5", "200, 3, 0", "12, 20, 0.5"})
  void theLassoMeetsItsOptimalityConditionsHoweverAlikeTheFactors(
      int rows, int regressors, double spread) {
    for (int seed = 0; seed < 10; seed++) {
      Series data = simulated(seed, rows, regressors, spread, 1);
      for (double penalty : new double[] {1e-4, PenalisedRegression.LASSO.choosePenalty(data)}) {
        double[] beta = PenalisedRegression.LASSO.coefficients(data, penalty);
        double[] e = residuals(data, beta);
        for (int j = 0; j < regressors; j++) {
          double[] x = data.regressor(j);
          double slope = IntStream.range(0, rows).mapToDouble(t -> x[t] * e[t]).sum() / rows;
          assertThat(slope)
              .isCloseTo(
                  Math.signum(beta[j]) * penalty, within(1e-9 + (beta[j] == 0 ? penalty : 0)));
        }
      }
    }
  }

  @Test
  void theChosenPenaltyPredictsLaterBlocksBetterThanItsNeighbours() {
    Series data = simulated(3, 100, 12, 1, 0.7);
    for (PenalisedRegression regression : PenalisedRegression.values()) {
      DoubleUnaryOperator error =
          penalty ->
              IntStream.of(50, 60, 70, 80, 90)
                  .mapToDouble(t ->
                      StatUtils.sumSq(
                          residuals(
                              data.slice(t, t + 10),
                              regression.coefficients(data.slice(0, t), penalty))))
                  .sum();
      double chosen = regression.choosePenalty(data);
      for (int steps : new int[] {-8, -1, 1, 8}) {
        assertThat(error.applyAsDouble(chosen))
            .isLessThan(error.applyAsDouble(chosen * Math.pow(10, steps / 8.0)));
      }
    }
  }
}
