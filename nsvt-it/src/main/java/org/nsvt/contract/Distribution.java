package org.nsvt.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.util.FastMath;
import org.nsvt.api.RandomStream;
import org.nsvt.core.RandomStreams;

/**
 * A density with its sampler. It integrates by Gauss panels in u, where x = median + spread·sinh u,
 * and so shares nothing with the grid that the likelihoods use.
 */
final class Distribution {
  private static final int DRAWS = 40_000;
  private static final double PANEL = 1.0 / 16;
  private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(8, 0, 1);

  /** The log density at which a tail is cut, low enough for the variance of a t law to 1e-6. */
  private static final double NEGLIGIBLE = -70;

  private final String label;
  private final DoubleUnaryOperator logDensity;
  private final double[] sorted;
  private final double median;
  private final double spread;
  private final double lower;
  private final double upper;

  Distribution(
      String label, DoubleUnaryOperator logDensity, ToDoubleFunction<RandomStream> sampler) {
    this.label = label;
    this.logDensity = logDensity;
    this.sorted = draws(sampler, DRAWS);
    assertThat(Arrays.copyOf(sorted, 10))
        .as("draws from %s, which must depend on the stream alone", label)
        .isEqualTo(draws(sampler, 10));
    Arrays.sort(sorted);
    this.median = quantile(0.5);
    this.spread = quantile(0.75) - quantile(0.25);
    assertThat(spread).as("the spread of draws from %s", label).isFinite().isPositive();
    this.lower = end(-1);
    this.upper = end(1);
  }

  /** A node of the rule, whose weight leaves out the density. */
  record Node(double x, double weight) {}

  /** Returns a quantile of the draws. */
  double quantile(double probability) {
    return sorted[(int) (probability * DRAWS)];
  }

  List<Node> nodes() {
    return nodes(Double.POSITIVE_INFINITY);
  }

  double mean(DoubleUnaryOperator f) {
    return partialMean(f, Double.POSITIVE_INFINITY);
  }

  /** Returns E[f(X); X ≤ limit]. */
  double partialMean(DoubleUnaryOperator f, double limit) {
    return nodes(limit).stream()
        .mapToDouble(
            n -> n.weight() * Math.exp(logDensity.applyAsDouble(n.x())) * f.applyAsDouble(n.x()))
        .sum();
  }

  void assertNormalised() {
    Checks.assertClose("the total mass of " + label, mean(x -> 1), 1, 1e-7);
  }

  /** Allows 4.5 standard errors, which a right sampler exceeds once in 150,000 comparisons. */
  void assertSamplerMatchesDensity() {
    for (double p : new double[] {0.005, 0.05, 0.25, 0.5, 0.75, 0.95, 0.995}) {
      Checks.assertClose(
          "the mass of " + label + " below the sampler's " + p + " quantile",
          partialMean(x -> 1, quantile(p)),
          p,
          4.5 * Math.sqrt(p * (1 - p) / DRAWS));
    }
  }

  private List<Node> nodes(double limit) {
    double to = Math.min(upper, FastMath.asinh((limit - median) / spread));
    int panels = (int) Math.ceil((to - lower) / PANEL);
    List<Node> nodes = new ArrayList<>();
    for (int panel = 0; panel < panels; panel++) {
      double width = (to - lower) / panels;
      for (int i = 0; i < GAUSS.getNumberOfPoints(); i++) {
        double u = lower + width * (panel + GAUSS.getPoint(i));
        nodes.add(new Node(position(u), width * GAUSS.getWeight(i) * spread * Math.cosh(u)));
      }
    }
    return nodes;
  }

  private double end(int direction) {
    double u = direction;
    while (Math.abs(u) < 30 && logDensity.applyAsDouble(position(u)) > NEGLIGIBLE) {
      u += direction * PANEL;
    }
    return u;
  }

  private double position(double u) {
    return median + spread * Math.sinh(u);
  }

  private static double[] draws(ToDoubleFunction<RandomStream> sampler, int count) {
    RandomStream random = RandomStreams.of(1, 0);
    return DoubleStream.generate(() -> sampler.applyAsDouble(random)).limit(count).toArray();
  }
}
