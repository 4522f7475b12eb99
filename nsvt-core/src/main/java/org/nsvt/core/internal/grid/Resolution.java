package org.nsvt.core.internal.grid;

import java.util.Optional;
import org.nsvt.core.internal.Laws;

/**
 * How fine, deep and wide a discretisation is. A pass that finds it too poor asks for a better one.
 *
 * @param step the node spacing, in local standard deviations of the transition
 * @param depth how far below 0 the log probability of a node falls before the filter drops it
 * @param rangeDrop how far the log stationary density falls before the grid ends
 * @param tolerance the probability that may lie at an edge of what is kept
 * @param first the log variances that the first process's axis must reach besides
 * @param second the same for the second process
 * @param rough whether a slow second process may be given fewer nodes than it needs
 */
public record Resolution(
    double step,
    double depth,
    double rangeDrop,
    double tolerance,
    Span first,
    Span second,
    boolean rough) {
  /**
   * For the search. The trapezoid rule errs by about 2·exp(−2π²/step²) on a bell curve, 2e-6 here,
   * which moves an estimate by under a thousandth of its standard error.
   */
  public static final Resolution FIT = new Resolution(1.2, 32, 17, 1e-6);

  /** For predictive tails and moments. */
  public static final Resolution PREDICTION = new Resolution(0.85, 55, 50, 1e-9);

  /** For the search with two continuous processes, whose nodes multiply. It errs by about 1e-3. */
  private static final Resolution FIT_OF_TWO = new Resolution(1.45, 24, 12, 1e-4);

  /** For the first stretch of that search. It errs by about 0.1. */
  private static final Resolution ROUGH =
      new Resolution(1.65, 18, 9, 1e-2, Span.NONE, Span.NONE, true);

  /** Just short of where exp underflows. */
  private static final double MAX_DEPTH = 670;

  /** A move is dropped sooner than a node, whose depth builds up over several moves. */
  private static final double BAND_ALLOWANCE = 9;

  /**
   * A range of log variances, which is empty unless low is below high.
   *
   * @param low its lower end
   * @param high its upper end
   */
  public record Span(double low, double high) {
    static final Span NONE = new Span(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    Span including(double state) {
      return new Span(Math.min(low, state), Math.max(high, state));
    }
  }

  private Resolution(double step, double depth, double rangeDrop, double tolerance) {
    this(step, depth, rangeDrop, tolerance, Span.NONE, Span.NONE, false);
  }

  /** Returns the resolution of a search. */
  public static Resolution forFit(Laws laws) {
    return laws.hasTwoContinuous() ? FIT_OF_TWO : FIT;
  }

  /** Returns one whose passes are several times as quick as those, where they are dear. */
  public static Optional<Resolution> forRoughFit(Laws laws) {
    return laws.hasTwoContinuous() ? Optional.of(ROUGH) : Optional.empty();
  }

  /** Returns the resolution of filters and forecasts. */
  public static Resolution forPrediction(Laws laws) {
    return laws.hasTwoContinuous() ? FIT : PREDICTION;
  }

  /** Returns one that is better in every respect, against which this one's error is measured. */
  public Resolution reference() {
    return new Resolution(
        (step > FIT.step ? 0.8 : 0.7) * step,
        Math.min(MAX_DEPTH, depth + 10),
        1.4 * rangeDrop,
        tolerance / 1000,
        first,
        second,
        false);
  }

  /** Returns how far a log transition density falls before it counts as zero. */
  double bandCut() {
    return depth - BAND_ALLOWANCE;
  }

  /** Returns how many logs what the band leaves out must stay below a predictive density. */
  double bandMargin() {
    return -Math.log(tolerance) - 4;
  }

  /** Returns the (spacing / sd)² of a bell on which the trapezoid rule errs by 20 tolerances. */
  double sharpestPeak() {
    return 2 * Math.PI * Math.PI / -Math.log(10 * tolerance);
  }

  /** Enough for a bell-shaped stationary law at a lag-one correlation of 1 − 1e-7, up to a cap. */
  int maxNodes() {
    return (int) Math.min(150_000, 11_000 * Math.sqrt(rangeDrop) / step);
  }

  Span span(int axis) {
    return axis == 0 ? first : second;
  }

  Resolution finer() {
    return new Resolution(0.7 * step, depth, rangeDrop, tolerance, first, second, rough);
  }

  /** Returns one that is deeper by a good margin, and cuts the band at {@code cut} or later. */
  Resolution deeper(double cut) {
    double wanted = Math.max(cut + BAND_ALLOWANCE, 1.5 * depth);
    return new Resolution(
        step, Math.min(MAX_DEPTH, wanted), rangeDrop, tolerance, first, second, rough);
  }

  Resolution reaching(int axis, double state) {
    return new Resolution(
        step,
        depth,
        rangeDrop,
        tolerance,
        axis == 0 ? first.including(state) : first,
        axis == 0 ? second : second.including(state),
        rough);
  }
}
