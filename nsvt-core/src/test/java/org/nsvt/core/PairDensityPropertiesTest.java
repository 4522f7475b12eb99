package org.nsvt.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.numbers.gamma.LogGamma;
import org.junit.jupiter.api.Test;
import org.nsvt.special.Evaluators;

class PairDensityPropertiesTest {
  record Case(double e1, double e2, double sigma2, double nu, double rho, int lag) {
    PairDensity density() {
      return PairDensity.of(sigma2, nu, rho);
    }

    double logDensity(double atSigma2, double atNu, double atRho) {
      return PairDensity.of(atSigma2, atNu, atRho).logDensity(e1, e2, lag);
    }
  }

  @Provide
  Arbitrary<Case> cases() {
    return Combinators.combine(
            between(-8, 8),
            between(-8, 8),
            between(0.2, 3),
            between(0.7, 40),
            between(0.02, 0.998),
            Arbitraries.integers().between(1, 6))
        .as(Case::new);
  }

  @Property(seed = "1", tries = 200)
  void isSymmetric(@ForAll("cases") Case c) {
    double value = c.density().logDensity(c.e1, c.e2, c.lag);
    assertThat(c.density().logDensity(c.e2, c.e1, c.lag)).isCloseTo(value, within(1e-12));
    assertThat(c.density().logDensity(-c.e1, c.e2, c.lag)).isCloseTo(value, within(1e-12));
  }

  @Property(seed = "2", tries = 200)
  void equalsThePapersFormula(@ForAll("cases") Case c) {
    double r = Math.pow(c.rho, c.lag);
    double a = (c.nu + 1) / 2;
    double omega =
        1
            / ((1 + (1 - r) * c.e1 * c.e1 / (c.nu * c.sigma2))
                * (1 + (1 - r) * c.e2 * c.e2 / (c.nu * c.sigma2)));
    double expected =
        (c.nu / 2 + 1) * Math.log(1 - r)
            - Math.log(Math.PI * c.nu * c.sigma2)
            + 2 * (LogGamma.value(a) - LogGamma.value(c.nu / 2))
            + a * Math.log(omega)
            + Evaluators.series().evaluate(a, a, c.nu / 2, r * omega).logAbs();
    assertThat(c.density().logDensity(c.e1, c.e2, c.lag)).isCloseTo(expected, within(1e-10));
  }

  @Property(seed = "3", tries = 30)
  void integratesToTheMarginal(@ForAll("cases") Case c) {
    double integral = integrate(e -> Math.exp(c.density().logDensity(e, c.e2, c.lag)));
    assertThat(Math.log(integral)).isCloseTo(c.density().logMarginalDensity(c.e2), within(1e-9));
  }

  @Property(seed = "4", tries = 30)
  void givesTheConditionalVarianceByIntegration(@ForAll("cases") Case c) {
    PairDensity density = PairDensity.of(c.sigma2, c.nu + 2, c.rho);
    double integral =
        integrate(e ->
            e
                * e
                * Math.exp(density.logDensity(e, c.e2, c.lag) - density.logMarginalDensity(c.e2)));
    assertThat(density.conditionalVariance(c.e2, c.lag) / integral).isCloseTo(1, within(1e-9));
  }

  @Property(seed = "5", tries = 200)
  void factorisesWithoutDependence(@ForAll("cases") Case c) {
    double product = c.density().logMarginalDensity(c.e1) + c.density().logMarginalDensity(c.e2);
    assertThat(c.logDensity(c.sigma2, c.nu, 1e-13)).isCloseTo(product, within(1e-10));
  }

  @Property(seed = "6", tries = 200)
  void followsAChangeOfScale(
      @ForAll("cases") Case c, @ForAll @IntRange(min = -6, max = 6) int decades) {
    double k = Math.pow(10, decades);
    double scaled =
        PairDensity.of(k * k * c.sigma2, c.nu, c.rho).logDensity(k * c.e1, k * c.e2, c.lag);
    assertThat(scaled + 2 * Math.log(k))
        .isCloseTo(c.density().logDensity(c.e1, c.e2, c.lag), within(1e-11));
  }

  @Property(seed = "7", tries = 200)
  void gradientMatchesDifferences(@ForAll("cases") Case c) {
    PairDensity.Gradient gradient = c.density().gradient(c.e1, c.e2, c.lag);
    assertSlope(gradient.mean1(), d -> c.density().logDensity(c.e1 - d, c.e2, c.lag));
    assertSlope(gradient.mean2(), d -> c.density().logDensity(c.e1, c.e2 - d, c.lag));
    assertSlope(gradient.sigma2(), d -> c.logDensity(c.sigma2 + d, c.nu, c.rho));
    assertSlope(gradient.nu(), d -> c.logDensity(c.sigma2, c.nu + d, c.rho));
    assertSlope(gradient.rho(), d -> c.logDensity(c.sigma2, c.nu, c.rho + d));
  }

  @Property(seed = "8", tries = 200)
  void theExpectationsReproduceTheGradient(@ForAll("cases") Case c) {
    PairDensity.Gradient gradient = c.density().gradient(c.e1, c.e2, c.lag);
    PairDensity.Expectations e = c.density().expectations(c.e1, c.e2, c.lag);
    double r = Math.pow(c.rho, c.lag);
    double shape = c.nu / 2;
    double rhoScore =
        c.lag
            * r
            / c.rho
            * ((2 * e.tau() + shape) / (1 - r)
                - shape * (e.zeta1() + e.zeta2()) / ((1 - r) * (1 - r))
                + e.tau() / r);
    assertThat(gradient.mean1()).isCloseTo(e.zeta1() * c.e1 / c.sigma2, within(1e-10));
    assertThat(gradient.sigma2())
        .isCloseTo(
            ((e.zeta1() * c.e1 * c.e1 + e.zeta2() * c.e2 * c.e2) / (2 * c.sigma2) - 1) / c.sigma2,
            within(1e-9));
    assertThat(gradient.rho())
        .isCloseTo(rhoScore, within(1e-12 * (1 + shape) / ((1 - r) * (1 - r)) * 100));
  }

  @Test
  void theMarginalPitIsStudentsDistribution() {
    assertThat(PairDensity.of(4, 1, 0.5).marginalPit(2)).isCloseTo(0.75, within(1e-15));
    assertThat(PairDensity.of(1, 2, 0.5).marginalPit(-3))
        .isCloseTo(0.5 - 1.5 / Math.sqrt(11), within(1e-15));
  }

  private static Arbitrary<Double> between(double from, double to) {
    return Arbitraries.doubles().between(from, to).ofScale(4);
  }

  private static void assertSlope(double actual, DoubleUnaryOperator function) {
    double expected = (function.applyAsDouble(1e-6) - function.applyAsDouble(-1e-6)) / 2e-6;
    assertThat(actual).isCloseTo(expected, within(1e-6 * Math.max(1, Math.abs(expected))));
  }

  /** The trapezoid rule after e = sinh(u), which turns power tails into exponential ones. */
  private static double integrate(DoubleUnaryOperator even) {
    double step = 0.05;
    double sum = even.applyAsDouble(0);
    for (int k = 1; k * step < 50; k++) {
      sum += 2 * even.applyAsDouble(Math.sinh(k * step)) * Math.cosh(k * step);
    }
    return step * sum;
  }
}
