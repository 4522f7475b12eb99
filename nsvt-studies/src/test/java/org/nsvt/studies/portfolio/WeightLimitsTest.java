package org.nsvt.studies.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class WeightLimitsTest {
  private static double[] numbers(String text) {
    return Stream.of(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  @ParameterizedTest(name = "{index}")
  @CsvFileSource(resources = "/portfolio/programmes.csv", numLinesToSkip = 1)
  void agreesWithSciPy(
      double min,
      double max,
      double delta,
      boolean twoSided,
      String returnText,
      String betaText,
      Double optimum,
      Double leastBound) {
    double[] returns = numbers(returnText);
    double[] flat = numbers(betaText);
    int stocks = returns.length;
    List<double[]> betas =
        IntStream.range(0, flat.length / stocks)
            .mapToObj(j -> Arrays.copyOfRange(flat, j * stocks, (j + 1) * stocks))
            .toList();
    WeightLimits limits = new WeightLimits(min, max, delta, twoSided);
    Optional<double[]> best = limits.bestWeights(returns, betas);
    assertThat(best.isPresent()).isEqualTo(optimum != null);
    if (best.isEmpty()) {
      assertThat(limits.leastBound(stocks, betas).orElse(0))
          .isCloseTo(leastBound == null ? 0 : leastBound, withinPercentage(1e-4));
      return;
    }
    double[] weights = best.get();
    assertThat(dot(weights, returns))
        .isCloseTo(optimum, within(1e-8 * max * Math.sqrt(dot(returns, returns))));
    assertThat(Arrays.stream(weights).sum()).isCloseTo(1, within(1e-9));
    assertThat(Arrays.stream(weights)).allMatch(w -> w >= min && w <= max);
    for (double[] beta : betas) {
      assertThat(twoSided ? Math.abs(dot(weights, beta)) : dot(weights, beta))
          .isLessThan(delta + 1e-9);
    }
  }

  @Test
  void thePapersEnergyBetasAreNeutralOnlyNearFifty() {
    List<double[]> betas = List.of(new double[] {0.765, 0.780});
    double neutral = (0.780 - 1e-4) / 0.015;
    WeightLimits tight = new WeightLimits(-10, 10, 1e-4, false);
    assertThat(tight.bestWeights(new double[] {0.001, 0.002}, betas)).isEmpty();
    assertThat(tight.leastBound(2, betas).orElseThrow()).isCloseTo(neutral, within(1e-9));
    WeightLimits loose = new WeightLimits(-100, 100, 1e-4, false);
    assertThat(loose.bestWeights(new double[] {0.001, 0.002}, betas).orElseThrow())
        .containsExactly(new double[] {neutral, 1 - neutral}, within(1e-9));
    assertThat(loose.bestWeights(new double[] {0.002, 0.001}, betas).orElseThrow()[0])
        .isEqualTo(100);
  }
}
