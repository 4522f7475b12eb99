package org.nsvt.internal.estimation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.nsvt.internal.optimizer.Matrices;

/**
 * The Hessian at a maximum, over the parameters that the data identify, and the covariances it
 * gives.
 */
public final class Curvature {
  /** For one-sided differences of the gradient, in coordinates whose natural size is 1. */
  private static final double STEP = 1e-4;

  /** Below this curvature, a standard error would be over 30 on a log or logit scale. */
  private static final double FLAT = 1e-3;

  private final Surface surface;
  private final double[] theta;
  private final int[] identified;
  private final DMatrixRMaj hessian;

  /**
   * The uncertainty of the identified elements of θ.
   *
   * @param elements their indices in θ
   * @param matrix their covariance
   * @param degreesOfFreedom for each, those of the t law that its studentised estimate follows
   * @param effectiveParameters tr(J·H⁻¹), the penalty of the composite information criteria
   */
  public record Covariance(
      int[] elements, double[][] matrix, double[] degreesOfFreedom, double effectiveParameters) {
    /** For a fit with nothing to vary. */
    public static final Covariance EMPTY =
        new Covariance(new int[0], new double[0][], new double[0], 0);
  }

  /**
   * Differences the gradient. A noise law may have a corner, onto which the fit then puts some
   * residuals, so that only the curvature over about a standard error means anything.
   *
   * @param coefficientReach how far to look to both sides in β, or 0 if the likelihood is smooth
   */
  Curvature(Surface surface, double[] theta, double coefficientReach) {
    this.surface = surface;
    this.theta = theta;
    DMatrixRMaj full = negativeHessian(surface, coefficientReach);
    // Where the scores vanish, as those of the skew do at 0, no asymptotic error means anything.
    double[][] information =
        (surface.size() == 0
                ? Optional.<double[][]>empty()
                : surface.findInformation(surface.centre()))
            .orElseGet(() -> new double[surface.size()][surface.size()]);
    int[] kept =
        Matrices.indices(
            surface.size(), i -> Double.isFinite(full.get(i, i)) && information[i][i] > FLAT / 10);
    for (int flat = flattest(full, kept); flat >= 0; flat = flattest(full, kept)) {
      int dropped = kept[flat];
      kept = Arrays.stream(kept).filter(i -> i != dropped).toArray();
    }
    // The coefficients' coordinates are mixtures, so they stand or fall together.
    boolean allCoefficients =
        Arrays.stream(kept).filter(surface::isCoefficient).count()
            == Matrices.indices(surface.size(), surface::isCoefficient).length;
    this.identified =
        Arrays.stream(kept).filter(i -> allCoefficients || !surface.isCoefficient(i)).toArray();
    this.hessian = Matrices.select(full, identified);
  }

  /** Returns the inverse of minus the Hessian, which is right for a full and correct likelihood. */
  public Covariance inverseHessian() {
    if (identified.length == 0) {
      return Covariance.EMPTY;
    }
    double[] degreesOfFreedom = new double[identified.length];
    Arrays.fill(degreesOfFreedom, Double.POSITIVE_INFINITY);
    return natural(inverse(), degreesOfFreedom);
  }

  /** Returns Godambe's H⁻¹·J·H⁻¹, as in the paper's Section 3. */
  public Covariance sandwich(Bandwidths bandwidths) {
    if (identified.length == 0) {
      return Covariance.EMPTY;
    }
    double[][] all = surface.scores(theta);
    double[][] scores = Arrays.stream(identified).mapToObj(i -> all[i]).toArray(double[][]::new);
    DMatrixRMaj influence =
        CommonOps_DDRM.multTransB(1 / surface.multiplicity(), inverse(), jacobian(), null);
    int[] widths =
        Arrays.stream(identified)
            .map(i -> surface.isCoefficient(i) ? bandwidths.coefficients() : bandwidths.variance())
            .toArray();
    int n = scores[0].length;
    // A noisy variance estimate widens the interval, as in fixed-bandwidth asymptotics.
    double[] degreesOfFreedom =
        Arrays.stream(widths)
            .mapToDouble(width -> Math.min(n - identified.length, 1.5 * n / width))
            .toArray();
    return natural(LongRunCovariance.of(scores, influence, widths), degreesOfFreedom);
  }

  private Covariance natural(DMatrixRMaj covariance, double[] degreesOfFreedom) {
    double effective =
        surface.multiplicity()
            * CommonOps_DDRM.trace(CommonOps_DDRM.mult(hessian, covariance, null));
    DMatrixRMaj natural =
        Matrices.congruence(CommonOps_DDRM.transpose(jacobian(), null), covariance);
    return new Covariance(
        Arrays.stream(identified).map(i -> surface.elements[i]).toArray(),
        Matrices.toArray(natural),
        degreesOfFreedom,
        effective);
  }

  private DMatrixRMaj jacobian() {
    return Matrices.select(surface.jacobian(theta), identified);
  }

  private DMatrixRMaj inverse() {
    DMatrixRMaj root = Matrices.whitening(Matrices.cholesky(hessian).orElseThrow());
    return CommonOps_DDRM.multTransB(root, root, null);
  }

  /** A coordinate in which the likelihood cannot be evaluated gets NaN on the diagonal. */
  static DMatrixRMaj negativeHessian(Surface surface, double coefficientReach) {
    int size = surface.size();
    DMatrixRMaj hessian = new DMatrixRMaj(size, size);
    if (size == 0) {
      return hessian;
    }
    double[] centre = surface.centre();
    double[] here = new double[size];
    double[] there = new double[size];
    surface.valueAndGradient(centre, here);
    for (int i = 0; i < size; i++) {
      double[] point = centre.clone();
      double step = point[i] + STEP < surface.upper(i) ? STEP : -STEP;
      double[] behind = here.clone();
      double value = 0;
      if (surface.isCoefficient(i) && coefficientReach > 0) {
        point[i] -= coefficientReach;
        value = surface.valueAndGradient(point, behind);
        step = 2 * coefficientReach;
      }
      point[i] += step;
      if (!Double.isFinite(value + surface.valueAndGradient(point, there))) {
        hessian.set(i, i, Double.NaN);
      }
      for (int j = 0; j < size; j++) {
        double half = (behind[j] - there[j]) / (2 * step);
        hessian.add(i, j, half);
        hessian.add(j, i, half);
      }
    }
    return hessian;
  }

  /** Returns the position in {@code kept} that most makes up a flat direction, or −1 if none is. */
  private static int flattest(DMatrixRMaj hessian, int[] kept) {
    if (kept.length == 0) {
      return -1;
    }
    DMatrixRMaj shifted = Matrices.select(hessian, kept);
    CommonOps_DDRM.addEquals(shifted, -FLAT, CommonOps_DDRM.identity(kept.length));
    if (Matrices.cholesky(shifted).isPresent()) {
      return -1;
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(kept.length, true, true);
    if (!eigen.decompose(shifted)) {
      return kept.length - 1;
    }
    int lowest =
        IntStream.range(0, kept.length)
            .boxed()
            .min(Comparator.comparingDouble(i -> eigen.getEigenvalue(i).real))
            .orElseThrow();
    DMatrixRMaj direction = Objects.requireNonNull(eigen.getEigenVector(lowest));
    return IntStream.range(0, kept.length)
        .boxed()
        .max(Comparator.comparingDouble(i -> Math.abs(direction.get(i))))
        .orElseThrow();
  }
}
