package org.nsvt.bench;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.nsvt.api.InvalidInputException;

/**
 * The arguments of ₂F₁(a, a; c; z) that a likelihood meets at lag 1: z = ρ/(v₁v₂), with v = 1 +
 * (1−ρ)e²/ν for consecutive Student-t residuals e. They are the same in every run.
 */
record PairArguments(double nu, double rho, int size) implements Hyp2f1Arguments {
  private static final long SEED = 2019;

  PairArguments {
    if (!(nu > 0 && nu < Double.POSITIVE_INFINITY && rho > 0 && rho < 1 && size > 0)) {
      throw new InvalidInputException(
          "Expected nu > 0, 0 < rho < 1 and size > 0 but got " + nu + ", " + rho + " and " + size);
    }
  }

  /** Returns the arguments at one lag for residuals in units of σ, from index {@code first} on. */
  static double[] of(double[] residuals, double nu, double rho, int lag, int first) {
    double r = Math.pow(rho, lag);
    double[] v = Arrays.stream(residuals).map(e -> 1 + (1 - r) * e * e / nu).toArray();
    return IntStream.range(first, v.length).mapToDouble(t -> r / (v[t] * v[t - lag])).toArray();
  }

  /** Returns the columns a, b, c and z of the pair family. */
  static double[][] columns(double nu, double[] z) {
    double[] a = Arrays.stream(z).map(any -> (nu + 1) / 2).toArray();
    return new double[][] {a, a, Arrays.stream(z).map(any -> nu / 2).toArray(), z};
  }

  @Override
  public double[][] columns() {
    return columns(nu, z());
  }

  @Override
  public Map<String, String> labels() {
    Map<String, String> labels = new LinkedHashMap<>();
    labels.put("nu", String.valueOf(nu));
    labels.put("rho", String.valueOf(rho));
    labels.put("size", String.valueOf(size));
    return labels;
  }

  double a() {
    return (nu + 1) / 2;
  }

  double c() {
    return nu / 2;
  }

  double[] z() {
    Random random = new Random(SEED);
    double[] z = new double[size];
    double previous = nextV(random);
    for (int i = 0; i < size; i++) {
      double v = nextV(random);
      z[i] = rho / (previous * v);
      previous = v;
    }
    return z;
  }

  /** Draws e²/ν by Bailey's polar method. */
  private double nextV(Random random) {
    double radius = Math.pow(1 - random.nextDouble(), -2 / nu) - 1;
    double cosine = Math.cos(2 * Math.PI * random.nextDouble());
    return 1 + (1 - rho) * radius * cosine * cosine;
  }
}
