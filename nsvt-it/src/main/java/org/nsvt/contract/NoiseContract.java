package org.nsvt.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.nsvt.api.Components;
import org.nsvt.api.Noise;
import org.nsvt.api.NoiseLaw;
import org.nsvt.api.Parameter;

/**
 * What a {@link Noise} promises: a law with mean 0 and variance 1, on which all its methods agree.
 */
public abstract class NoiseContract extends ComponentContract<Noise> {
  private static final double[] POINTS = {-6, -2.5, -0.7, 0.01, 0.3, 1.9, 5};

  /** Checks the noise of this name. */
  protected NoiseContract(Components components, String name) {
    super(Noise.class, components, name);
  }

  /** Returns the values at which to check: by default, every combination of the starting values. */
  protected List<double[]> valuesToCheck(List<Parameter> parameters) {
    return Checks.starts(parameters);
  }

  @Test
  void parametersHaveUsableNames() {
    Checks.assertUsableNames(component.parameters());
  }

  @Test
  void hasMeanZeroAndVarianceOne() {
    forEachLaw((law, distribution) -> {
      distribution.assertNormalised();
      Checks.assertClose("the mean", distribution.mean(x -> x), 0, 1e-7);
      Checks.assertClose("the variance", distribution.mean(x -> x * x), 1, 1e-6);
    });
  }

  @Test
  void theSamplerMatchesTheDensity() {
    forEachLaw((law, distribution) -> distribution.assertSamplerMatchesDensity());
  }

  @Test
  void cdfAndPartialMeanAreIntegralsOfTheDensity() {
    forEachLaw((law, distribution) -> {
      for (double x : POINTS) {
        Checks.assertClose("cdf at " + x, law.cdf(x), distribution.partialMean(u -> 1, x), 1e-8);
        Checks.assertClose(
            "partialMean at " + x, law.partialMean(x), distribution.partialMean(u -> u, x), 1e-8);
      }
    });
  }

  /** The grid asks for these at its smallest variances. */
  @Test
  void theFarTailsHaveValues() {
    forEachLaw((law, distribution) -> {
      for (double x : new double[] {-1e8, 1e8}) {
        assertThat(law.logDensity(x)).as("logDensity at %s", x).isFinite();
        Checks.assertClose("cdf at " + x, law.cdf(x), x < 0 ? 0 : 1, 1e-8);
        Checks.assertClose("partialMean at " + x, law.partialMean(x), 0, 1e-7);
      }
    });
  }

  @Test
  void arrayMethodsMatchSingleValues() {
    int count = POINTS.length - 1;
    forEachLaw((law, distribution) -> {
      double[] points = POINTS.clone();
      double[] logs = new double[points.length];
      double[] slopes = new double[points.length];
      law.logDensities(points, count, logs);
      law.slopes(points, count, slopes);
      assertThat(points).as("the arguments, afterwards").isEqualTo(POINTS);
      assertThat(List.of(logs[count], slopes[count])).as("past the count").containsOnly(0.0);
      for (int i = 0; i < count; i++) {
        double x = points[i];
        Checks.assertClose("logDensities at " + x, logs[i], law.logDensity(x), 1e-10);
        Checks.assertClose(
            "slopes at " + x, slopes[i], Checks.slope(law::logDensity, x, 1e-3), 1e-6);
      }
    });
  }

  @Test
  void claimsToBeNormalOnlyIfItIs() {
    if (component.isNormal()) {
      forEachLaw((law, distribution) -> {
        for (double x : POINTS) {
          double normal = -(x * x + Math.log(2 * Math.PI)) / 2;
          Checks.assertClose("logDensity at " + x, law.logDensity(x), normal, 1e-12);
        }
      });
    }
  }

  private void forEachLaw(BiConsumer<NoiseLaw, Distribution> check) {
    for (double[] values : valuesToCheck(component.parameters())) {
      NoiseLaw law = component.bind(values.clone());
      String label = "the noise at " + Arrays.toString(values);
      check.accept(law, new Distribution(label, law::logDensity, law::sample));
    }
  }
}
