package org.nsvt.internal.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nsvt.api.RandomStream;

/** A mixture of multivariate Student-t laws. Immutable. */
public final class StudentMixture {
  final List<Student> members;

  /** They sum to 1. */
  final double[] weights;

  StudentMixture(List<Student> members, double[] weights) {
    double total = Arrays.stream(weights).sum();
    this.members = List.copyOf(members);
    this.weights = Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  /** Returns equal parts of a law of unit scale at each of these points. */
  public static StudentMixture around(List<double[]> centres) {
    double[] equal = new double[centres.size()];
    Arrays.fill(equal, 1);
    return new StudentMixture(centres.stream().map(Student::unit).toList(), equal);
  }

  /** Reads what {@link #rows} wrote. */
  static StudentMixture ofRows(List<double[]> rows) {
    return new StudentMixture(
        rows.subList(1, rows.size()).stream().map(Student::ofRow).toList(), rows.get(0));
  }

  /** Returns it as plain numbers: the weights, then a row for each member. */
  List<double[]> rows() {
    List<double[]> rows = new ArrayList<>(List.of(weights));
    members.forEach(member -> rows.add(member.row()));
    return rows;
  }

  /** Returns the mixture in which {@code other} has this share, and this one the rest. */
  StudentMixture with(double share, StudentMixture other) {
    List<Student> all = new ArrayList<>(members);
    all.addAll(other.members);
    int own = weights.length;
    double[] shares = new double[all.size()];
    Arrays.setAll(shares, k -> k < own ? (1 - share) * weights[k] : share * other.weights[k - own]);
    return new StudentMixture(all, shares);
  }

  /** Returns this with each member wider by a factor, and with other degrees of freedom. */
  StudentMixture widened(double factor, double df) {
    return new StudentMixture(members.stream().map(it -> it.widened(factor, df)).toList(), weights);
  }

  /** Returns the log density at a point. */
  public double logDensity(double[] point) {
    double[] terms = new double[weights.length];
    Arrays.setAll(terms, k -> members.get(k).logDensity(members.get(k).squaredDistance(point)));
    return toShares(terms);
  }

  /** Draws a point. */
  public double[] draw(RandomStream random) {
    return members.get(pick(weights, random)).draw(random);
  }

  /**
   * Turns each member's log density into its share of the mixture's, and returns the log of that.
   */
  double toShares(double[] terms) {
    double top = Double.NEGATIVE_INFINITY;
    for (double term : terms) {
      top = Math.max(top, term);
    }
    double sum = 0;
    for (int k = 0; k < terms.length; k++) {
      terms[k] = weights[k] * Math.exp(terms[k] - top);
      sum += terms[k];
    }
    for (int k = 0; k < terms.length; k++) {
      terms[k] /= sum;
    }
    return top + Math.log(sum);
  }

  /** Draws an index with these probabilities. */
  static int pick(double[] probabilities, RandomStream random) {
    int k = 0;
    double left = random.uniform() - probabilities[0];
    while (left >= 0 && k + 1 < probabilities.length) {
      left -= probabilities[++k];
    }
    return k;
  }
}
