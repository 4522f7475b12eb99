package org.nsvt.special;

import static org.nsvt.special.internal.MultiplyAdd.productError;

import org.apache.commons.numbers.core.DD;

/**
 * The sum of Gauss's series in double or double-double precision, with a running error estimate.
 */
final class GaussSeries {
  /** What one step of the recurrence adds to a term's relative error: eight partial roundings. */
  static final double STEP_ERROR = 3 * Estimate.ROUNDOFF;

  /** Part of each term's error, so that one that underflows and grows back is not overlooked. */
  static final double UNDERFLOW_ERROR = 1e-200;

  private static final double RESCALE_ABOVE = 0x1p400;
  private static final double LOG_RESCALE = Math.log(RESCALE_ABOVE);

  /** With a smaller c, the first ratio could be a quotient of subnormal numbers. */
  private static final double MIN_C = 1e-150;

  /** The counterpart of {@link #STEP_ERROR} in double-double. */
  private static final double PRECISE_STEP_ERROR = 0x1p-101;

  /** The part of the sum below which a tail is left out. */
  static final double NEGLIGIBLE = 0.25 * Estimate.ROUNDOFF;

  private final GaussForm form;
  private final int maxTerms;

  /** The index of {@link #term}, which the sum already holds. */
  private double n;

  private double term = 1;
  private double termError;
  private double sum = 1;

  /** What the sum has lost to rounding. A slow tail has very many terms below one ulp of it. */
  private double carry;

  private double error;

  private GaussSeries(GaussForm form, int maxTerms) {
    this.form = form;
    this.maxTerms = maxTerms;
  }

  /** Returns the value of {@code form}, or a failure if it needs more than {@code maxTerms}. */
  static Estimate sum(GaussForm form, int maxTerms) {
    return new GaussSeries(form, maxTerms).finish();
  }

  /** As {@link #sum}, a few times slower, but some fifteen more digits may cancel. */
  static Estimate preciseSum(GaussForm form, int maxTerms) {
    GaussSeries series = new GaussSeries(form, maxTerms);
    series.addLargeTermsPrecisely();
    return series.finish();
  }

  private Estimate finish() {
    DD a = form.a();
    DD b = form.b();
    DD c = form.c();
    int rescalings = 0;
    while (n < maxTerms) {
      double an = GaussForm.shifted(a, n);
      double bn = GaussForm.shifted(b, n);
      double cn = GaussForm.shifted(c, n);
      double size = Math.abs(term) + termError;
      double negligible = NEGLIGIBLE * Math.abs(sum);
      if (an == 0
          || bn == 0
          || form.x() == 0
          || (size < negligible && size * tailFactor(an, bn, cn, n + 1, form.x()) < negligible)) {
        return Estimate.of(sum + carry, error + Estimate.ROUNDOFF * Math.abs(sum))
            .timesExp(rescalings * LOG_RESCALE)
            .timesExp(form.logFactor());
      }
      if (!(size < Double.POSITIVE_INFINITY) || Math.abs(cn) < MIN_C) {
        break;
      }
      if (isModerate(an)
          && isModerate(bn)
          && isModerate(cn)
          && form.x() > 0
          && Math.abs(term) > 1 / RESCALE_ABOVE) {
        addTermsOfOneSign(an, bn, cn);
      } else {
        addTerm(an * bn / (cn * (n + 1)) * form.x());
      }
      if (Math.abs(term) > RESCALE_ABOVE) {
        term /= RESCALE_ABOVE;
        termError /= RESCALE_ABOVE;
        sum /= RESCALE_ABOVE;
        carry /= RESCALE_ABOVE;
        error /= RESCALE_ABOVE;
        rescalings++;
      }
    }
    return Estimate.FAILED;
  }

  /** Tells whether a factor is positive, and such that four steps cannot overflow. */
  private static boolean isModerate(double factor) {
    return factor > 1e-12 && factor < 1e12;
  }

  private void addTerm(double ratio) {
    term *= ratio;
    termError = termError * Math.abs(ratio) + (STEP_ERROR * Math.abs(term) + UNDERFLOW_ERROR);
    error += termError;
    double next = sum + term;
    carry += (sum - next) + term;
    sum = next;
    n++;
  }

  /**
   * Adds terms until they look negligible or need rescaling. As they do not cancel, four at a time
   * can share one test, one error estimate and one carry.
   */
  private void addTermsOfOneSign(double a, double b, double c) {
    double x = form.x();
    double d = n + 1;
    double small = NEGLIGIBLE * (x < 0.9 ? 0.5 * (1 - x) : 0.05);
    double relativeError = termError / Math.abs(term);
    double last = term;
    double total = sum;
    double lost = 0;
    double added = 0;
    double k = 0;
    do {
      double k1 = k + 1;
      double k2 = k + 2;
      double k3 = k + 3;
      double first = last * ((a + k) * (b + k) / ((c + k) * (d + k)) * x);
      double second = first * ((a + k1) * (b + k1) / ((c + k1) * (d + k1)) * x);
      double third = second * ((a + k2) * (b + k2) / ((c + k2) * (d + k2)) * x);
      last = third * ((a + k3) * (b + k3) / ((c + k3) * (d + k3)) * x);
      double four = first + (second + (third + last));
      double next = total + four;
      lost += sumError(total, four, next);
      total = next;
      added += Math.abs(four) * (relativeError + 3 * STEP_ERROR);
      relativeError += 4 * STEP_ERROR;
      k += 4;
    } while (Math.abs(last) > small * Math.abs(total)
        && Math.abs(last) < RESCALE_ABOVE
        && d + k < maxTerms);
    n += k;
    term = last;
    termError = relativeError * Math.abs(last) + UNDERFLOW_ERROR;
    sum = total;
    carry += lost;
    error += added;
  }

  /**
   * Adds terms in double-double until the rest is too small for its rounding to matter. The
   * arithmetic is written out, as {@link DD} has no fused multiply-add and takes five times as
   * long.
   */
  private void addLargeTermsPrecisely() {
    double x = form.x();
    DD a = form.a();
    DD b = form.b();
    DD c = form.c();
    double termLow = 0;
    for (; n < maxTerms && Double.isFinite(sum); n++) {
      double an = GaussForm.shifted(a, n);
      double bn = GaussForm.shifted(b, n);
      double cn = GaussForm.shifted(c, n);
      if (an == 0 || bn == 0 || x == 0 || Math.abs(cn) < MIN_C || isRestSmall(an, bn, cn)) {
        break;
      }
      double ab = an * bn;
      double abLow = productError(an, bn, ab) + (an * shiftError(b, bn) + bn * shiftError(a, an));
      double upper = ab * x;
      double upperLow = productError(ab, x, upper) + (ab * form.xLow() + abLow * x);
      double lower = cn * (n + 1);
      double lowerLow = productError(cn, n + 1, lower) + shiftError(c, cn) * (n + 1);
      double ratio = upper / lower;
      double back = ratio * lower;
      double remainder = (upper - back) - productError(ratio, lower, back);
      double ratioLow = (remainder + (upperLow - ratio * lowerLow)) / lower;
      double product = term * ratio;
      double productLow = productError(term, ratio, product) + (term * ratioLow + termLow * ratio);
      term = product + productLow;
      termLow = (product - term) + productLow;
      double next = sum + term;
      double low = carry + (sumError(sum, term, next) + termLow);
      sum = next + low;
      carry = sumError(next, low, sum);
      termError =
          termError * Math.abs(ratio) + (PRECISE_STEP_ERROR * Math.abs(term) + UNDERFLOW_ERROR);
      error += termError + PRECISE_STEP_ERROR * Math.abs(sum);
    }
    termError += Math.abs(termLow);
  }

  /** The rest is about term · tail, and its terms take about that many steps each. */
  private boolean isRestSmall(double an, double bn, double cn) {
    double size = 64 * (Math.abs(term) + termError);
    if (!(size < Math.abs(sum))) {
      return false;
    }
    double tail = tailFactor(an, bn, cn, n + 1, form.x());
    return size * tail * tail < 16 * Math.abs(sum);
  }

  /** Returns what was lost in rounding parameter + n to {@code shifted}. */
  private double shiftError(DD parameter, double shifted) {
    double high = parameter.hi() + n;
    return ((high - shifted) + parameter.lo()) + sumError(parameter.hi(), n, high);
  }

  /** Returns what was lost in rounding x + y to {@code sum}, by Knuth's two-sum. */
  static double sumError(double x, double y, double sum) {
    double share = sum - x;
    return (x - (sum - share)) + (y - share);
  }

  /**
   * Bounds the sum of a series that starts at 1 and has the term ratios x(a+j)(b+j) / ((c+j)(d+j)),
   * j = 0, 1, …. It returns infinity if it knows no bound.
   */
  static double tailFactor(double a, double b, double c, double d, double x) {
    double low = Math.min(c, d);
    if (low <= 0) {
      return Double.POSITIVE_INFINITY;
    }
    // Each ratio is at most |x|(above + j)/(below + j): a geometric or a Gauss sum bounds the rest.
    double lesser = Math.min(Math.abs(a), Math.abs(b));
    double above = Math.max(Math.abs(a), Math.abs(b)) * Math.max(1, lesser / low);
    double below = Math.max(c, d);
    double rate = Math.abs(x) * Math.max(1, above / below);
    double geometric = rate < 1 ? 1 / (1 - rate) : Double.POSITIVE_INFINITY;
    return Math.abs(x) <= 1 && below - above > 1
        ? Math.min(geometric, below / (below - above - 1))
        : geometric;
  }
}
