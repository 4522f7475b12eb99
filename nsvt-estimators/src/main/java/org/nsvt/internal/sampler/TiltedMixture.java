package org.nsvt.internal.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.nsvt.api.RandomStream;
import org.nsvt.core.internal.StandardNormal;
import org.nsvt.internal.optimizer.Matrices;
import org.nsvt.special.internal.ArrayMath;

/**
 * A mixture times a bounded factor that brings it nearer to a target. EM learns only from where
 * points fall, but a regression also uses the exact density at each, and so corrects what EM
 * leaves. The bounds keep the mixture's heavy tails, and let it be drawn from by rejection.
 * Immutable.
 */
final class TiltedMixture {
  private static final double LEAST_LOG_TILT = -2.3;
  private static final double MOST_LOG_TILT = 1.8;
  private static final int POINTS_PER_TERM = 8;
  private static final int MOST_TERMS = 300;

  /**
   * The aim is a power of the target a little below 1. Too many proposals in a tail cost one
   * rejection each, but too few hold a chain there for long.
   */
  private static final double CAUTION = 0.7;

  /** Keeps terms that the points hardly pin down from swinging wide. */
  private static final double RIDGE = 1e-3;

  private final StudentMixture mixture;
  private final Monomials monomials;

  /** Of the log factor: one for each monomial, and the last for the mixture's own log density. */
  private final double[] coefficients;

  private TiltedMixture(StudentMixture mixture, Monomials monomials, double[] coefficients) {
    this.mixture = mixture;
    this.monomials = monomials;
    this.coefficients = coefficients;
  }

  /** Returns the mixture itself. */
  static TiltedMixture plain(StudentMixture mixture, int dimension) {
    Monomials monomials = new Monomials(dimension, 1);
    return new TiltedMixture(mixture, monomials, new double[monomials.size() + 1]);
  }

  /**
   * Regresses log(target/mixture) on the terms.
   *
   * @param logDensities the target's at the points, normalised to about 1 in all
   */
  static Optional<TiltedMixture> fit(
      StudentMixture mixture, double[][] points, double[] logDensities) {
    Monomials monomials =
        Monomials.atMost(Math.min(MOST_TERMS, points.length / POINTS_PER_TERM), points[0].length);
    int size = monomials.size() + 1;
    double[][] columns = new double[size][points.length];
    double[] response = new double[points.length];
    int dimension = points[0].length;
    double typical = dimension * (StandardNormal.LOG_PEAK - 0.5);
    double power = 1 - CAUTION / (dimension + 1);
    for (int i = 0; i < points.length; i++) {
      double aim = typical + power * (logDensities[i] - typical);
      double own = mixture.logDensity(points[i]);
      // Far under the bound it matters only that the factor stays low.
      double logRatio = Math.max(2 * LEAST_LOG_TILT, aim - own);
      double weight = Math.exp(Math.min(0, logRatio) / 2);
      double[] terms = terms(monomials, points[i], own);
      for (int t = 0; t < size; t++) {
        columns[t][i] = weight * terms[t];
      }
      response[i] = weight * logRatio;
    }
    DMatrixRMaj gram = Matrices.gram(columns);
    double[] moments = new double[size];
    for (int t = 0; t < size; t++) {
      gram.add(t, t, RIDGE);
      moments[t] = ArrayMath.dot(columns[t], response, points.length);
    }
    return Matrices.cholesky(gram)
        .map(root -> new TiltedMixture(mixture, monomials, Matrices.solve(root, moments)));
  }

  /** Reads what {@link #rows} wrote. */
  static TiltedMixture ofRows(List<double[]> rows, int dimension) {
    return new TiltedMixture(
        StudentMixture.ofRows(rows.subList(2, rows.size())),
        new Monomials(dimension, (int) rows.get(0)[0]),
        rows.get(1));
  }

  /** Returns it as plain numbers: the degree, the coefficients, and then the mixture. */
  List<double[]> rows() {
    List<double[]> rows = new ArrayList<>(List.of(new double[] {monomials.degree}, coefficients));
    rows.addAll(mixture.rows());
    return rows;
  }

  /** Returns the log density, up to a constant. */
  double logDensity(double[] point) {
    double own = mixture.logDensity(point);
    return own + logTilt(point, own);
  }

  double[] draw(RandomStream random) {
    while (true) {
      double[] point = mixture.draw(random);
      if (Math.log(random.uniform()) < logTilt(point, mixture.logDensity(point)) - MOST_LOG_TILT) {
        return point;
      }
    }
  }

  /**
   * Returns the share of draws from this that would be effective in importance sampling of a target
   * p. It is estimated from points that were drawn from some other law s.
   */
  double efficiency(double[][] points, double[] logTarget, double[] logSource) {
    double[] own = Arrays.stream(points).mapToDouble(this::logDensity).toArray();
    double targetMass = 0;
    double ownMass = 0;
    double squares = 0;
    for (int i = 0; i < points.length; i++) {
      targetMass += Math.exp(logTarget[i] - logSource[i]);
      ownMass += Math.exp(own[i] - logSource[i]);
      squares += Math.exp(2 * logTarget[i] - own[i] - logSource[i]);
    }
    return squares > 0 ? targetMass * targetMass / (ownMass * squares) : 0;
  }

  private double logTilt(double[] point, double own) {
    double sum = ArrayMath.dot(coefficients, terms(monomials, point, own), coefficients.length);
    return sum > LEAST_LOG_TILT ? Math.min(MOST_LOG_TILT, sum) : LEAST_LOG_TILT;
  }

  private static double[] terms(Monomials monomials, double[] point, double own) {
    double[] terms = new double[monomials.size() + 1];
    monomials.evaluate(point, terms);
    terms[monomials.size()] = own;
    return terms;
  }
}
