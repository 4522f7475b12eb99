package org.nsvt.internal.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.api.RandomStream;
import org.nsvt.core.RandomStreams;

class MixingTest {
  @ParameterizedTest
  @ValueSource(doubles = {-0.3, 0, 0.8})
  void anAutoregressionHasItsKnownEffectiveSize(double phi) {
    double[][] chains = autoregressions(phi, 10_000);
    Mixing mixing = Mixing.of(chains);
    assertThat(mixing.ess()).isCloseTo(40_000 * (1 - phi) / (1 + phi), withinPercentage(10));
    assertThat(mixing.rHat()).isBetween(0.999, 1.003);
  }

  @Test
  void heavyTailsChangeNothing() {
    double[][] chains = autoregressions(0.5, 500);
    double ess = Mixing.of(chains).ess();
    Arrays.stream(chains).forEach(chain -> Arrays.setAll(chain, i -> Math.exp(20 * chain[i])));
    assertThat(Mixing.of(chains).ess()).isEqualTo(ess);
  }

  @Test
  void aChainThatIsShiftedOrWiderIsNoticed() {
    double[][] shifted = autoregressions(0, 1_000);
    Arrays.setAll(shifted[0], i -> shifted[0][i] + 0.5);
    assertThat(Mixing.of(shifted).rHat()).isGreaterThan(1.015);
    assertThat(Mixing.of(shifted).ess()).isLessThan(400);
    double[][] wider = autoregressions(0, 1_000);
    Arrays.setAll(wider[0], i -> 2 * wider[0][i]);
    assertThat(Mixing.of(wider).rHat()).isGreaterThan(1.015);
  }

  @Test
  void aDriftInOneChainIsNoticed() {
    double[] chain = autoregressions(0, 1_000)[0];
    Arrays.setAll(chain, i -> chain[i] + i / 1_000.0);
    assertThat(Mixing.of(new double[][] {chain}).rHat()).isGreaterThan(1.015);
  }

  @Test
  void chainsThatNeverMovedHaveNotMixed() {
    assertThat(Mixing.of(new double[4][100])).isEqualTo(new Mixing(Double.POSITIVE_INFINITY, 1, 1));
  }

  private static double[][] autoregressions(double phi, int length) {
    RandomStream random = RandomStreams.of(1, 0);
    double[][] chains = new double[4][length];
    for (double[] chain : chains) {
      Arrays.setAll(chain, i -> random.normal() + (i == 0 ? 0 : phi * chain[i - 1]));
    }
    return chains;
  }
}
