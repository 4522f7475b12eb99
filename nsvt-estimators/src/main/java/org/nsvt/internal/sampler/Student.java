package org.nsvt.internal.sampler;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.hipparchus.special.Gamma;
import org.nsvt.api.RandomStream;
import org.nsvt.internal.optimizer.Matrices;

/** A multivariate Student-t law. Immutable. */
final class Student {
  final double df;
  final double[] centre;

  /** The lower Cholesky factor of its scale matrix. */
  final DMatrixRMaj root;

  private final double logPeak;

  Student(double df, double[] centre, DMatrixRMaj root) {
    this.df = df;
    this.centre = centre;
    this.root = root;
    int size = centre.length;
    double sum = Gamma.logGamma((df + size) / 2) - Gamma.logGamma(df / 2);
    for (int i = 0; i < size; i++) {
      sum -= Math.log(root.get(i, i) * Math.sqrt(df * Math.PI));
    }
    this.logPeak = sum;
  }

  /** The degrees of freedom grow with the dimension, or its radius would be unlike a normal's. */
  static Student unit(double[] centre) {
    return new Student(8 + 2.0 * centre.length, centre, CommonOps_DDRM.identity(centre.length));
  }

  /** Reads what {@link #row} wrote. */
  static Student ofRow(double[] row) {
    int size = (int) Math.sqrt(row.length - 1.0);
    return new Student(
        row[0],
        Arrays.copyOfRange(row, 1, 1 + size),
        DMatrixRMaj.wrap(size, size, Arrays.copyOfRange(row, 1 + size, row.length)));
  }

  /** Returns the degrees of freedom, the centre and the root in one array. */
  double[] row() {
    int size = centre.length;
    double[] row = new double[1 + size + size * size];
    row[0] = df;
    System.arraycopy(centre, 0, row, 1, size);
    System.arraycopy(root.data, 0, row, 1 + size, size * size);
    return row;
  }

  Student widened(double factor, double otherDf) {
    DMatrixRMaj wider = root.copy();
    CommonOps_DDRM.scale(factor, wider);
    return new Student(otherDf, centre, wider);
  }

  Student at(double[] otherCentre) {
    return new Student(df, otherCentre, root);
  }

  /** Returns the square of Mahalanobis's distance from the centre. */
  double squaredDistance(double[] point) {
    double[] gap = new double[point.length];
    for (int i = 0; i < gap.length; i++) {
      gap[i] = point[i] - centre[i];
    }
    TriangularSolver_DDRM.solveL(root.data, gap, gap.length);
    double sum = 0;
    for (double part : gap) {
      sum += part * part;
    }
    return sum;
  }

  double logDensity(double squaredDistance) {
    return logPeak - (df + centre.length) / 2 * Math.log(1 + squaredDistance / df);
  }

  double[] draw(RandomStream random) {
    double radius = Math.sqrt(df / (2 * random.gamma(df / 2)));
    double[] noise = new double[centre.length];
    Arrays.setAll(noise, i -> radius * random.normal());
    double[] point = Matrices.times(root, noise);
    Arrays.setAll(point, i -> point[i] + centre[i]);
    return point;
  }
}
