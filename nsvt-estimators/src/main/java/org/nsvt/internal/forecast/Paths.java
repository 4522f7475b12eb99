package org.nsvt.internal.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.nsvt.Risk;
import org.nsvt.api.NumericalException;
import org.nsvt.api.RandomStream;

/**
 * Simulated futures of a mixture of models, moved on a step at a time.
 *
 * <p>Before each step, paths that are likely to end in the lower tail are split, and the others are
 * thinned at random, with weights that keep every expectation as it was. That needs nothing from a
 * model but its sampler. No step depends on how many follow it.
 */
public final class Paths {
  /** Beyond this many steps the paths grow fewer, so that a long horizon stays affordable. */
  private static final int FULL_STEPS = 20;

  private static final int FEWEST_PATHS = 4_000;

  /** A path is left alone while its weight is within this factor of what it should be. */
  private static final double WINDOW = 1.6;

  /** Further into the tail than this, paths are not split any more. */
  private static final double DEEPEST_TAIL = 0.003;

  /** Volatility counts for less after this many steps, when the sum outweighs what is to come. */
  private static final double VOLATILITY_STEPS = 30;

  private static final double WILDEST = 10;

  /** Dropping less probability than this moves a 0.1% quantile by under its simulation error. */
  private static final double MAX_OVERFLOWED_WEIGHT = 1e-5;

  /**
   * One model of the mixture.
   *
   * @param weight its probability
   * @param start returns so many equally likely futures
   */
  public record Source(double weight, FutureMean mean, IntFunction<List<Shocks>> start) {}

  private static final class Path {
    final FutureMean mean;
    final Shocks shocks;
    final double[] lags;
    final byte family;
    double weight;
    double sum;
    double last;

    Path(FutureMean mean, Shocks shocks, double[] lags, byte family, double weight) {
      this.mean = mean;
      this.shocks = shocks;
      this.lags = lags;
      this.family = family;
      this.weight = weight;
    }

    Path copy() {
      Path copy =
          new Path(mean, shocks.copy(), lags.length == 0 ? lags : lags.clone(), family, weight);
      copy.sum = sum;
      return copy;
    }
  }

  private final int count;
  private final RandomStream random;
  private List<Path> paths = new ArrayList<>();
  private int step;
  private double overflowedWeight;
  private @Nullable WeightedSample sums;

  /** Starts about {@code count} paths, shared out by weight. */
  public Paths(List<Source> sources, int count, RandomStream random) {
    this.count = count;
    this.random = random;
    for (Source source : sources) {
      int share = (int) Math.ceil(source.weight * count);
      for (Shocks shocks : source.start.apply(share)) {
        byte family = (byte) (paths.size() % WeightedSample.FAMILIES);
        paths.add(
            new Path(source.mean, shocks, source.mean.start(), family, source.weight / share));
      }
    }
  }

  /**
   * Draws one more return on each path.
   *
   * @throws NumericalException if paths of a noticeable total probability have overflowed
   */
  public void advance() {
    rebalance();
    for (Path path : paths) {
      path.last = path.mean.at(step, path.lags) + path.shocks.next(step);
      path.sum += path.last;
      FutureMean.push(path.lags, path.last);
    }
    paths.stream().filter(path -> !Double.isFinite(path.sum)).forEach(this::countOverflow);
    paths.removeIf(path -> !Double.isFinite(path.sum));
    sums = sample(path -> path.sum);
    step++;
  }

  /** Returns the sums of the returns so far. */
  public WeightedSample sums() {
    return Objects.requireNonNull(sums);
  }

  /** Returns the last returns. */
  public WeightedSample returns() {
    return sample(path -> path.last);
  }

  /**
   * Takes the last step, and returns the law of the sum. Its density averages that of the last
   * return over the paths, so it is smooth, and positive beyond them.
   */
  public ReturnLaw finish() {
    int last = step;
    List<Path> before = paths.stream().map(Path::copy).toList();
    advance();
    WeightedSample sample = sums();
    return new ReturnLaw() {
      @Override
      public double cdf(double y) {
        return sample.cdf(y);
      }

      @Override
      public double logDensity(double y) {
        double sum = 0;
        double total = 0;
        for (Path path : before) {
          double density = path.shocks.density(last, y - path.sum - path.mean.at(last, path.lags));
          sum += density > 0 ? path.weight * density : 0;
          total += path.weight;
        }
        return Math.log(Math.max(Double.MIN_NORMAL, sum / total));
      }

      @Override
      public double quantile(double level) {
        return sample.quantile(level);
      }

      @Override
      public Risk risk(double level) {
        return sample.risk(level);
      }
    };
  }

  /**
   * Returns the covariance of one model's next residual with each lag and then with the sum so far.
   * Only the residual's mean given the path enters, which leaves little noise.
   */
  @SuppressWarnings("ReferenceEquality") // Each source has its own.
  public double[] links(FutureMean mean, RunningMoments moments, double residualMean) {
    int lags = mean.ar.length;
    double[] links = new double[lags + 1];
    double total = 0;
    for (Path path : paths) {
      double surprise = path.mean == mean ? path.shocks.mean(step) - residualMean : Double.NaN;
      if (Double.isFinite(surprise)) {
        total += path.weight;
        for (int k = 0; k < lags; k++) {
          links[k] += path.weight * surprise * (path.lags[k] - moments.lagMean(k));
        }
        links[lags] += path.weight * surprise * (path.sum - moments.sumMean());
      }
    }
    for (int k = 0; total > 0 && k <= lags; k++) {
      links[k] /= total;
    }
    return links;
  }

  /** A path that overflows is dropped, although it belongs to a tail. */
  private void countOverflow(Path path) {
    overflowedWeight += path.weight;
    if (overflowedWeight > MAX_OVERFLOWED_WEIGHT) {
      throw new NumericalException(
          "simulated paths with a probability above "
              + MAX_OVERFLOWED_WEIGHT
              + " overflow by step "
              + (step + 1)
              + ", so the tails of the sum cannot be computed; use a shorter horizon, or copula leverage in place of linear");
    }
  }

  private void rebalance() {
    double[] importance = importance();
    double total = 0;
    for (int i = 0; i < importance.length; i++) {
      total += paths.get(i).weight * importance[i];
    }
    int wanted =
        Math.min(count, Math.max(FEWEST_PATHS, (int) ((long) count * FULL_STEPS / (step + 1))));
    List<Path> next = new ArrayList<>(wanted + wanted / 4);
    double luck = random.uniform();
    for (int i = 0; i < importance.length; i++) {
      Path path = paths.get(i);
      double due = path.weight * importance[i] * wanted / total;
      if (due >= 1 / WINDOW) {
        int copies = due > WINDOW ? (int) Math.round(due) : 1;
        path.weight /= copies;
        next.add(path);
        for (int k = 1; k < copies; k++) {
          next.add(path.copy());
        }
      } else {
        luck += due;
        if (luck >= 1) {
          luck--;
          path.weight /= due;
          next.add(path);
        }
      }
    }
    paths = next;
  }

  /** A path matters the more, the lower its sum ranks and the higher its volatility is. */
  private double[] importance() {
    double[] values = new double[paths.size()];
    double mean = 0;
    double total = 0;
    for (int i = 0; i < values.length; i++) {
      Path path = paths.get(i);
      values[i] = path.shocks.volatility(step);
      if (Double.isFinite(values[i])) {
        mean += path.weight * Math.sqrt(values[i]);
        total += path.weight;
      } else if (Double.isInfinite(values[i])) {
        countOverflow(path);
      }
    }
    double typical = Math.pow(mean / total, 2);
    double share = 0.8 / (1 + Math.pow(step / VOLATILITY_STEPS, 2));
    double[] ranks = sums == null ? new double[values.length] : sums.ranks();
    for (int i = 0; i < values.length; i++) {
      double ratio = Math.min(WILDEST, values[i] / typical);
      double root = Math.sqrt(ranks[i] + DEEPEST_TAIL);
      values[i] =
          Double.isFinite(values[i])
              ? (1 - share + share * ratio * Math.sqrt(ratio)) / (root * Math.sqrt(root))
              : 0;
    }
    return values;
  }

  private WeightedSample sample(ToDoubleFunction<Path> value) {
    double[] values = new double[paths.size()];
    double[] weights = new double[values.length];
    byte[] families = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      Path path = paths.get(i);
      values[i] = value.applyAsDouble(path);
      weights[i] = path.weight;
      families[i] = path.family;
    }
    return new WeightedSample(values, weights, families);
  }
}
