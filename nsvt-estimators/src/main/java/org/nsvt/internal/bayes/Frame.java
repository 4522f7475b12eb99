package org.nsvt.internal.bayes;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.nsvt.api.NumericalException;
import org.nsvt.internal.optimizer.Matrices;
import org.nsvt.special.internal.ArrayMath;

/**
 * A change of variables from z, in which a posterior is roughly standard normal, to its {@link
 * Coordinate}s u. It is u = peak + L·z, with L·Lᵀ the inverse curvature at the peak, except in σ².
 *
 * <p>As ρ nears 1 the data say ever less about σ², and its posterior widens into a funnel. So the
 * last coordinate is centred and scaled as a normal posterior would be whose prior keeps its
 * precision, while that of the data changes by a factor w(z).
 */
final class Frame implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The limit of log w, since a trend that is measured at the peak does not go on for ever. */
  private static final double LOG_WEIGHT_LIMIT = 6;

  /** A curvature under this share of what the scores suggest marks a flat top, not a wide law. */
  private static final double FLATTEST = 0.1;

  /** The precision that any prior is taken to have, so that the funnel ends. */
  private static final double LEAST_PRIOR_PRECISION = 0.1;

  private final double[] peak;
  private final double[][] root;
  private final int last;
  private final double logDeterminant;

  /** The derivatives of log w in z. */
  private final double[] trend;

  private final double dataPrecision;
  private final double priorPrecision;
  private final double priorGradient;

  /**
   * Measures a density about its peak.
   *
   * @param trending how many of the first coordinates may change the precision of the last
   */
  Frame(JointDensity density, List<Coordinate> coordinates, double[] peak, int trending) {
    this.peak = peak;
    this.root = covarianceRoot(density, peak);
    this.last = peak.length - 1;
    double sum = 0;
    for (int i = 0; i < last; i++) {
      sum += Math.log(root[i][i]);
    }
    this.logDeterminant = sum;
    double precision = 1 / (root[last][last] * root[last][last]);
    Coordinate scale = coordinates.get(last);
    this.priorPrecision =
        Math.min(
            0.9 * precision, Math.max(LEAST_PRIOR_PRECISION, scale.priorPrecision(peak[last])));
    this.dataPrecision = precision - priorPrecision;
    this.priorGradient = scale.priorGradient(peak[last]);
    this.trend = new double[last];
    for (int j = 0; j < trending; j++) {
      double ahead = dataPrecisionAt(density, j, 1);
      double behind = dataPrecisionAt(density, j, -1);
      double slope = Math.log(ahead / behind) / 2;
      trend[j] = ahead > 0 && Double.isFinite(slope) ? Math.max(-2, Math.min(2, slope)) : 0;
    }
  }

  /** The law of the last coordinate given the others, as an offset from the peak. */
  private record Section(double weight, double pull, double precision, double mean) {}

  /** Returns u. */
  double[] point(double[] z) {
    double[] u = new double[z.length];
    for (int i = 0; i < last; i++) {
      u[i] = peak[i] + ArrayMath.dot(root[i], z, i + 1);
    }
    Section section = section(z);
    u[last] = peak[last] + section.mean + z[last] / Math.sqrt(section.precision);
    return u;
  }

  /** Returns z. */
  double[] standardise(double[] u) {
    double[] z = new double[u.length];
    for (int i = 0; i < last; i++) {
      z[i] = (u[i] - peak[i] - ArrayMath.dot(root[i], z, i)) / root[i][i];
    }
    Section section = section(z);
    z[last] = (u[last] - peak[last] - section.mean) * Math.sqrt(section.precision);
    return z;
  }

  double logJacobian(double[] z) {
    return logDeterminant - Math.log(section(z).precision) / 2;
  }

  /** Turns the gradient of a log density in u into that of the same law's log density in z. */
  void pullBack(double[] z, double[] inU, double[] inZ) {
    Section at = section(z);
    double sd = 1 / Math.sqrt(at.precision);
    double saturation = Math.log(at.weight) / LOG_WEIGHT_LIMIT;
    double weightRate = at.weight * (1 - saturation * saturation);
    double byWeight =
        (inU[last] * (at.pull - dataPrecision * (at.mean + z[last] * sd / 2)) - dataPrecision / 2)
            / at.precision;
    double byShift = inU[last] * at.weight * (dataPrecision + priorPrecision) / at.precision;
    for (int j = 0; j < last; j++) {
      inZ[j] = byWeight * weightRate * trend[j] + byShift * root[last][j];
      for (int i = j; i < last; i++) {
        inZ[j] += inU[i] * root[i][j];
      }
    }
    inZ[last] = inU[last] * sd;
  }

  private Section section(double[] z) {
    double weight =
        Math.exp(LOG_WEIGHT_LIMIT * Math.tanh(ArrayMath.dot(trend, z, last) / LOG_WEIGHT_LIMIT));
    double pull =
        (dataPrecision + priorPrecision) * ArrayMath.dot(root[last], z, last) - priorGradient;
    double precision = weight * dataPrecision + priorPrecision;
    return new Section(weight, pull, precision, (weight * pull + priorGradient) / precision);
  }

  private double dataPrecisionAt(JointDensity density, int j, double z) {
    double[] u = new double[peak.length];
    Arrays.setAll(u, i -> peak[i] + z * root[i][j]);
    double step = root[last][last];
    double difference = 2 * density.value(u);
    u[last] += step;
    difference -= density.value(u);
    u[last] -= 2 * step;
    difference -= density.value(u);
    return difference / (step * step) - priorPrecision;
  }

  /** Differences the gradient in coordinates that the scores have already made round. */
  private static double[][] covarianceRoot(JointDensity density, double[] peak) {
    int size = peak.length;
    DMatrixRMaj basis = Matrices.whitening(root(new DMatrixRMaj(density.information(peak))));
    DMatrixRMaj curvature = new DMatrixRMaj(size, size);
    for (int j = 0; j < size; j++) {
      double[] column = curvatureAlong(density, peak, basis, j);
      for (int i = 0; i < size; i++) {
        curvature.add(i, j, column[i] / 2);
        curvature.add(j, i, column[i] / 2);
      }
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    DMatrixRMaj axes = CommonOps_DDRM.identity(size);
    if (eigen.decompose(curvature)) {
      for (int j = 0; j < size; j++) {
        DMatrixRMaj axis = eigen.getEigenVector(j).copy();
        CommonOps_DDRM.divide(axis, Math.sqrt(Math.max(FLATTEST, eigen.getEigenvalue(j).real)));
        CommonOps_DDRM.insert(axis, axes, 0, j);
      }
    }
    DMatrixRMaj spread = CommonOps_DDRM.mult(basis, axes, null);
    return Matrices.toArray(root(CommonOps_DDRM.multTransB(spread, spread, null)));
  }

  /** A step is halved while it is much longer than the law is wide, as along a one-day dummy. */
  private static double[] curvatureAlong(
      JointDensity density, double[] peak, DMatrixRMaj basis, int j) {
    int size = peak.length;
    double top = density.value(peak);
    double[] point = new double[size];
    double[] ahead = new double[size];
    double[] behind = new double[size];
    for (double step = 0.5; step > 1e-7; step /= 4) {
      double length = step;
      Arrays.setAll(point, i -> peak[i] + length * basis.get(i, j));
      double fall = top - density.valueAndGradient(point, ahead);
      Arrays.setAll(point, i -> peak[i] - length * basis.get(i, j));
      fall += top - density.valueAndGradient(point, behind);
      if (fall < 2) {
        Arrays.setAll(point, i -> (behind[i] - ahead[i]) / (2 * length));
        return Matrices.transposeTimes(basis, point);
      }
    }
    Arrays.setAll(point, i -> i == j ? 1 : 0);
    return point;
  }

  private static DMatrixRMaj root(DMatrixRMaj matrix) {
    return Matrices.cholesky(matrix)
        .orElseThrow(
            () -> new NumericalException("the curvature of the posterior at its peak is singular"));
  }
}
