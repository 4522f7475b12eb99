package org.nsvt.special.internal;

import static org.nsvt.special.internal.Logarithms.LOG_2;
import static org.nsvt.special.internal.MultiplyAdd.fma;

import org.nsvt.api.NumericalException;

/**
 * G(z) = ₂F₁(−½, −½; c; z) and its derivatives at a few points, to rounding error.
 *
 * <p>The series about 0 serves z ≤ ½. From there, Taylor expansions of the solution of z(1−z)G″ +
 * cG′ − G/4 = 0 each halve the distance to 1, and carry ∂/∂c along. The equation's other solution
 * fades like (1−z)^(c+1), so this is stable, and unlike the connection formula it has no special
 * case at integer c.
 */
final class EulerSamples {
  /** From here on the terms fall like n^(−c), and about 70 of them reach z = 1. */
  private static final double SERIES_SUFFICES = 12;

  private static final double NEGLIGIBLE = 0x1p-54;
  private static final int MAX_TERMS = 96;

  /** 1/n, since division would set the pace of the recurrences. */
  private static final double[] RECIPROCALS = new double[MAX_TERMS];

  static {
    for (int n = 1; n < MAX_TERMS; n++) {
      RECIPROCALS[n] = 1.0 / n;
    }
  }

  /** G − 1 at each point. */
  final double[] excess;

  /** ∂G/∂z at each point. */
  final double[] slopeInZ;

  /** ∂G/∂c at each point. */
  final double[] slopeInC;

  private final double c;

  // The current expansion is G − 1 = base + step·Σ terms[n]·xⁿ over n ≥ 1, with x = (z − z₀)/step.
  // The names that end in InC hold the derivatives of the same quantities.
  private final double[] terms = new double[MAX_TERMS];
  private final double[] termsInC = new double[MAX_TERMS];
  private int last;
  private double base;
  private double baseInC;
  private double step = 1;

  /** Samples G where log(1 − z) takes the given values, which are negative and descending. */
  EulerSamples(double c, double[] logs) {
    this.c = c;
    int count = logs.length;
    excess = new double[count];
    slopeInZ = new double[count];
    slopeInC = new double[count];
    double seriesLimit = c >= SERIES_SUFFICES ? Double.NEGATIVE_INFINITY : -LOG_2;
    expandAboutZero(-Math.expm1(Math.max(seriesLimit, logs[count - 1])));
    // Once past the series, the current expansion ends at 1 − z = 2^−halvings.
    int halvings = 1;
    for (int i = 0; i < count; i++) {
      boolean inSeries = logs[i] >= seriesLimit;
      for (; !inSeries && logs[i] < -halvings * LOG_2; halvings++) {
        advance(halvings == 1 ? 0.5 : 1, Math.scalb(1.0, -halvings));
      }
      sample(i, inSeries ? -Math.expm1(logs[i]) : 2 - Math.exp(fma(halvings, LOG_2, logs[i])));
    }
  }

  private void expandAboutZero(double maxZ) {
    double term = 0.25 / c;
    double logSlope = -1 / c;
    double negligible = NEGLIGIBLE * term;
    double power = 1;
    for (last = 1; ; last++) {
      terms[last] = term;
      termsInC[last] = term * logSlope;
      if (last * term * power <= negligible) {
        return;
      }
      requireRoom();
      double inverse = 1 / (c + last);
      term *= (last - 0.5) * (last - 0.5) * inverse * RECIPROCALS[last + 1];
      logSlope -= inverse;
      power *= maxZ;
    }
  }

  /** Moves the centre to the point x of the current expansion, where 1 − z = complement. */
  private void advance(double x, double complement) {
    double sum = 0;
    double sumInC = 0;
    double slope = 0;
    double mixed = 0;
    for (int n = last; n >= 1; n--) {
      sum = fma(sum, x, terms[n]);
      sumInC = fma(sumInC, x, termsInC[n]);
      slope = fma(slope, x, n * terms[n]);
      mixed = fma(mixed, x, n * termsInC[n]);
    }
    base += step * x * sum;
    baseInC += step * x * sumInC;
    step = complement / 2;
    expand(complement, slope, mixed);
  }

  /** Fills in the terms from the differential equation, given G′ and ∂G′/∂c at the centre. */
  private void expand(double complement, double slope, double mixed) {
    double gain = 0.5 / (1 - complement);
    double tilt = 2 * complement - 1;
    double previous = 1 + base;
    double previousInC = baseInC;
    double term = slope;
    double termInC = mixed;
    // The derivative in c is wanted to fewer digits.
    double negligibleInC = 64 * NEGLIGIBLE * Math.abs(mixed);
    double negligible = 4 * NEGLIGIBLE * slope;
    boolean wasSmall = false;
    double n = 1;
    for (last = 1; ; last++, n++) {
      terms[last] = term;
      termsInC[last] = termInC;
      boolean small = Math.abs(term) <= negligible && Math.abs(termInC) <= negligibleInC;
      if (small && wasSmall) {
        return;
      }
      wasSmall = small;
      requireRoom();
      double weight = gain * RECIPROCALS[last + 1];
      double far = (n - 1.5) * (n - 1.5) * weight * RECIPROCALS[last];
      double near = -fma(tilt, n - 1, c) * weight;
      double next = fma(near, term, far * previous);
      double nextInC = fma(near, termInC, fma(far, previousInC, -weight * term));
      previous = step * term;
      previousInC = step * termInC;
      term = next;
      termInC = nextInC;
    }
  }

  private void sample(int index, double x) {
    double sum = 0;
    double sumInC = 0;
    double derivative = 0;
    for (int n = last; n >= 1; n--) {
      derivative = fma(derivative, x, sum);
      sum = fma(sum, x, terms[n]);
      sumInC = fma(sumInC, x, termsInC[n]);
    }
    excess[index] = fma(step * x, sum, base);
    slopeInZ[index] = fma(derivative, x, sum);
    slopeInC[index] = fma(step * x, sumInC, baseInC);
  }

  private void requireRoom() {
    if (last + 1 == MAX_TERMS) {
      throw new NumericalException("The series of 2F1(-1/2, -1/2; c; z) diverged at c = " + c);
    }
  }
}
