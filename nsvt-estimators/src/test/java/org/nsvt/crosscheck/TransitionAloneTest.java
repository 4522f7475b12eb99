package org.nsvt.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.LatentProcess;
import org.nsvt.api.NumericalException;
import org.nsvt.api.RandomStream;
import org.nsvt.core.LatentLaws;
import org.nsvt.core.RandomStreams;

/** The stationary law that is worked out from a transition, against those that are known. */
class TransitionAloneTest {
  @ParameterizedTest
  @CsvSource({"0, 1, 0", "-0.95, 0.25, 0", "0.5, 2, 0", "0.98, 0.2, -9", "0.9999, 0.01, 0"})
  void aGaussianAutoregressionIsNormalFarIntoItsTails(double rho, double sd, double mean) {
    LatentLaw law = LatentLaws.ofGaussianStep(h -> mean + rho * (h - mean), sd);
    double spread = sd / Math.sqrt(1 - rho * rho);
    for (double z = -13; z < 13; z += 0.7) {
      assertThat(law.logStationaryDensity(mean + z * spread))
          .as("at %s standard deviations", z)
          .isCloseTo(-z * z / 2 - Math.log(spread * Math.sqrt(2 * Math.PI)), within(1e-8));
    }
  }

  @ParameterizedTest
  @CsvSource({"gamma, 8, 0.8, -6, 2", "inverse-gamma, 6, 0.5, -2, 8", "two-modes, 0.9, 0.3, -3, 5"})
  void otherLawsAreRecovered(String name, double first, double second, double from, double to) {
    LatentLaw known =
        Models.NSVT.components().get(LatentProcess.class, name).bind(new double[] {first, second});
    LatentLaw derived = TestProcesses.transitionAlone(known);
    for (double h = from; h < to; h += 0.23) {
      assertThat(derived.logStationaryDensity(h))
          .as("at %s", h)
          .isCloseTo(known.logStationaryDensity(h), within(1e-7));
    }
  }

  /** The stationary law of a threshold autoregression with slopes ρ and −ρ is skew-normal. */
  @Test
  void aCornerInTheDriftCostsDigitsButNoMore() {
    double rho = 0.6;
    LatentLaw law = LatentLaws.ofGaussianStep(h -> rho * Math.abs(h), 1);
    double precision = 1 - rho * rho;
    for (double h = -3; h < 6; h += 0.4) {
      double exact =
          Math.sqrt(2 * precision / Math.PI)
              * Math.exp(-precision * h * h / 2)
              * PlainChain.normalCdf(rho * h);
      // The midpoint rule errs by spacing²/24 times the jump in the integrand's slope.
      assertThat(law.logStationaryDensity(h))
          .isCloseTo(Math.log(exact), within(0.55 * 0.55 / 24 * 2 * rho * (1 + Math.abs(h))));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.95})
  void heavyTailsMatchADenseChainAndKeepFalling(double rho) {
    LatentLaw steps = new TestProcesses.StudentSteps(rho, 0.25, 4);
    LatentLaw derived = TestProcesses.transitionAlone(steps);
    PlainChain dense = PlainChain.of(steps, h -> h, -50, 50, 0.14).settled(rho > 0.5 ? 250 : 30);
    for (int i = 0; i < dense.states.length; i += 7) {
      double h = dense.states[i];
      // Far out it lacks paths that return from beyond the lattice: ρ⁴ of the tail, at ρ = 0.3.
      if (Math.abs(h) < 10) {
        assertThat(derived.logStationaryDensity(h))
            .as("at %s", h)
            .isCloseTo(
                dense.logStationary[i] - Math.log(0.14),
                within(Math.abs(h) < 3 ? 1e-5 + Math.pow(h / 25, 4) : 0.01));
      }
    }
    for (double h = 0.1; h < 600; h *= 1.01) {
      assertThat(derived.logStationaryDensity(1.01 * h))
          .as("beyond %s", h)
          .isFinite()
          .isLessThan(derived.logStationaryDensity(h));
    }
  }

  /** Gradients difference the law by a millionth, at round values as at any others. */
  @ParameterizedTest
  @ValueSource(doubles = {0.125, 0.2, 0.25, 0.5})
  void theDensityIsSmoothInAParameter(double sd) {
    assertSmooth(s -> LatentLaws.ofGaussianStep(h -> h * (h < 0 ? 0.95 : 0.8), s), sd);
    assertSmooth(s -> TestProcesses.transitionAlone(new TestProcesses.StudentSteps(0.9, s, 4)), sd);
  }

  @Test
  void drawsComeFromTheSameLaw() {
    LatentLaw law = LatentLaws.ofGaussianStep(h -> 0.1 + 0.9 * h, 0.3);
    RandomStream random = RandomStreams.of(1, 0);
    double[] draws =
        DoubleStream.generate(() -> law.sampleStationary(random)).limit(40_000).toArray();
    for (double z : new double[] {-2, 0, 1}) {
      double below = DoubleStream.of(draws).filter(h -> h < 1 + z * 0.3 / Math.sqrt(0.19)).count();
      double p = PlainChain.normalCdf(z);
      assertThat(below / draws.length)
          .isCloseTo(p, within(4 * Math.sqrt(p * (1 - p) / draws.length)));
    }
  }

  @Test
  void aProcessThatCannotServeIsRefusedWithTheReason() {
    for (double rho : new double[] {1, 1.01, 2}) {
      LatentLaw wandering = LatentLaws.ofGaussianStep(h -> rho * h, 0.2);
      assertThatThrownBy(() -> wandering.logStationaryDensity(0))
          .isInstanceOf(NumericalException.class)
          .hasMessageContaining("no stationary law");
    }
    LatentLaw unscaled =
        LatentLaws.ofTransition(
            (from, to) -> -Math.pow(to - from / 2, 2) / 2,
            (from, random) -> from / 2 + random.normal());
    assertThatThrownBy(() -> unscaled.logStationaryDensity(0))
        .hasMessageContaining("misses 1 by 1.5066");
  }

  private static void assertSmooth(DoubleFunction<LatentLaw> law, double sd) {
    double[] logs =
        DoubleStream.of(-1e-6, 0, 1e-6)
            .map(step -> law.apply(sd * (1 + step)).logStationaryDensity(0.1))
            .toArray();
    assertThat((logs[2] - logs[1]) / 1e-6)
        .isNegative()
        .isCloseTo((logs[1] - logs[0]) / 1e-6, within(1e-4));
  }
}
