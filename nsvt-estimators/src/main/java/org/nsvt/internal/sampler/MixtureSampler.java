package org.nsvt.internal.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nsvt.api.RandomStream;
import org.nsvt.api.Sampler;
import org.nsvt.core.internal.grid.Chain;

/**
 * Metropolis-Hastings with independent proposals from a {@link TiltedMixture} that the warm-up has
 * fitted to the target. A draw costs one value of the density.
 */
public final class MixtureSampler implements Sampler {
  private static final int MIN_ROUNDS = 4;
  private static final int MAX_ROUNDS = 10;

  /** The efficiency at which another round would not repay its cost. Each round lowers the bar. */
  private static final double GOOD = 0.87;

  private static final double CONCESSION = 0.07;

  /** Under this efficiency a chain can stick, so each draw takes several steps, some local. */
  private static final double POOR = 0.4;

  private static final int MOST_EXTRA_STEPS = 3;

  /** Where the target is this many times the proposal, a chain waits long for its next jump. */
  private static final double STICKY = 6;

  private static final int ESCAPE_STEPS = 12;

  /** Creates the sampler. */
  public MixtureSampler() {}

  @Override
  public String description() {
    return "independence proposals from an adapted mixture of Student-t laws; the fastest";
  }

  /** Returns the number of extra steps and the log ratio that is sticky, then the proposal. */
  @Override
  public double[][] warmUp(Target target, RandomStream random) {
    MixtureWarmUp warmUp = new MixtureWarmUp(target, random);
    for (int round = 1; round < MIN_ROUNDS; round++) {
      warmUp.round();
    }
    for (int round = MIN_ROUNDS; ; round++) {
      warmUp.round();
      MixtureWarmUp.Candidate best = warmUp.best();
      if (round == MAX_ROUNDS || best.efficiency() > GOOD - CONCESSION * (round - MIN_ROUNDS)) {
        List<double[]> tuning = new ArrayList<>(best.proposal().rows());
        double extraSteps = Math.min(MOST_EXTRA_STEPS, POOR / best.efficiency());
        tuning.add(0, new double[] {extraSteps, warmUp.logMass() + Math.log(STICKY)});
        return tuning.toArray(double[][]::new);
      }
    }
  }

  @Override
  public Chain start(Target target, double[][] tuning, double[] from, RandomStream random) {
    TiltedMixture proposal =
        TiltedMixture.ofRows(List.of(tuning).subList(1, tuning.length), target.dimension());
    return new Walk(target, proposal, tuning[0], from.clone(), random);
  }

  private static final class Walk implements Chain {
    private final Target target;
    private final TiltedMixture proposal;
    private final int extraSteps;
    private final double stickyLogRatio;
    private final RandomStream random;
    private double[] here;
    private double logDensity;

    Walk(
        Target target,
        TiltedMixture proposal,
        double[] limits,
        double[] from,
        RandomStream random) {
      this.target = target;
      this.proposal = proposal;
      this.extraSteps = (int) limits[0];
      this.stickyLogRatio = limits[1];
      this.random = random;
      this.here = from;
      this.logDensity = target.logDensity(from);
    }

    @Override
    public double next(double[] point) {
      jump();
      for (int i = 0; i < extraSteps; i++) {
        stepNearby();
        jump();
      }
      escape();
      System.arraycopy(here, 0, point, 0, here.length);
      return logDensity;
    }

    /**
     * Walks about within the sticky region, and so finds places that a jump can leave. Steps that
     * neither enter nor leave a region keep the target's law, and cost nothing outside it.
     */
    private void escape() {
      for (int i = 0; i < ESCAPE_STEPS && isSticky(); i++) {
        double[] before = here;
        double logDensityBefore = logDensity;
        stepNearby();
        if (!isSticky()) {
          here = before;
          logDensity = logDensityBefore;
        }
      }
    }

    private boolean isSticky() {
      return logDensity - proposal.logDensity(here) > stickyLogRatio;
    }

    private void jump() {
      double[] there = proposal.draw(random);
      consider(there, proposal.logDensity(here) - proposal.logDensity(there));
    }

    /** The difference of two proposals is a symmetric step with the shape of the target. */
    private void stepNearby() {
      double[] there = proposal.draw(random);
      double[] other = proposal.draw(random);
      double length = 1.5 * random.uniform() / Math.sqrt(here.length);
      Arrays.setAll(there, i -> here[i] + length * (there[i] - other[i]));
      consider(there, 0);
    }

    private void consider(double[] there, double logHastings) {
      double value = target.logDensity(there);
      if (Math.log(random.uniform()) < value - logDensity + logHastings) {
        here = there;
        logDensity = value;
      }
    }
  }
}
