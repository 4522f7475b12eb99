package org.nsvt.core.internal.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.api.Components;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.LatentProcess;
import org.nsvt.api.LeveragedLaw;
import org.nsvt.api.NoiseLaw;
import org.nsvt.api.NumericalException;
import org.nsvt.core.Plugins;
import org.nsvt.core.internal.InverseGammaProcess;
import org.nsvt.core.internal.Laws;
import org.nsvt.core.internal.NormalNoise;
import org.nsvt.core.internal.simd.Run;

/** Each fast path of the filter against a plain form of the same sum. */
class FastPathsTest {
  private static final Components COMPONENTS = Plugins.load();
  private static final NoiseLaw NORMAL = new NormalNoise();

  @Property(seed = "1", tries = 25)
  void panelsEqualRows(
      @ForAll @DoubleRange(min = 1, max = 30) double nu,
      @ForAll @DoubleRange(min = 0.01, max = 0.99) double rho) {
    Laws laws = laws(new InverseGammaProcess().bind(new double[] {nu, rho}));
    Grid grid = Grid.covering(laws, Observations.NONE, Resolution.FIT);
    TransitionRows rows = new TransitionRows(grid.first, laws.first(), Resolution.FIT.bandCut());
    Masses masses = randomMasses(grid);
    Masses fast = new Masses(grid);
    new BandedTransition(rows).predict(masses, Evidence.of(grid, laws), fast);
    double[] plain = new double[grid.first.size];
    for (int i = 0; i < plain.length; i++) {
      for (int j = rows.row(i).first(); j < rows.row(i).end(); j++) {
        plain[j] += masses.rows[0].get(i) * rows.row(i).probabilities()[j - rows.row(i).first()];
      }
    }
    assertThat(fast.marginal(0)).containsExactly(plain, within(1e-13));
  }

  @Property(seed = "2", tries = 25)
  void theGaussianRecurrenceEqualsOneExponentialPerEntry(
      @ForAll @DoubleRange(min = -0.95, max = 0.95) double leverage,
      @ForAll @DoubleRange(min = -9, max = 9) double u) {
    LeveragedLaw law = (LeveragedLaw) leveraged(leverage);
    Grid grid = Grid.covering(laws(law), Observations.NONE, Resolution.FIT);
    Masses masses = randomMasses(grid);
    Evidence evidence = Evidence.of(grid, laws(law));
    evidence.evaluate(Observations.of(new double[] {u}), 0, masses, 0);
    Masses fast = new Masses(grid);
    new GaussianLeverage(grid, laws(law), Resolution.PREDICTION, false)
        .predict(masses, evidence, fast);
    double[] states = grid.first.states;
    double[] plain = new double[states.length];
    for (int i = 0; i < plain.length; i++) {
      double mean = law.drift(states[i]) + law.shockLoading() * u * Math.exp(-states[i] / 2);
      for (int j = 0; j < plain.length; j++) {
        plain[j] +=
            masses.rows[0].get(i)
                * grid.first.weights[j]
                / law.innovationSd()
                * Math.exp(NORMAL.logDensity((states[j] - mean) / law.innovationSd()));
      }
    }
    assertThat(fast.marginal(0)).containsExactly(plain, within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 100, 1_000, 5_000})
  void smoothingInSegmentsChangesNothing(int tapeValues) {
    assertThat(slopes(laws(leveraged(-0.6)), new ForwardBackward(tapeValues)))
        .containsExactly(slopes(laws(leveraged(-0.6)), new ForwardBackward()));
  }

  @Test
  void theNormalFormOfTheEvidenceEqualsTheGeneralOne() {
    Laws general =
        new Laws(1, leveraged(-0.6), null, OptionalDouble.empty(), NORMAL, false, Laws.PLAIN);
    assertThat(slopes(laws(leveraged(-0.6)), new ForwardBackward()))
        .containsExactly(slopes(general, new ForwardBackward()), within(1e-7));
  }

  @Test
  void aDensityThatIsNotNormalisedIsReported() {
    LatentLaw right = new InverseGammaProcess().bind(new double[] {5, 0.9});
    LatentLaw wrong =
        (LatentLaw)
            java.lang.reflect.Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {LatentLaw.class},
                (proxy, method, arguments) ->
                    (double) method.invoke(right, arguments) + (arguments.length == 2 ? 0.1 : 0));
    assertThatThrownBy(() ->
            Chain.adapt(
                laws(wrong), Observations.of(new double[] {1}), Resolution.FIT, chain -> chain))
        .isInstanceOf(NumericalException.class)
        .hasMessageContaining("transition density misses 1 by 0.105");
  }

  private static LatentLaw leveraged(double leverage) {
    return COMPONENTS
        .get(LatentProcess.class, "log-normal")
        .withLeverage()
        .orElseThrow()
        .bind(new double[] {0.95, 0.3, leverage});
  }

  private static Laws laws(LatentLaw law) {
    return new Laws(1, law, null, OptionalDouble.empty(), NORMAL, true, Laws.PLAIN);
  }

  private static Masses randomMasses(Grid grid) {
    Masses masses = grid.stationary();
    Run row = masses.rows[0];
    System.arraycopy(new Random(1).doubles(row.to).toArray(), 0, row.values, row.at, row.to);
    return masses;
  }

  private static double[] slopes(Laws laws, ForwardBackward pass) {
    Observations data = Observations.of(new Random(3).doubles(203, -3, 3).toArray());
    return Chain.adapt(
        laws,
        data,
        Resolution.FIT,
        chain -> {
          Slopes slopes = new Slopes(chain, data.size(), List.of(), List.of());
          pass.differentiate(chain, data, new double[data.size()], slopes);
          return slopes.residuals;
        });
  }
}
