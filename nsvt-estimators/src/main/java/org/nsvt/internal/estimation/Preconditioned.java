package org.nsvt.internal.estimation;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.nsvt.api.Objective;
import org.nsvt.internal.optimizer.Matrices;

/** A surface whose information at its centre is the Hessian of an approximation to it. */
record Preconditioned(Surface surface, double[][] curvature) implements Objective {
  /** As much of the outer product of the scores is added as makes that positive definite. */
  static Objective of(Surface surface, Surface approximation) {
    DMatrixRMaj hessian = Curvature.negativeHessian(approximation, 0);
    if (Matrices.cholesky(hessian).isPresent()) {
      return new Preconditioned(surface, Matrices.toArray(hessian));
    }
    DMatrixRMaj information = new DMatrixRMaj(approximation.information(approximation.centre()));
    for (double share = 0.1; share < 10; share *= 3) {
      DMatrixRMaj blend =
          CommonOps_DDRM.add(1 / (1 + share), hessian, share / (1 + share), information, null);
      if (Matrices.cholesky(blend).isPresent()) {
        return new Preconditioned(surface, Matrices.toArray(blend));
      }
    }
    return surface;
  }

  @Override
  public double[][] information(double[] point) {
    return Arrays.equals(point, surface.centre()) ? curvature : surface.information(point);
  }

  @Override
  public double value(double[] point) {
    return surface.value(point);
  }

  @Override
  public double valueAndGradient(double[] point, double[] gradient) {
    return surface.valueAndGradient(point, gradient);
  }

  /** Each pass is dear, so the search stops as soon as it would count as converged. */
  @Override
  public double tolerance() {
    return Climber.STATIONARY / 2;
  }

  @Override
  public double lower(int i) {
    return surface.lower(i);
  }

  @Override
  public double upper(int i) {
    return surface.upper(i);
  }
}
