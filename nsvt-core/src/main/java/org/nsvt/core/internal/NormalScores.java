package org.nsvt.core.internal;

import static org.nsvt.special.internal.MultiplyAdd.fma;

import java.util.Arrays;
import org.nsvt.api.NoiseLaw;

/**
 * The normal score g(x) = Φ⁻¹(P(ε ≤ x)) of a noise law, in both tails, to about 1e-8 (1e-5 at a
 * sharp peak). It is a cubic Hermite spline on pieces that double in width with |x|, each made when
 * first needed. Not thread-safe.
 */
public final class NormalScores {
  /** The bits of the fraction of 1 + |x| that choose a piece. */
  private static final int PIECE_BITS = 5;

  private static final int SHIFT = 52 - PIECE_BITS;
  private static final long FIRST_PIECE = Double.doubleToRawLongBits(1) >>> SHIFT;

  /** Further out, 1 − P(ε ≤ x) has too few digits, and the tail is integrated. */
  private static final double FAR_TAIL = 1e-5;

  /** No state with a shock beyond this has a probability that a double can hold. */
  private static final double LARGEST_SHOCK = 1e30;

  private static final double LARGEST_SCORE = 1e3;

  /** The coefficients of a cubic. */
  private static final int TERMS = 4;

  private final NoiseLaw noise;

  /**
   * For each piece, the two signs in turn: a cubic in the distance from its start. Zeros until
   * made.
   */
  private double[] cubics = new double[0];

  /** By knot, laid out like the pieces: the score and its slope in |x|, or zeros. */
  private double[] knots = new double[0];

  /** Creates the table of a law. */
  public NormalScores(NoiseLaw noise) {
    this.noise = noise;
  }

  /** Returns g(x). */
  public double score(double x) {
    double size = size(x);
    int at = piece(x, size);
    double d = distance(size);
    return fma(fma(fma(cubics[at + 3], d, cubics[at + 2]), d, cubics[at + 1]), d, cubics[at]);
  }

  /** Returns the derivative of g at x. */
  public double slope(double x) {
    double size = size(x);
    int at = piece(x, size);
    double d = distance(size);
    return Math.abs(fma(fma(3 * cubics[at + 3], d, 2 * cubics[at + 2]), d, cubics[at + 1]));
  }

  /** A weighted sum of g over many points, kept so that it can be worked out for any law. */
  public static final class WeightedSum {
    /** Laid out like the cubics: the sums of weight times distance to each power. */
    private double[] moments = new double[0];

    /** Adds a point. */
    public void add(double x, double weight) {
      double size = size(x);
      int at = index(x, size);
      if (at >= moments.length) {
        moments = Arrays.copyOf(moments, 2 * (at + TERMS));
      }
      double d = distance(size);
      double square = weight * d * d;
      moments[at] += weight;
      moments[at + 1] += weight * d;
      moments[at + 2] += square;
      moments[at + 3] += square * d;
    }

    /** Returns the sum under one law less that under another. */
    public double difference(NormalScores plus, NormalScores minus) {
      double sum = 0;
      for (int at = 0; at < moments.length; at += TERMS) {
        if (moments[at] != 0) {
          plus.make(at);
          minus.make(at);
          for (int k = at; k < at + TERMS; k++) {
            sum += moments[k] * (plus.cubics[k] - minus.cubics[k]);
          }
        }
      }
      return sum;
    }
  }

  private static double size(double x) {
    return Math.abs(x) < LARGEST_SHOCK ? 1 + Math.abs(x) : LARGEST_SHOCK;
  }

  private static double distance(double size) {
    return size - Double.longBitsToDouble(Double.doubleToRawLongBits(size) & (-1L << SHIFT));
  }

  private static int index(double x, double size) {
    long piece = (Double.doubleToRawLongBits(size) >>> SHIFT) - FIRST_PIECE;
    return TERMS * (int) (2 * piece + (Double.doubleToRawLongBits(x) >>> 63));
  }

  private int piece(double x, double size) {
    int at = index(x, size);
    if (at >= cubics.length || cubics[at + 1] == 0) {
      make(at);
    }
    return at;
  }

  private void make(int at) {
    int next = at + 2 * TERMS;
    if (next >= cubics.length) {
      cubics = Arrays.copyOf(cubics, 2 * next);
      knots = Arrays.copyOf(knots, cubics.length);
    }
    double width = makeKnot(next) - makeKnot(at);
    double mean = (knots[next] - knots[at]) / width;
    double cubic = knots[at + 1] + knots[next + 1] - 2 * mean;
    cubics[at] = knots[at];
    cubics[at + 1] = knots[at + 1];
    cubics[at + 2] = (mean - knots[at + 1] - cubic) / width;
    cubics[at + 3] = cubic / (width * width);
  }

  /** Returns the knot's |x|. */
  private double makeKnot(int at) {
    int sign = 1 - 2 * (at / TERMS % 2);
    double size = Double.longBitsToDouble((at / (2 * TERMS) + FIRST_PIECE) << SHIFT) - 1;
    if (knots[at + 1] == 0) {
      double score = exactScore(sign * size, sign);
      double steepness = Math.exp(noise.logDensity(sign * size) - StandardNormal.logDensity(score));
      boolean usable = Math.abs(score) < LARGEST_SCORE && steepness > 0;
      knots[at] = usable ? score : sign * LARGEST_SCORE;
      knots[at + 1] = sign * (usable ? steepness : Double.MIN_NORMAL);
    }
    return size;
  }

  private double exactScore(double x, int sign) {
    double below = noise.cdf(x);
    if (below > FAR_TAIL && below < 1 - FAR_TAIL) {
      return StandardNormal.quantile(below);
    }
    double logTail = logTail(x, sign);
    double score = -Math.sqrt(-2 * logTail);
    for (int step = 0; step < 6; step++) {
      score -= (StandardNormal.logCdf(score) - logTail) / StandardNormal.logCdfSlope(score);
    }
    return -sign * score;
  }

  /** Integrates the density beyond x by a rule that suits light and power tails alike. */
  private double logTail(double x, int sign) {
    double here = noise.logDensity(x);
    double probe = 1e-4 * Math.abs(x);
    double scale = probe / (here - noise.logDensity(x + sign * probe));
    double[] points = new double[TailRule.POINTS.length];
    Arrays.setAll(points, k -> x + sign * scale * TailRule.POINTS[k]);
    double[] logs = new double[points.length];
    noise.logDensities(points, points.length, logs);
    double sum = 0;
    for (int k = 0; k < logs.length; k++) {
      sum += TailRule.WEIGHTS[k] * Math.exp(logs[k] - here);
    }
    return here + Math.log(scale * sum);
  }

  /** The trapezoid rule after t = exp(u − exp(−u)), for integrals over t > 0. */
  private static final class TailRule {
    private static final double STEP = 0.3;
    static final double[] POINTS = new double[48];
    static final double[] WEIGHTS = new double[POINTS.length];

    static {
      for (int k = 0; k < POINTS.length; k++) {
        double u = STEP * k - 3.3;
        POINTS[k] = Math.exp(u - Math.exp(-u));
        WEIGHTS[k] = STEP * POINTS[k] * (1 + Math.exp(-u));
      }
    }
  }
}
