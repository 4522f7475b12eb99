package org.nsvt.special.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.HypergeometricBatch;
import org.nsvt.special.internal.Zeros.Point;
import org.nsvt.special.internal.Zeros.Zero;

/**
 * Fits pieces to a function by Chebyshev interpolation, and checks them. Errors are those of the
 * log, relative to max(1, its size).
 */
final class PieceFitter {
  /** Enough for a factor of 4 in 1 − z, unless a complex zero lies close by. */
  private static final int NODES = 24;

  /** For the last Chebyshev coefficients, which show both truncation and noise in the samples. */
  private static final double TAIL_TOLERANCE = 3e-15;

  /**
   * From a tail this small the longest rule should reach the tolerance, at less cost than halving.
   */
  private static final double PROMISING = 5e-10;

  /** For a comparison with the function itself, away from the nodes. */
  private static final double CHECK_TOLERANCE = 3e-14;

  /** Rounding grows with the sum of the coefficients' sizes; this much gives up to 2e-14. */
  private static final double MAX_COEFFICIENTS = 64;

  /** The checks are at the ends, but not on them, where round parameters can have exact zeros. */
  private static final double END = 1 - 0x1p-14;

  /** Where to look for zeros, in half-widths. One beyond these no longer slows convergence. */
  private static final double[] SCOUTS = {-2.2, -1.7, -1.3, -1.05, 1.05, 1.3, 1.7, 2.2};

  /** Within this part of the width from a zero, the error in its position could show. */
  private static final double TOO_NEAR = 0x1p-16;

  /** More zeros than this are too close together for the nodes to tell apart. */
  private static final int MAX_ZEROS = 6;

  private static final Zero[] NO_ZEROS = {};

  private final HypergeometricBatch function;
  private final Zeros zeros;

  PieceFitter(HypergeometricBatch function) {
    this.function = function;
    zeros = new Zeros(function);
  }

  /** Returns null if the span is too wide for one polynomial. It throws as the function does. */
  @Nullable Piece fit(Span span) {
    Interpolation first = new Interpolation(span, NODES);
    Piece piece = first.piece(NO_ZEROS, TAIL_TOLERANCE);
    if (piece == null && first.piece(NO_ZEROS, PROMISING) != null) {
      piece = new Interpolation(span, Chebyshev.MAX_NODES).piece(NO_ZEROS, TAIL_TOLERANCE);
    }
    if (piece == null) {
      Zero[] nearby = zerosNear(span, first.samples);
      piece = nearby.length == 0 ? null : first.piece(nearby, TAIL_TOLERANCE);
    }
    return piece != null && passesChecks(piece) ? piece : null;
  }

  /** The function at the Chebyshev nodes of a span. */
  private final class Interpolation {
    private final Span span;
    private final Chebyshev rule;
    private final double[] nodes;
    private final Samples samples;

    Interpolation(Span span, int count) {
      this.span = span;
      rule = Chebyshev.ofSize(count);
      nodes = rule.nodes(span.variable(span.high()), span.variable(span.low()));
      double[] z = new double[count];
      for (int j = 0; j < count; j++) {
        z[j] = span.argument(nodes[j]);
      }
      samples = new Samples(function, z);
    }

    /** Returns null unless the log is smooth, to this tolerance, with these zeros divided out. */
    @Nullable Piece piece(Zero[] nearby, double tolerance) {
      double[] values = new double[nodes.length];
      double[] sampledAt = new double[nodes.length];
      int signs = 0;
      for (int j = 0; j < nodes.length; j++) {
        double product = Piece.product(span, nearby, samples.z[j]);
        signs += product < 0 ? -samples.sign[j] : samples.sign[j];
        values[j] = samples.logAbs[j] - (product == 1 ? 0 : Math.log(Math.abs(product)));
        sampledAt[j] = span.variable(samples.z[j]);
      }
      if (Math.abs(signs) < nodes.length) {
        return null;
      }
      double unit = unitOfError(nearby.length > 0);
      double[] coefficients = rule.fit(Chebyshev.moved(values, sampledAt, nodes), tolerance * unit);
      if (coefficients == null || !(size(coefficients) <= MAX_COEFFICIENTS * unit)) {
        return null;
      }
      Polynomial polynomial =
          Polynomial.of(coefficients, span.variable(span.high()), span.variable(span.low()));
      double leastProduct = 0;
      for (double z : besideZeros(span, nearby)) {
        leastProduct = Math.max(leastProduct, Math.abs(Piece.product(span, nearby, z)));
      }
      return new Piece(span, polynomial, Integer.signum(signs), nearby, leastProduct);
    }

    /** Returns the least of max(1, |log|) over the span. */
    private double unitOfError(boolean hasZeros) {
      double side = Math.signum(samples.logAbs[0]);
      double least = Double.POSITIVE_INFINITY;
      for (double log : samples.logAbs) {
        least = Math.min(least, side * log);
      }
      // Between a node and the nearest point to a zero that is served, a positive log falls
      // further.
      return Math.max(1, hasZeros && side > 0 ? least + Math.log(TOO_NEAR) : least);
    }
  }

  private static double size(double[] coefficients) {
    double size = 0;
    for (double coefficient : coefficients) {
      size += Math.abs(coefficient);
    }
    return size;
  }

  /** Returns the zeros that changes of sign reveal, or none if they cannot all be found. */
  private Zero[] zerosNear(Span span, Samples samples) {
    double[] outside = new double[SCOUTS.length];
    for (int j = 0; j < outside.length; j++) {
      outside[j] = span.argument(SCOUTS[j] * span.variable(span.low()));
    }
    List<Point> points = new ArrayList<>();
    for (Samples some : List.of(samples, new Samples(function, outside))) {
      for (int j = 0; j < some.z.length; j++) {
        points.add(new Point(some.z[j], some.logAbs[j], some.sign[j]));
      }
    }
    points.sort(Comparator.comparingDouble(Point::z));
    List<Zero> nearby = new ArrayList<>();
    for (int j = 1; j < points.size(); j++) {
      if (points.get(j - 1).sign() != points.get(j).sign()) {
        Zero zero =
            nearby.size() < MAX_ZEROS ? zeros.between(points.get(j - 1), points.get(j)) : null;
        if (zero == null) {
          return NO_ZEROS;
        }
        nearby.add(zero);
      }
    }
    return nearby.toArray(NO_ZEROS);
  }

  /** Returns, for each zero that an argument could come too near, the nearest that is served. */
  private static double[] besideZeros(Span span, Zero[] nearby) {
    double margin = TOO_NEAR * span.width();
    double[] beside = new double[nearby.length];
    int count = 0;
    for (Zero zero : nearby) {
      if (zero.distance(span.low()) < margin && zero.distance(span.high()) > -margin) {
        double z = zero.near() + zero.rest();
        beside[count++] = z < span.middle() ? z + margin : z - margin;
      }
    }
    return Arrays.copyOf(beside, count);
  }

  /** Compares where errors are largest: at the ends, and as near each zero as the piece serves. */
  private boolean passesChecks(Piece piece) {
    Span span = piece.span();
    return agrees(
            piece,
            span.argument(END * span.variable(span.low())),
            span.argument(END * span.variable(span.high())))
        && agrees(piece, besideZeros(span, piece.zeros()));
  }

  private boolean agrees(Piece piece, double... z) {
    Samples exact = new Samples(function, z);
    for (int j = 0; j < z.length; j++) {
      double allowed = CHECK_TOLERANCE * Math.max(1, Math.abs(exact.logAbs[j]));
      double product = Piece.product(piece.span(), piece.zeros(), z[j]);
      if (!(Math.abs(piece.logAbsAt(z[j]) - exact.logAbs[j]) <= allowed)
          || piece.sign() * Math.signum(product) != exact.sign[j]) {
        return false;
      }
    }
    return true;
  }
}
