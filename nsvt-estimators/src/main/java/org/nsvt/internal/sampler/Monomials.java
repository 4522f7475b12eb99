package org.nsvt.internal.sampler;

import java.util.ArrayList;
import java.util.List;

/**
 * The terms of a polynomial in squashed coordinates: every product up to a degree, and each
 * coordinate's own powers up to the fourth. Squashing lets it follow tails that fall slowly.
 */
final class Monomials {
  private static final int OWN_DEGREE = 4;
  private static final int MAX_DEGREE = 6;

  /** Within this many standard deviations a coordinate is left nearly as it is. */
  private static final double CORE = 3;

  final int degree;

  /** Each term but the constant is an earlier one times a coordinate. */
  private final int[] parents;

  private final int[] coordinates;

  private record Term(int parent, int coordinate, int degree, boolean pure) {}

  Monomials(int dimension, int degree) {
    List<Term> terms = new ArrayList<>(List.of(new Term(0, 0, 0, true)));
    for (int t = 0; t < terms.size(); t++) {
      Term parent = terms.get(t);
      for (int i = parent.coordinate; i < dimension; i++) {
        boolean pure = t == 0 || (parent.pure && i == parent.coordinate);
        if (parent.degree < (pure ? Math.max(degree, OWN_DEGREE) : degree)) {
          terms.add(new Term(t, i, parent.degree + 1, pure));
        }
      }
    }
    this.degree = degree;
    this.parents = terms.stream().mapToInt(Term::parent).toArray();
    this.coordinates = terms.stream().mapToInt(Term::coordinate).toArray();
  }

  /** Returns those of the highest degree that has at most this many terms, or else of degree 1. */
  static Monomials atMost(int count, int dimension) {
    int degree = 1;
    while (degree < MAX_DEGREE && new Monomials(dimension, degree + 1).size() <= count) {
      degree++;
    }
    return new Monomials(dimension, degree);
  }

  int size() {
    return parents.length;
  }

  /** Writes the terms at a point into the start of {@code terms}. */
  void evaluate(double[] point, double[] terms) {
    double[] squashed = new double[point.length];
    for (int i = 0; i < point.length; i++) {
      double x = point[i] / CORE;
      squashed[i] = x / Math.sqrt(Math.sqrt(1 + x * x));
    }
    terms[0] = 1;
    for (int t = 1; t < parents.length; t++) {
      terms[t] = terms[parents[t]] * squashed[coordinates[t]];
    }
  }
}
