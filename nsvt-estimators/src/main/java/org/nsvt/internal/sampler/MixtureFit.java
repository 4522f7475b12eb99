package org.nsvt.internal.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.stat.StatUtils;
import org.nsvt.api.RandomStream;
import org.nsvt.internal.forecast.LogWeights;
import org.nsvt.internal.optimizer.Matrices;

/** Fits a {@link StudentMixture} to a weighted sample of a target, by EM. */
public final class MixtureFit {
  private static final int MAX_MEMBERS = 8;

  /** The effective points that each number in the mixture must rest on. */
  private static final double POINTS_PER_NUMBER = 10;

  private static final int ITERATIONS = 6;

  private final double[][] points;
  private final double[] logDensities;
  private final double[] weights;
  private final int dimension;

  /** Takes points, with the target's log density and a log weight for each. */
  public MixtureFit(double[][] points, double[] logDensities, double[] logWeights) {
    this.points = points;
    this.logDensities = logDensities;
    this.dimension = points[0].length;
    // While a few points hold all the weight, a power of it leads only part of the way.
    double enough = Math.min(points.length / 4.0, Math.max(points.length / 25.0, 5.0 * dimension));
    double power = 1;
    while (power > 0.01 && effectiveSize(LogWeights.normalised(logWeights, power)) < enough) {
      power *= 0.8;
    }
    this.weights = LogWeights.normalised(logWeights, power);
  }

  /** Returns how many numbers describe one member. */
  static int numbersPerMember(int dimension) {
    return (dimension + 1) * (dimension + 2) / 2;
  }

  /** Returns Kish's effective size of a sample whose weights sum to 1. */
  static double effectiveSize(double[] weights) {
    return 1 / StatUtils.sumSq(weights);
  }

  /** Refits a mixture, with up to two more members if the sample can bear them. */
  public StudentMixture improve(StudentMixture from, RandomStream random) {
    double affordable = effectiveSize(weights) / POINTS_PER_NUMBER / numbersPerMember(dimension);
    int wanted = (int) Math.min(affordable, Math.min(MAX_MEMBERS, from.members.size() + 2));
    StudentMixture mixture = refit(from);
    for (int size = mixture.members.size(); size < wanted; size++) {
      mixture = refit(grown(mixture, random));
    }
    return mixture;
  }

  /** Adds a member where the mixture falls most short of the target. */
  private StudentMixture grown(StudentMixture mixture, RandomStream random) {
    double[] shortfalls = new double[points.length];
    Arrays.setAll(
        shortfalls,
        i -> Math.log(weights[i]) + 2 * (logDensities[i] - mixture.logDensity(points[i])));
    double[] point = points[StudentMixture.pick(LogWeights.normalised(shortfalls, 1), random)];
    Student nearest = mixture.members.get(0);
    for (Student member : mixture.members) {
      nearest = member.squaredDistance(point) < nearest.squaredDistance(point) ? member : nearest;
    }
    return mixture.with(0.1, new StudentMixture(List.of(nearest.at(point)), new double[] {1}));
  }

  private StudentMixture refit(StudentMixture from) {
    StudentMixture mixture = from;
    for (int i = 0; i < (from.members.size() == 1 ? 2 : ITERATIONS); i++) {
      mixture = step(mixture, from);
    }
    return mixture;
  }

  /** Each member is held a little to what it was in {@code anchor}, so that none can collapse. */
  private StudentMixture step(StudentMixture mixture, StudentMixture anchor) {
    int size = mixture.members.size();
    double[][] shares = new double[size][points.length];
    double[][] distances = new double[size][points.length];
    double[] terms = new double[size];
    for (int i = 0; i < points.length; i++) {
      for (int k = 0; k < size; k++) {
        distances[k][i] = mixture.members.get(k).squaredDistance(points[i]);
        terms[k] = mixture.members.get(k).logDensity(distances[k][i]);
      }
      mixture.toShares(terms);
      for (int k = 0; k < size; k++) {
        shares[k][i] = weights[i] * terms[k];
      }
    }
    List<Student> members = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      members.add(member(shares[k], distances[k], anchor.members.get(k)));
    }
    return new StudentMixture(
        members,
        IntStream.range(0, size).mapToDouble(k -> 1e-3 + StatUtils.sum(shares[k])).toArray());
  }

  private Student member(double[] shares, double[] distances, Student anchor) {
    double share = StatUtils.sum(shares);
    double count = share * share / StatUtils.sumSq(shares);
    if (!(count > 2)) {
      return anchor;
    }
    double[] pulls = new double[points.length];
    Arrays.setAll(pulls, i -> shares[i] * (anchor.df + dimension) / (anchor.df + distances[i]));
    double total = StatUtils.sum(pulls);
    double[] centre = new double[dimension];
    for (int i = 0; i < points.length; i++) {
      for (int a = 0; a < dimension; a++) {
        centre[a] += pulls[i] / total * points[i][a];
      }
    }
    double[][] gaps = new double[dimension][points.length];
    for (int i = 0; i < points.length; i++) {
      double root = Math.sqrt(pulls[i] / total);
      for (int a = 0; a < dimension; a++) {
        gaps[a][i] = root * (points[i][a] - centre[a]);
      }
    }
    double trust = count / (count + 2.0 * dimension + 4);
    DMatrixRMaj scale = Matrices.gram(gaps);
    CommonOps_DDRM.scale(trust, scale);
    CommonOps_DDRM.multAddTransB(1 - trust, anchor.root, anchor.root, scale);
    return Matrices.cholesky(scale)
        .map(root -> new Student(anchor.df, centre, root))
        .orElse(anchor);
  }
}
