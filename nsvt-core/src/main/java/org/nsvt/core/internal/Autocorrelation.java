package org.nsvt.core.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.nsvt.api.FiniteStateLaw;
import org.nsvt.api.LatentLaw;
import org.nsvt.special.internal.ArrayMath;

/**
 * The autocorrelation of a process's log variance h, at any lag, from its law alone.
 *
 * <p>One step is written as a matrix B on orthonormal functions of the state, in which h less its
 * mean has coordinates c, so that the autocovariance at lag k is cᵀBᵏc. For a finite chain those
 * functions are the states. Otherwise they are h and a few smooth ones (Galerkin's method), which
 * is exact for a linear autoregression. No grid is needed, so a ρ near 1 costs nothing more.
 */
public final class Autocorrelation {
  /** This many functions besides h give the gamma process's half-life to 0.1%. */
  private static final int DEGREE = 8;

  /** Beyond 2 to this power, the rounding of B would decide the lag. */
  private static final int MAX_DOUBLINGS = 42;

  /** The spacings of the quadratures. The wider integrand has the finer one. */
  private static final double STATE_SPACING = 0.1;

  private static final double MOVE_SPACING = 0.2;

  /** A function that keeps less of its norm than this is spanned by the earlier ones. */
  private static final double DEPENDENT = 1e-7;

  private final double[] coordinates;

  /** B, B², B⁴ and so on, as far as they have been needed. */
  private final List<double[][]> powers = new ArrayList<>();

  private Autocorrelation(double[] coordinates, double[][] step) {
    this.coordinates = coordinates;
    powers.add(step);
  }

  /** Returns that of a process, which is not thread-safe. */
  public static Autocorrelation of(LatentLaw law) {
    return law instanceof FiniteStateLaw chain ? ofChain(chain) : ofDensity(law);
  }

  /**
   * Returns the lag at which the autocorrelation of a sum of independent processes falls to ½,
   * interpolated geometrically between whole lags. It is 0 if lag 1 has no positive correlation,
   * infinite if none is low enough, and NaN if the sum is constant.
   */
  public static double halfLife(List<Autocorrelation> parts) {
    double half = covariance(parts, 0) / 2;
    if (!(half > 1e-24)) {
      return Double.NaN;
    }
    long above = 0;
    long below = 1;
    for (; covariance(parts, below) > half; below *= 2) {
      if (below == 1L << MAX_DOUBLINGS) {
        return Double.POSITIVE_INFINITY;
      }
      above = below;
    }
    while (below - above > 1) {
      long middle = (above + below) / 2;
      if (covariance(parts, middle) > half) {
        above = middle;
      } else {
        below = middle;
      }
    }
    double before = covariance(parts, above);
    double after = Math.max(0, covariance(parts, below));
    return above + Math.min(1, Math.log(before / half) / Math.log(before / after));
  }

  private static double covariance(List<Autocorrelation> parts, long lag) {
    double sum = 0;
    for (Autocorrelation part : parts) {
      double[] later = part.coordinates;
      for (int bit = 0; lag >> bit > 0; bit++) {
        later = (lag >> bit & 1) == 0 ? later : times(later, part.power(bit));
      }
      sum += dot(part.coordinates, later);
    }
    return sum;
  }

  private double[][] power(int doublings) {
    while (powers.size() <= doublings) {
      double[][] last = powers.get(powers.size() - 1);
      powers.add(Arrays.stream(last).map(row -> times(row, last)).toArray(double[][]::new));
    }
    return powers.get(doublings);
  }

  private static Autocorrelation ofChain(FiniteStateLaw chain) {
    double[] masses = FiniteChains.stationary(FiniteChains.matrix(chain));
    double[] states = IntStream.range(0, masses.length).mapToDouble(chain::logVariance).toArray();
    double mean = dot(masses, states);
    double[][] step = FiniteChains.matrix(chain);
    for (int i = 0; i < masses.length; i++) {
      states[i] = Math.sqrt(masses[i]) * (states[i] - mean);
      for (int j = 0; j < masses.length; j++) {
        step[i][j] *= masses[j] > 0 ? Math.sqrt(masses[i] / masses[j]) : 0;
      }
    }
    return new Autocorrelation(states, step);
  }

  /**
   * A function is held as its values at both ends of every move, each times the root of half the
   * move's probability. With that inner product B cannot grow, whatever the quadrature's error.
   */
  private static Autocorrelation ofDensity(LatentLaw law) {
    SinhRule stationary = SinhRule.of(law::logStationaryDensity, 0, STATE_SPACING);
    List<SinhRule> moves = new ArrayList<>();
    int count = 0;
    for (double from : stationary.nodes()) {
      moves.add(SinhRule.of(to -> law.logTransitionDensity(from, to), from, MOVE_SPACING));
      count += moves.get(moves.size() - 1).nodes().length;
    }
    double[] states = new double[2 * count];
    double[] roots = new double[2 * count];
    int k = 0;
    for (int i = 0; i < moves.size(); i++) {
      SinhRule move = moves.get(i);
      for (int j = 0; j < move.nodes().length; j++, k++) {
        states[k] = stationary.nodes()[i];
        states[count + k] = move.nodes()[j];
        roots[k] = Math.sqrt(stationary.weights()[i] * move.weights()[j] / 2);
        roots[count + k] = roots[k];
      }
    }
    double[] h = product(roots, states);
    List<double[]> basis = basis(roots, h, map(states, stationary::position));
    double[][] step = new double[basis.size()][basis.size()];
    for (int j = 0; j < basis.size(); j++) {
      double[] later = Arrays.copyOfRange(basis.get(j), count, 2 * count);
      for (int i = 0; i < basis.size(); i++) {
        step[i][j] = 2 * ArrayMath.dot(basis.get(i), later, count);
      }
    }
    return new Autocorrelation(basis.stream().mapToDouble(f -> dot(f, h)).toArray(), step);
  }

  /** Returns h and the powers of u, made orthogonal to a constant and to each other. */
  private static List<double[]> basis(double[] constant, double[] h, double[] u) {
    List<double[]> basis = new ArrayList<>();
    extend(basis, constant.clone());
    extend(basis, h.clone());
    double[] power = constant;
    for (int degree = 1; degree <= DEGREE; degree++) {
      power = product(power, u);
      extend(basis, power.clone());
    }
    return basis.subList(1, basis.size());
  }

  /** Gram–Schmidt, twice over, since 1 − ρ may be as small as one pass's rounding. */
  private static void extend(List<double[]> basis, double[] function) {
    double before = Math.sqrt(dot(function, function));
    for (int k = 0; k < 2 * basis.size(); k++) {
      double[] earlier = basis.get(k % basis.size());
      addTo(function, -dot(function, earlier), earlier);
    }
    double norm = Math.sqrt(dot(function, function));
    if (norm > DEPENDENT * before) {
      basis.add(map(function, value -> value / norm));
    }
  }

  private static double[] times(double[] row, double[][] matrix) {
    double[] result = new double[row.length];
    for (int i = 0; i < row.length; i++) {
      addTo(result, row[i], matrix[i]);
    }
    return result;
  }

  private static void addTo(double[] sum, double factor, double[] values) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * values[i];
    }
  }

  private static double[] product(double[] x, double[] y) {
    double[] result = new double[x.length];
    Arrays.setAll(result, i -> x[i] * y[i]);
    return result;
  }

  private static double[] map(double[] x, DoubleUnaryOperator function) {
    double[] result = new double[x.length];
    Arrays.setAll(result, i -> function.applyAsDouble(x[i]));
    return result;
  }

  private static double dot(double[] x, double[] y) {
    return ArrayMath.dot(x, y, x.length);
  }
}
