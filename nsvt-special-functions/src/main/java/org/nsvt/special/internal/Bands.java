package org.nsvt.special.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.NumericalException;

/**
 * Functions of L = log(1 − z), as polynomials on bands of L that are fitted when first needed.
 *
 * <p>The main band starts at the least L expected. The model's arguments crowd there, since 1 − z
 * is 1 − r times a modest factor, so one set of polynomials normally serves a whole array.
 */
final class Bands {
  /** A factor of 1,800 in 1 − z, which takes a degree of about 24. */
  private static final double MAX_WIDTH = 7.5;

  /** Keeps the main band from shrinking to a point. */
  private static final double MIN_WIDTH = 1e-3;

  /**
   * A band no wider than this many times its distance from a singularity has Chebyshev coefficients
   * that fall faster than the coefficients of Tₙ grow, so powers of t lose nothing.
   */
  private static final double WIDTH_PER_DISTANCE = 4;

  /** G is singular at L = ±2πi, and for large c it starts to grow at about this height. */
  private static final double STRIP = 5.5;

  /** Fits the functions on one band. */
  interface Fitter {
    /** Returns one polynomial per function, or null if the rule has too few nodes. */
    Polynomial @Nullable [] fit(Chebyshev rule, double low, double high);
  }

  private record Band(double low, double high, List<Polynomial> functions) {
    /** The top band also takes the slightly positive L that rounding can give. */
    boolean contains(double log) {
      return log >= low && (log < high || high == 0);
    }
  }

  private final Kernel kernel;
  private final Fitter fitter;
  private final double singularity;
  private final double logDecay;
  private final double mainLow;
  private final double mainHigh;
  private final List<Band> fitted = new ArrayList<>();
  private int[] pending = new int[0];
  private int[] members = new int[0];
  private double[] gathered = new double[0];
  private double[] results = new double[0];

  /**
   * Lays out the bands.
   *
   * @param singularity the least positive L at which a function is singular
   * @param logDecay the log of the factor by which the Chebyshev coefficients must fall
   */
  Bands(Kernel kernel, Fitter fitter, double minLog, double singularity, double logDecay) {
    this.kernel = kernel;
    this.fitter = fitter;
    this.singularity = singularity;
    this.logDecay = logDecay;
    // The margin keeps an argument at the bound inside, whichever way its log is rounded.
    mainLow = Math.min(minLog * (1 + 1e-12), -MIN_WIDTH);
    mainHigh = top(mainLow);
  }

  double mainLow() {
    return mainLow;
  }

  double mainHigh() {
    return mainHigh;
  }

  /**
   * Writes each function's values to its array in {@code out}.
   *
   * @param logs finite values of L, positive by no more than rounding
   * @param allInMain true if the caller knows that they lie well inside the main band
   */
  void evaluate(double[] logs, int count, boolean allInMain, double[][] out) {
    int strays = allInMain ? 0 : findStrays(logs, count);
    if (strays < count) {
      List<Polynomial> functions = bandAt(mainLow).functions();
      for (int f = 0; f < out.length; f++) {
        kernel.evaluate(functions.get(f), logs, count, out[f]);
      }
    }
    while (strays > 0) {
      strays = serve(bandAt(logs[pending[0]]), logs, strays, out);
    }
  }

  private int findStrays(double[] logs, int count) {
    if (pending.length < count) {
      pending = new int[count];
      members = new int[count];
      gathered = new double[count];
      results = new double[count];
    }
    double high = mainHigh == 0 ? Double.POSITIVE_INFINITY : mainHigh;
    int strays = 0;
    for (int i = 0; i < count; i++) {
      if (logs[i] < mainLow || logs[i] >= high) {
        pending[strays++] = i;
      }
    }
    return strays;
  }

  /** Evaluates the pending arguments that lie in this band, and returns how many are left. */
  private int serve(Band band, double[] logs, int strays, double[][] out) {
    int size = 0;
    int left = 0;
    for (int j = 0; j < strays; j++) {
      int i = pending[j];
      if (band.contains(logs[i])) {
        members[size] = i;
        gathered[size++] = logs[i];
      } else {
        pending[left++] = i;
      }
    }
    for (int f = 0; f < out.length; f++) {
      kernel.evaluate(band.functions().get(f), gathered, size, results);
      for (int j = 0; j < size; j++) {
        out[f][members[j]] = results[j];
      }
    }
    return left;
  }

  private Band bandAt(double log) {
    for (int i = 0; i < fitted.size(); i++) {
      if (fitted.get(i).contains(log)) {
        return fitted.get(i);
      }
    }
    double low = mainLow;
    double high = mainHigh;
    while (log < low) {
      high = low;
      low -= Math.min(MAX_WIDTH, WIDTH_PER_DISTANCE * (singularity - high));
    }
    while (log >= high && high < 0) {
      low = high;
      high = top(low);
    }
    Band band = fit(low, high);
    fitted.add(band);
    return band;
  }

  private double top(double low) {
    double clear = low + (singularity - low) * (WIDTH_PER_DISTANCE / (WIDTH_PER_DISTANCE + 1));
    double high = Math.min(low + MAX_WIDTH, clear);
    // A sliver of a band next to zero would be fitted to rounding noise.
    return high > -MIN_WIDTH * (high - low) ? 0 : high;
  }

  private Band fit(double low, double high) {
    double rate = Math.min(decayRate(low, high, singularity, 0), decayRate(low, high, 0, STRIP));
    int size = Polynomial.GRAIN * (int) Math.ceil(logDecay / rate / Polynomial.GRAIN);
    for (size = Math.max(size, 8); size <= Chebyshev.MAX_NODES; size += Polynomial.GRAIN) {
      Polynomial[] functions = fitter.fit(Chebyshev.ofSize(size), low, high);
      if (functions != null) {
        return new Band(low, high, List.of(functions));
      }
    }
    throw new NumericalException(
        "No polynomial fits 2F1 for log(1 - z) in [" + low + ", " + high + "]");
  }

  /** The log of the parameter of the Bernstein ellipse through the point re + i·im. */
  private static double decayRate(double low, double high, double re, double im) {
    double toLow = Math.sqrt((re - low) * (re - low) + im * im);
    double toHigh = Math.sqrt((re - high) * (re - high) + im * im);
    double axis = (toLow + toHigh) / (high - low);
    return Math.log(axis + Math.sqrt(axis * axis - 1));
  }
}
