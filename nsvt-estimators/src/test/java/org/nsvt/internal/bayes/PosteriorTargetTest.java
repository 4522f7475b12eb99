package org.nsvt.internal.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.nsvt.Fixtures;
import org.nsvt.SvModel;

class PosteriorTargetTest {
  private static final SvModel MODEL =
      Fixtures.model("log-normal", "normal", "intercept=0 sigma2=2 rho=0.95 sigmaEta=0.3");
  private static final PosteriorTarget.Definition POSTERIOR =
      new Setup(
              Fixtures.NSVT.components(),
              MODEL.spec(),
              Fixtures.sample(MODEL, 300, 1),
              List.of("rho=beta(20,1.5)"),
              Map.of())
          .posterior();
  private static final double[] POINT = {1.5, -0.7, 0.4, 1.1};

  @Test
  void theGradientMatchesDifferences() {
    PosteriorTarget target = POSTERIOR.bind(Fixtures.NSVT.components());
    double[] gradient = new double[POINT.length];
    target.logDensityAndGradient(POINT, gradient);
    for (int i = 0; i < POINT.length; i++) {
      double rise = target.logDensity(moved(i, 0.01)) - target.logDensity(moved(i, -0.01));
      assertThat(gradient[i]).isCloseTo(rise / 0.02, within(0.005));
    }
  }

  @Test
  void theFrameHasAnInverseAndTheJacobianThatItStates() {
    Frame frame = POSTERIOR.frame();
    assertThat(frame.standardise(frame.point(POINT))).containsExactly(POINT, within(1e-10));
    DMatrixRMaj jacobian = new DMatrixRMaj(POINT.length, POINT.length);
    for (int i = 0; i < POINT.length; i++) {
      for (int j = 0; j < POINT.length; j++) {
        double rise = frame.point(moved(j, 1e-5))[i] - frame.point(moved(j, -1e-5))[i];
        jacobian.set(i, j, rise / 2e-5);
      }
    }
    assertThat(frame.logJacobian(POINT))
        .isCloseTo(Math.log(CommonOps_DDRM.det(jacobian)), within(1e-7));
  }

  @Test
  void aPointWithNoValueIsCounted() {
    PosteriorTarget target = POSTERIOR.bind(Fixtures.NSVT.components());
    assertThat(target.logDensity(moved(0, 1e3))).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(target.failures()).singleElement().matches(it -> it.reason().startsWith("rho"));
  }

  private static double[] moved(int i, double step) {
    double[] point = POINT.clone();
    point[i] += step;
    return point;
  }
}
