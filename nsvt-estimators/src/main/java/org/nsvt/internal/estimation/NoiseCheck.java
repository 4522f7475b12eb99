package org.nsvt.internal.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Noise;
import org.nsvt.api.NoiseLaw;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Parameter;

/**
 * Refuses a noise law that lacks mass 1, mean 0 or variance 1. With one, a fit would converge as
 * usual, and its mean, its variances or its likelihood would be wrong.
 */
public final class NoiseCheck {
  /** It allows for a constant that was typed to four digits. */
  private static final double TOLERANCE = 1e-3;

  /** Steps in log|x|. The first suits a smooth density, and the second corners and edges. */
  private static final double QUICK_STEP = 0.125;

  private static final double FINE_STEP = 1.0 / 8192;

  /** Beyond these values of log|x| the density is taken to be a power of x. */
  private static final double NEAREST = -24;

  private static final double FURTHEST = 28;

  /** Beyond this |x| a tail ends once its share of the variance is negligible. */
  private static final double TAIL = 30;

  private static final double NEGLIGIBLE = 1e-12;

  private NoiseCheck() {}

  /**
   * Checks the law at its start, and with each free parameter moved, since a law may be standard
   * only where it is symmetric.
   *
   * @param fixed the values that the fit holds, by name
   * @throws InvalidInputException with the moments that it has
   */
  public static void requireStandard(String name, Noise noise, Map<String, Double> fixed) {
    if (noise.isNormal()) {
      // Likelihoods then use their own normal density.
      return;
    }
    List<Parameter> parameters = noise.parameters();
    double[] start =
        parameters.stream()
            .mapToDouble(p -> p.check(fixed.getOrDefault(p.name(), p.starts().get(0))))
            .toArray();
    check(name, parameters, start, noise.bind(start.clone()));
    for (int k = 0; k < start.length; k++) {
      Parameter p = parameters.get(k);
      double[] moved = start.clone();
      moved[k] = Math.min(p.searchUpper(), p.fromReal(p.toReal(start[k]) + 0.5));
      if (!fixed.containsKey(p.name())) {
        NoiseLaw law;
        try {
          law = noise.bind(moved.clone());
        } catch (InvalidInputException | NumericalException e) {
          // A law need not exist at every point of its ranges.
          continue;
        }
        check(name, parameters, moved, law);
      }
    }
  }

  private static void check(
      String name, List<Parameter> parameters, double[] values, NoiseLaw law) {
    if (isStandard(moments(law, QUICK_STEP))) {
      return;
    }
    double[] moments = moments(law, FINE_STEP);
    if (!isStandard(moments)) {
      double mean = moments[1] / moments[0];
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "the noise law %s must have mass 1, mean 0 and variance 1, but its density%s has mass %.4f, mean %.4f and variance %.4f; include all constants, and shift and scale it",
              name,
              IntStream.range(0, values.length)
                  .mapToObj(k ->
                      String.format(Locale.ROOT, "%s=%.4g", parameters.get(k).name(), values[k]))
                  .collect(Collectors.joining(",", values.length > 0 ? " at " : "", "")),
              moments[0],
              Math.abs(mean) < 5e-5 ? 0 : mean,
              moments[2] / moments[0] - mean * mean));
    }
  }

  private static boolean isStandard(double[] moments) {
    return Math.abs(moments[0] - 1) < TOLERANCE
        && Math.abs(moments[1]) < TOLERANCE
        && Math.abs(moments[2] - 1) < TOLERANCE;
  }

  /**
   * Returns the integrals of xᵏ·f(x) for k = 0, 1 and 2, by the trapezoid rule in log|x|. Power
   * tails are summed as geometric series: most of the variance of a t law near 2 degrees of freedom
   * lies beyond the range of a double.
   */
  private static double[] moments(NoiseLaw law, double step) {
    double[] sums = new double[3];
    for (int sign = -1; sign <= 1; sign += 2) {
      sums[0] += beyond(law, sign, NEAREST, 0, -step);
      double u = NEAREST;
      for (; u <= FURTHEST; u += step) {
        double x = sign * Math.exp(u);
        double mass = Math.exp(law.logDensity(x) + u);
        if (Math.abs(x) > TAIL && !(mass * x * x > NEGLIGIBLE)) {
          break;
        }
        sums[0] += mass;
        sums[1] += mass * x;
        sums[2] += mass * x * x;
      }
      if (u > FURTHEST) {
        sums[2] += beyond(law, sign, FURTHEST, 2, step);
      }
    }
    return Arrays.stream(sums).map(sum -> step * sum).toArray();
  }

  /** Returns the sum of the terms of a moment that follow the one at log|x| = u. */
  private static double beyond(NoiseLaw law, int sign, double u, int order, double step) {
    double inner = u - Math.signum(step);
    double last = law.logDensity(sign * Math.exp(u)) + (order + 1) * u;
    double fall = law.logDensity(sign * Math.exp(inner)) + (order + 1) * inner - last;
    if (last == Double.NEGATIVE_INFINITY) {
      return 0;
    }
    return fall > 0 ? Math.exp(last) / Math.expm1(fall * Math.abs(step)) : Double.POSITIVE_INFINITY;
  }
}
