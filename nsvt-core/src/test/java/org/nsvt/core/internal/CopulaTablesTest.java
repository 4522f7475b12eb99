package org.nsvt.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsvt.api.NoiseLaw;
import org.nsvt.core.LatentLaws;

/** The tables behind copula leverage, against distribution functions in closed form. */
class CopulaTablesTest {
  @Test
  void aNormalShockIsItsOwnScore() {
    NormalScores scores = new NormalScores(new NormalNoise());
    for (double x = -300; x < 300; x += 0.37) {
      assertThat(scores.score(x)).isCloseTo(x, within(1e-7));
      assertThat(scores.slope(x)).isCloseTo(1, within(1e-4));
    }
  }

  /** The upper tail of a skewed law is the lower tail of its mirror image. */
  @ParameterizedTest
  @CsvSource({"2.1, 0, 1e-5", "4, 0, 1e-5", "200, 0, 1e-5", "5, -0.4, 1e-5", "12, 0.8, 1e-4"})
  void scoresKeepTheirDigitsInBothTails(double df, double skew, double tolerance) {
    NoiseLaw law = new SkewStudentNoise().bind(new double[] {df, skew});
    NoiseLaw mirror = new SkewStudentNoise().bind(new double[] {df, -skew});
    NormalScores scores = new NormalScores(law);
    for (double u = -9; u < 9; u += 0.013) {
      double x = 0.05 * Math.sinh(u);
      double exact =
          x < 0 ? StandardNormal.quantile(law.cdf(x)) : -StandardNormal.quantile(mirror.cdf(-x));
      double slope = Math.exp(law.logDensity(x) - StandardNormal.logDensity(exact));
      assertThat(scores.score(x)).as("at %s", x).isCloseTo(exact, within(tolerance));
      assertThat(scores.slope(x) / slope).as("at %s", x).isCloseTo(1, within(100 * tolerance));
    }
  }

  @Test
  void quantilesOfNormalSteps() {
    assertQuantiles(StandardNormal::logDensity, StandardNormal::cdf, 7, 1e-4);
  }

  @Test
  void quantilesOfHeavyTailedSteps() {
    assertQuantiles(
        x -> Math.log(0.375) - 2.5 * Math.log1p(x * x / 4),
        x -> 0.5 + x * (x * x + 6) / (2 * Math.pow(x * x + 4, 1.5)),
        4.5,
        1e-3);
  }

  @Test
  void quantilesOfStepsThatSometimesJump() {
    assertQuantiles(
        x -> {
          double usual = Math.log(0.95) + StandardNormal.logDensity(x);
          double jump = Math.log(0.05) + StandardNormal.logDensity(x - 12);
          return Math.max(usual, jump) + Math.log1p(Math.exp(-Math.abs(usual - jump)));
        },
        x -> 0.95 * StandardNormal.cdf(x) + 0.05 * StandardNormal.cdf(x - 12),
        5,
        1e-3);
  }

  /** The step's size grows with the state. The error is measured in the score that comes back. */
  private static void assertQuantiles(
      DoubleUnaryOperator logDensity, DoubleUnaryOperator cdf, double reach, double tolerance) {
    DoubleUnaryOperator scale = from -> 0.2 * Math.exp(from / 8);
    DoubleBinaryOperator step = (from, to) -> (to - 0.9 * from) / scale.applyAsDouble(from);
    TransitionQuantiles quantiles =
        new TransitionQuantiles(
            LatentLaws.ofTransition(
                (from, to) ->
                    logDensity.applyAsDouble(step.applyAsDouble(from, to))
                        - Math.log(scale.applyAsDouble(from)),
                (from, random) -> from));
    for (double from : new double[] {-2.03, 0, 0.77}) {
      for (double score = -reach; score < reach; score += 0.031) {
        double below = cdf.applyAsDouble(step.applyAsDouble(from, quantiles.at(from, score)));
        assertThat(StandardNormal.quantile(below))
            .as("from %s", from)
            .isCloseTo(score, within(tolerance));
      }
    }
  }
}
