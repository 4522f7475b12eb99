package org.nsvt.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsvt.api.FiniteStateLaw;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.RandomStream;

class AutocorrelationTest {
  @ParameterizedTest
  @CsvSource({"0.3,1", "0.9,0.4", "0.98,1e-5", "0.999999,0.001", "0.999999,0.1", "0.99999999,1e-4"})
  void anAutoregressionHalvesAsRhoDoes(double rho, double sd) {
    assertThat(halfLife(logNormal(rho, sd)))
        .isCloseTo(Math.log(0.5) / Math.log(rho), withinPercentage(0.01));
  }

  /**
   * In Laguerre polynomials, corr(log Z) at r = ρ^lag is Σ r^k·(k − 1)!/(k·(c)_k)/ψ′(c), which is
   * r·₃F₂(1, 1, 1; 2, c + 1; r)/(c·ψ′(c)). The r that makes it ½ is from mpmath.
   */
  @ParameterizedTest
  @CsvSource({
    "1,0.8028499335",
    "2,0.6600835429",
    "3,0.6034886957",
    "5,0.5586183234",
    "30,0.5086079541",
    "1000,0.5002502499"
  })
  void theGammaProcessFollowsItsLaguerreSeries(double nu, double r) {
    for (double rho : new double[] {0.97, 0.999, 0.999999}) {
      assertThat(halfLife(GammaLaw.ofPrecision(nu / 2, Decay.of(rho, 1))))
          .as("at rho %s", rho)
          .isCloseTo(Math.log(r) / Math.log(rho), withinPercentage(0.1));
    }
  }

  @Test
  void twoStatesHalveAsTheirSecondEigenvalueDoes() {
    assertThat(halfLife(new TwoStates(0.01, 0.04, 2)))
        .isCloseTo(Math.log(0.5) / Math.log(0.95), withinPercentage(1e-8));
  }

  @Test
  void aSumWeighsItsProcessesByTheirVariances() {
    double lag = halfLife(logNormal(0.99, 0.1), new TwoStates(0.01, 0.04, 2));
    double first = 0.01 / (1 - 0.99 * 0.99);
    double second = 0.2 * 0.8 * 4;
    assertThat((first * Math.pow(0.99, lag) + second * Math.pow(0.95, lag)) / (first + second))
        .isCloseTo(0.5, withinPercentage(0.01));
  }

  @Test
  void rareJumpsFarFromTheUsualMoveAreFound() {
    // Drawing afresh with probability p multiplies the autocorrelation by 1 − p.
    LatentLaw slow = logNormal(0.99, 0.1);
    assertThat(halfLife(new Restarting(slow, 0.02)))
        .isCloseTo(Math.log(0.5) / Math.log(0.99 * 0.98), withinPercentage(0.1));
  }

  @Test
  void theEdgesAreToldApart() {
    assertThat(halfLife(logNormal(-0.9, 0.3))).isZero();
    assertThat(halfLife(new TwoStates(0.1, 0.1, 0))).isNaN();
    assertThat(halfLife(new TwoStates(1e-30, 1e-30, 1))).isInfinite();
  }

  private static double halfLife(LatentLaw... laws) {
    List<Autocorrelation> parts = Stream.of(laws).map(Autocorrelation::of).toList();
    return Autocorrelation.halfLife(parts);
  }

  private static LatentLaw logNormal(double rho, double sd) {
    return new LogNormalProcess().bind(new double[] {rho, sd});
  }

  private record TwoStates(double up, double down, double gap) implements FiniteStateLaw {
    @Override
    public int states() {
      return 2;
    }

    @Override
    public double logVariance(int state) {
      return state * gap;
    }

    @Override
    public double transitionProbability(int from, int to) {
      double leaving = from == 0 ? up : down;
      return from == to ? 1 - leaving : leaving;
    }
  }

  private record Restarting(LatentLaw law, double chance) implements LatentLaw {
    @Override
    public double logStationaryDensity(double state) {
      return law.logStationaryDensity(state);
    }

    @Override
    public double logTransitionDensity(double from, double to) {
      return Math.log(
          (1 - chance) * Math.exp(law.logTransitionDensity(from, to))
              + chance * Math.exp(law.logStationaryDensity(to)));
    }

    @Override
    public double sampleStationary(RandomStream random) {
      return law.sampleStationary(random);
    }

    @Override
    public double sampleNext(double from, RandomStream random) {
      return random.uniform() < chance ? sampleStationary(random) : law.sampleNext(from, random);
    }
  }
}
