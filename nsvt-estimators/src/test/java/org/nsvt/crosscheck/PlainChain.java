package org.nsvt.crosscheck;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.nsvt.api.FiniteStateLaw;
import org.nsvt.api.GaussianStepLaw;
import org.nsvt.api.LatentLaw;

/** A latent law as a dense matrix of log probabilities, on nodes that the test chooses. */
final class PlainChain {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(5, 0, 1);

  /** A move with a smaller log density needs no accurate score. */
  private static final double HOPELESS = -900;

  final double[] states;
  final double[] logStationary;
  private final LatentLaw law;
  private final double[][] logMoves;

  /** The normal score of each move, by row as leverage first asks for it. */
  private final double[][] scores;

  private PlainChain(LatentLaw law, double[] states, double[] logStationary, double[][] logMoves) {
    this.law = law;
    this.states = states;
    this.logStationary = logStationary;
    this.logMoves = logMoves;
    this.scores = new double[states.length][0];
  }

  /** The trapezoid rule in u, where the state is an increasing function of u. */
  static PlainChain of(
      LatentLaw law, DoubleUnaryOperator state, double from, double to, double step) {
    int size = (int) ((to - from) / step);
    double[] states = new double[size];
    double[] logWeights = new double[size];
    for (int i = 0; i < size; i++) {
      double u = from + (i + 0.5) * step;
      states[i] = state.applyAsDouble(u);
      double rise = state.applyAsDouble(u + 1e-4) - state.applyAsDouble(u - 1e-4);
      logWeights[i] = Math.log(step * rise / 2e-4);
    }
    double[] logStationary = new double[size];
    Arrays.setAll(logStationary, i -> law.logStationaryDensity(states[i]) + logWeights[i]);
    double[][] logMoves = new double[size][size];
    for (int i = 0; i < size; i++) {
      double h = states[i];
      Arrays.setAll(logMoves[i], j -> law.logTransitionDensity(h, states[j]) + logWeights[j]);
    }
    return new PlainChain(law, states, logStationary, logMoves);
  }

  static PlainChain of(FiniteStateLaw law) {
    double[] states = IntStream.range(0, law.states()).mapToDouble(law::logVariance).toArray();
    double[][] logMoves = new double[states.length][states.length];
    for (int i = 0; i < states.length; i++) {
      int from = i;
      Arrays.setAll(logMoves[i], to -> Math.log(law.transitionProbability(from, to)));
    }
    return new PlainChain(law, states, new double[states.length], logMoves).settled(5_000);
  }

  /** Returns the chain that starts from where this many steps take its own start. */
  PlainChain settled(int steps) {
    double[][] matrix =
        Arrays.stream(logMoves)
            .map(row -> Arrays.stream(row).map(log -> log < -200 ? 0 : Math.exp(log)).toArray())
            .toArray(double[][]::new);
    double[] masses = Arrays.stream(logStationary).map(Math::exp).toArray();
    for (int step = 0; step < steps; step++) {
      double[] next = new double[masses.length];
      for (int i = 0; i < masses.length; i++) {
        for (int j = 0; masses[i] > 1e-100 && j < masses.length; j++) {
          next[j] += masses[i] * matrix[i][j];
        }
      }
      masses = next;
    }
    double total = Arrays.stream(masses).sum();
    double[] logs = Arrays.stream(masses).map(mass -> Math.log(mass / total)).toArray();
    return new PlainChain(law, states, logs, logMoves);
  }

  /** Writes the log probability of being at node i and making each move, under a copula. */
  void moves(int i, double logMass, double leverage, double pull, double[] out) {
    if (leverage != 0 && scores[i].length == 0) {
      scores[i] = scoresFrom(states[i]);
    }
    double[] logs = logMoves[i];
    double[] w = leverage == 0 ? new double[out.length] : scores[i];
    double half = 0.5 / (1 - leverage * leverage);
    double constant = logMass + 0.5 * Math.log(2 * half);
    for (int j = 0; j < out.length; j++) {
      out[j] = constant + logs[j] + 0.5 * w[j] * w[j] - half * (w[j] - pull) * (w[j] - pull);
    }
  }

  /** Returns Φ⁻¹(p) from log p, for p up to about ½. */
  static double normalQuantile(double logP) {
    double x = -Math.sqrt(-2 * logP);
    for (int step = 0; step < 7; step++) {
      double scaled = Erfcx.value(-x / Math.sqrt(2));
      x -= (Math.log(scaled / 2) - x * x / 2 - logP) * scaled * Math.sqrt(Math.PI / 2);
    }
    return x;
  }

  static double normalCdf(double x) {
    return Erfc.value(-x / Math.sqrt(2)) / 2;
  }

  private double[] scoresFrom(double from) {
    if (law instanceof GaussianStepLaw step) {
      return Arrays.stream(states).map(to -> (to - step.drift(from)) / step.stepSd()).toArray();
    }
    DoubleUnaryOperator density = to -> law.logTransitionDensity(from, to);
    double[] logs = Arrays.stream(states).map(density).toArray();
    int last = states.length - 1;
    double[] cells = new double[last];
    Arrays.setAll(cells, j -> logCell(density, states[j], states[j + 1], logs[j], logs[j + 1]));
    double[] above = new double[states.length];
    above[last] = logTail(density, states[last], 1);
    for (int j = last - 1; j >= 0; j--) {
      above[j] = logAdd(above[j + 1], cells[j]);
    }
    double below = logTail(density, states[0], -1);
    double[] w = new double[states.length];
    for (int j = 0; j <= last; j++) {
      double size =
          logs[j] < HOPELESS ? Math.sqrt(-2 * logs[j]) : -normalQuantile(Math.min(below, above[j]));
      w[j] = below < above[j] ? -size : size;
      below = j < last ? logAdd(below, cells[j]) : below;
    }
    return w;
  }

  private static double logCell(
      DoubleUnaryOperator density, double from, double to, double left, double right) {
    double top = Math.max(left, right);
    if (top < HOPELESS) {
      return top;
    }
    int pieces = 1 + (int) Math.min(10, Math.abs(left - right) / 5);
    double width = (to - from) / pieces;
    double sum = 0;
    for (int piece = 0; piece < pieces; piece++) {
      double start = from + piece * width;
      sum += RULE.integrate(t -> Math.exp(density.applyAsDouble(start + t * width) - top));
    }
    return top + Math.log(sum * width);
  }

  /** The trapezoid rule in the log of the distance, as far as the density has a value. */
  private static double logTail(DoubleUnaryOperator density, double end, int direction) {
    double sum = Double.NEGATIVE_INFINITY;
    for (double u = -20; u < 12; u += 0.4) {
      double term = density.applyAsDouble(end + direction * Math.exp(u)) + u + Math.log(0.4);
      if (!(term > sum - 30)) {
        break;
      }
      sum = logAdd(sum, term);
    }
    return sum;
  }

  private static double logAdd(double a, double b) {
    double top = Math.max(a, b);
    return Math.abs(a - b) < 40 ? top + Math.log1p(Math.exp(-Math.abs(a - b))) : top;
  }
}
