package org.nsvt.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsvt.Fitter;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Noise;
import org.nsvt.api.NoiseLaw;
import org.nsvt.api.Parameter;
import org.nsvt.api.RandomStream;
import org.nsvt.api.Series;
import org.nsvt.internal.estimation.NoiseCheck;

class NoiseCheckTest {
  private static final double LOG_PEAK = -Math.log(2 * Math.PI) / 2;
  private static final Series DATA =
      Models.sample(Models.of("log-normal normal sigma2=1 rho=0.9 sigmaEta=0.4"), 200, 1);

  /** A family by its log density at (x, shape), which is all that a fit asks for. */
  private record Family(DoubleBinaryOperator density, double shape) implements Noise, NoiseLaw {
    @Override
    public String description() {
      return "a test's law";
    }

    @Override
    public List<Parameter> parameters() {
      return List.of(Parameter.real("shape", 0));
    }

    @Override
    public NoiseLaw bind(double[] values) {
      return new Family(density, values[0]);
    }

    @Override
    public double logDensity(double x) {
      return density.applyAsDouble(x, shape);
    }

    @Override
    public double cdf(double x) {
      throw new UnsupportedOperationException();
    }

    @Override
    public double partialMean(double x) {
      throw new UnsupportedOperationException();
    }

    @Override
    public double sample(RandomStream random) {
      throw new UnsupportedOperationException();
    }
  }

  @Test
  void aFitRefusesWithTheMomentsThatTheLawHas() {
    Map.<String, DoubleBinaryOperator>of(
            "mass 2.5066, mean 0.0000 and variance 1.0000", (x, shape) -> -x * x / 2,
            "mass 1.0000, mean 0.0000 and variance 2.0000",
                (x, shape) -> -Math.abs(x) - Math.log(2),
            "variance Infinity", (x, shape) -> -Math.log(Math.PI * (1 + x * x)),
            "mass NaN", (x, shape) -> Math.log(x))
        .forEach((moments, density) ->
            assertThatThrownBy(() -> fitter(density).fit(DATA))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("the noise law mine must have", moments));
  }

  @Test
  void aLawThatIsStandardOnlyAtItsStartMustBeHeldThere() {
    Fitter fitter = fitter((x, shape) -> LOG_PEAK - (x - shape) * (x - shape) / 2);
    assertThatThrownBy(() -> fitter.fit(DATA))
        .hasMessageContaining("at shape=0.5211 has mass 1.0000, mean 0.5211");
    assertThat(fitter.fix("shape", 0).fit(DATA).converged()).isTrue();
  }

  @Test
  void cornersEdgesAndPolesPass() {
    double root2 = Math.sqrt(2);
    double none = Double.NEGATIVE_INFINITY;
    List<DoubleBinaryOperator> valid =
        List.of(
            (x, shape) -> -root2 * Math.abs(x) - Math.log(root2),
            (x, shape) -> Math.abs(x) < Math.sqrt(3) ? -Math.log(12) / 2 : none,
            (x, shape) -> x > -1 ? -x - 1 : none,
            // The square of a normal with a random sign, over √3.
            (x, shape) -> {
              double square = Math.sqrt(3) * Math.abs(x);
              return LOG_PEAK - square / 2 - Math.log(4 * square / 3) / 2;
            });
    for (DoubleBinaryOperator density : valid) {
      assertThatCode(() -> NoiseCheck.requireStandard("mine", new Family(density, 0), Map.of()))
          .doesNotThrowAnyException();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "t, 2.00000001, 0",
    "t, 2.00001, 0",
    "t, 2.05, 0",
    "t, 1e6, 0",
    "skew-t, 2.00001, 0.6",
    "skew-t, 2.1, -0.98",
    "skew-t, 500, 0.999"
  })
  void heavyTailsPass(String name, double df, double skew) {
    Noise noise = Models.NSVT.components().get(Noise.class, name);
    assertThatCode(() -> NoiseCheck.requireStandard(name, noise, Map.of("df", df, "skew", skew)))
        .doesNotThrowAnyException();
  }

  private static Fitter fitter(DoubleBinaryOperator density) {
    return MoreComponents.nsvt(Map.of("mine", new Family(density, 0)))
        .estimator()
        .latent("log-normal")
        .noise("mine");
  }
}
