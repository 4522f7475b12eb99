package org.nsvt.api;

import java.io.Serializable;

/** Immutable choices for the composite-likelihood EM algorithm. */
public final class EmOptions implements Serializable {
  /** Accelerated, estimating ν as it goes, and stopping on the score. */
  public static final EmOptions DEFAULT =
      new EmOptions(true, NuSource.JOINT, StoppingRule.SCORE, 1e-6);

  private static final long serialVersionUID = 1L;

  /** Where ν comes from, like any parameter that has no M-step, unless the user fixes it. */
  public enum NuSource {
    /** Each iteration updates it on the composite likelihood itself. */
    JOINT,
    /** It is held at the estimate of the marginal likelihood. */
    MARGINAL,
    /** It is held at the estimate from direct maximisation. */
    CL
  }

  /** When to stop. Whichever applies, only a small score counts as convergence. */
  public enum StoppingRule {
    /** When the score is small. */
    SCORE,
    /** When an iteration moves θ by less than the tolerance, in Euclidean norm. */
    PARAMETERS,
    /** When an M-step raises Q by less than the tolerance. */
    Q
  }

  private final boolean accelerated;
  private final NuSource nuSource;
  private final StoppingRule stoppingRule;
  private final double tolerance;

  private EmOptions(
      boolean accelerated, NuSource nuSource, StoppingRule stoppingRule, double tolerance) {
    this.accelerated = accelerated;
    this.nuSource = nuSource;
    this.stoppingRule = stoppingRule;
    this.tolerance = tolerance;
  }

  /** Returns these options with or without steps on the composite likelihood in σ² and ρ. */
  public EmOptions withAcceleration(boolean on) {
    return new EmOptions(on, nuSource, stoppingRule, tolerance);
  }

  /** Returns these options with another source of ν. */
  public EmOptions withNuSource(NuSource source) {
    return new EmOptions(accelerated, source, stoppingRule, tolerance);
  }

  /** Returns these options with another stopping rule. */
  public EmOptions withStoppingRule(StoppingRule rule) {
    return new EmOptions(accelerated, nuSource, rule, tolerance);
  }

  /**
   * Returns these options with another positive tolerance for the two stopping rules of the paper's
   * Algorithm 1.
   */
  public EmOptions withTolerance(double epsilon) {
    return new EmOptions(
        accelerated, nuSource, stoppingRule, Parameter.above("tolerance", 0, 1).check(epsilon));
  }

  /** Says whether the algorithm is accelerated. */
  public boolean accelerated() {
    return accelerated;
  }

  /** Returns where ν comes from. */
  public NuSource nuSource() {
    return nuSource;
  }

  /** Returns the stopping rule. */
  public StoppingRule stoppingRule() {
    return stoppingRule;
  }

  /** Returns the tolerance of the paper's two stopping rules. */
  public double tolerance() {
    return tolerance;
  }
}
