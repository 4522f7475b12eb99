package org.nsvt.api;

import java.util.Arrays;
import java.util.List;

/**
 * A way to draw from a posterior by Markov chains. It is tuned once, and then each chain runs as a
 * task of its own, perhaps in another process. The caller places the chains, drops their first
 * draws, and judges whether they have mixed.
 */
public interface Sampler extends Component {
  /** Learns what it needs of a target, and returns that as plain numbers in any layout. */
  double[][] warmUp(Target target, RandomStream random);

  /**
   * Starts a chain whose steps leave the target's law exactly as it is, so it adapts no further.
   *
   * @param tuning what {@link #warmUp} returned. Chains share it, so it must not be changed
   * @param from a point where the density is positive
   */
  Chain start(Target target, double[][] tuning, double[] from, RandomStream random);

  /** One Markov chain. Not thread-safe. */
  interface Chain {
    /** Moves on, writes the next draw into {@code point}, and returns the log density there. */
    double next(double[] point);

    /** Returns how many steps so far met a region that the sampler cannot explore. */
    default int divergences() {
      return 0;
    }
  }

  /**
   * A density on the whole of real space, up to a constant. Its coordinates make it roughly
   * standard normal near its main peak. Where it has no value, its log is negative infinity. Not
   * thread-safe.
   */
  interface Target {
    /** Returns the number of coordinates. */
    int dimension();

    /** Returns the log density at {@code point}. */
    double logDensity(double[] point);

    /**
     * Returns the same, and writes its derivatives into {@code gradient}, at 2 to 3 times the cost.
     */
    double logDensityAndGradient(double[] point, double[] gradient);

    /** Returns the log density at each of these points. In a warm-up it uses every thread. */
    default double[] logDensities(double[][] points) {
      return Arrays.stream(points).mapToDouble(this::logDensity).toArray();
    }

    /** Returns the peaks that are known, the main one first. */
    default List<double[]> peaks() {
      return List.of(new double[dimension()]);
    }
  }
}
