package org.nsvt.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.nsvt.api.ClosedFormEm;
import org.nsvt.api.ClosedFormMarginal;
import org.nsvt.api.ClosedFormPairs;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.LatentProcess;
import org.nsvt.api.PairBlock;
import org.nsvt.api.PairKernel;

/** Checks the optional closed forms of a latent process against integrals of its own law. */
final class ClosedForms {
  private static final double[] LATER = {0, 0.4, 2.5, 12};
  private static final double[] EARLIER = {0.7, 0.1, 6, 9};
  private static final int COUNT = LATER.length;
  private static final int LAGS = 2;

  private final LatentProcess process;
  private final double[] values;
  private final HypergeometricEvaluator evaluator;

  ClosedForms(LatentProcess process, double[] values, HypergeometricEvaluator evaluator) {
    this.process = process;
    this.values = values;
    this.evaluator = evaluator;
  }

  void check(Supplier<Distribution> stationary) {
    if (process instanceof ClosedFormMarginal marginal) {
      checkMarginal(marginal, stationary.get());
    }
    if (process instanceof ClosedFormPairs pairs) {
      checkPairDensities(pairs, stationary.get().nodes());
      IntStream.rangeClosed(1, LAGS).forEach(lag -> checkPairSlopes(pairs, lag));
    }
    if (process instanceof ClosedFormEm em) {
      checkEm(em);
    }
  }

  private void checkMarginal(ClosedFormMarginal marginal, Distribution stationary) {
    for (double square : LATER) {
      double[] slope = new double[1];
      double[][] scores = new double[values.length][1];
      ToDoubleFunction<double[]> logDensity =
          at -> marginal.marginalLogDensity(at, new double[] {square}, 1, slope, scores);
      double[] expected = gradient(logDensity);
      DoubleUnaryOperator integral = s -> Math.log(stationary.mean(h -> emission(s, h)));
      close("the marginal", logDensity.applyAsDouble(values), integral.applyAsDouble(square));
      close("its slope in the square", slope[0], Checks.slope(integral, square, 1e-4));
      for (int k = 0; k < values.length; k++) {
        close("its slope in " + name(k), scores[k][0], expected[k]);
      }
    }
  }

  private void checkPairDensities(ClosedFormPairs pairs, List<Distribution.Node> nodes) {
    LatentLaw law = process.bind(values);
    int size = nodes.size();
    double[] states = nodes.stream().mapToDouble(Distribution.Node::x).toArray();
    DMatrixRMaj transition = new DMatrixRMaj(size, size);
    DMatrixRMaj mass = new DMatrixRMaj(COUNT, size);
    for (int j = 0; j < size; j++) {
      double weight = nodes.get(j).weight();
      for (int i = 0; i < size; i++) {
        transition.set(i, j, weight * Math.exp(law.logTransitionDensity(states[i], states[j])));
      }
      for (int pair = 0; pair < COUNT; pair++) {
        double prior = weight * Math.exp(law.logStationaryDensity(states[j]));
        mass.set(pair, j, prior * emission(EARLIER[pair], states[j]));
      }
    }
    for (int lag = 1; lag <= LAGS; lag++) {
      mass = CommonOps_DDRM.mult(mass, transition, null);
      for (int pair = 0; pair < COUNT; pair++) {
        double density = 0;
        for (int j = 0; j < size; j++) {
          density += mass.get(pair, j) * emission(LATER[pair], states[j]);
        }
        close(
            "the pair density at lag " + lag,
            logPair(pairs, values, lag, LATER[pair], EARLIER[pair]),
            Math.log(density));
      }
    }
  }

  private void checkPairSlopes(ClosedFormPairs pairs, int lag) {
    PairBlock summed = block();
    PairBlock scored = block();
    double[] total = new double[values.length];
    double[][] scores = new double[values.length][PairBlock.CAPACITY];
    PairKernel kernel = pairs.bindPairs(values, evaluator);
    kernel.accumulate(lag, summed, COUNT, total);
    kernel.scores(lag, scored, COUNT, scores);
    // The first pair has a square of 0, where a central difference would leave the domain.
    for (int i = 1; i < COUNT; i++) {
      double later = LATER[i];
      double earlier = EARLIER[i];
      double inLater = Checks.slope(s -> logPair(pairs, values, lag, s, earlier), later, 1e-3);
      double inEarlier = Checks.slope(s -> logPair(pairs, values, lag, later, s), earlier, 1e-3);
      for (PairBlock block : List.of(summed, scored)) {
        close("the pair's slope in the later square", block.laterSlope()[i], inLater);
        close("the pair's slope in the earlier square", block.earlierSlope()[i], inEarlier);
      }
      double[] expected = gradient(at -> logPair(pairs, at, lag, later, earlier));
      for (int k = 0; k < values.length; k++) {
        close("the pair's slope in " + name(k), scores[k][i], expected[k]);
      }
    }
    for (int k = 0; k < values.length; k++) {
      close("the block's slope in " + name(k), total[k], Arrays.stream(scores[k], 0, COUNT).sum());
    }
  }

  /** By Fisher's identity, Q has the slope of the log-likelihood at the present values. */
  private void checkEm(ClosedFormEm em) {
    ClosedFormEm.Step step = em.beginStep(values.clone(), LAGS);
    double[] score = new double[values.length];
    for (int lag = 1; lag <= LAGS; lag++) {
      PairBlock block = block();
      em.bindPairs(values, evaluator).accumulate(lag, block, COUNT, score);
      step.add(lag, block, COUNT);
    }
    double[] slopeOfQ = gradient(step::expectedLogDensity);
    double[] next = step.maximize();
    for (int k = 0; k < values.length; k++) {
      if (em.hasMaximizationStep(k)) {
        close("the slope of Q in " + name(k), slopeOfQ[k], score[k]);
      } else {
        assertThat(next[k]).as("%s, which has no M-step", name(k)).isEqualTo(values[k]);
      }
    }
    assertThat(step.expectedLogDensity(next))
        .as("Q after the M-step")
        .isGreaterThanOrEqualTo(step.expectedLogDensity(values));
  }

  private double logPair(
      ClosedFormPairs pairs, double[] at, int lag, double later, double earlier) {
    PairBlock block = new PairBlock();
    block.later()[0] = later;
    block.earlier()[0] = earlier;
    return pairs.bindPairs(at, evaluator).accumulate(lag, block, 1, new double[at.length]);
  }

  private double[] gradient(ToDoubleFunction<double[]> f) {
    return IntStream.range(0, values.length)
        .mapToDouble(
            k -> Checks.partial(f, values, k, process.parameters().get(k).scaleAt(values[k])))
        .toArray();
  }

  private String name(int k) {
    return process.parameters().get(k).name();
  }

  private void close(String what, double actual, double expected) {
    Checks.assertClose(what + " for " + Arrays.toString(values), actual, expected, 1e-6);
  }

  private static PairBlock block() {
    PairBlock block = new PairBlock();
    System.arraycopy(LATER, 0, block.later(), 0, COUNT);
    System.arraycopy(EARLIER, 0, block.earlier(), 0, COUNT);
    return block;
  }

  /** Returns the normal density of a residual with this square, at this log variance. */
  private static double emission(double square, double state) {
    return Math.exp(-(state + square * Math.exp(-state)) / 2) / Math.sqrt(2 * Math.PI);
  }
}
