package org.nsvt.multivariate.internal.filter;

import java.util.function.DoubleUnaryOperator;
import org.nsvt.core.internal.StandardNormal;
import org.nsvt.core.internal.grid.Mixture;

/**
 * The predictive law of one residual, read through its normal score Φ⁻¹(P(e ≤ y)). Unlike the
 * probability itself, that keeps its digits in both tails.
 */
public final class ResidualLaw {
  private final Mixture mixture;
  private final DoubleUnaryOperator noiseScore;

  /** The shift and scale of the likeliest component. */
  private final double centre;

  private final double spread;

  ResidualLaw(Mixture mixture, DoubleUnaryOperator noiseScore) {
    this.mixture = mixture;
    this.noiseScore = noiseScore;
    double[] weights = mixture.weights();
    int likeliest = 0;
    for (int k = 1; k < weights.length; k++) {
      likeliest = weights[k] > weights[likeliest] ? k : likeliest;
    }
    this.centre = mixture.shifts()[likeliest];
    this.spread = mixture.scales()[likeliest];
  }

  /** Returns the normal score of a residual, which stops at the reach of a {@link ScoreCurve}. */
  public double score(double residual) {
    return Math.max(-ScoreCurve.REACH, Math.min(ScoreCurve.REACH, unboundedScore(residual)));
  }

  /** Returns the residual that has this score. */
  double atScore(double score) {
    return ScoreCurve.solve(this::unboundedScore, centre, spread, score);
  }

  /** Returns the same as a table, for many scores. */
  ScoreCurve curve() {
    return new ScoreCurve(this::unboundedScore, centre, spread);
  }

  Mixture mixture() {
    return mixture;
  }

  private double unboundedScore(double residual) {
    double[] weights = mixture.weights();
    double[] shifts = mixture.shifts();
    double[] scales = mixture.scales();
    int side = residual > centre ? -1 : 1;
    double tail = Double.MIN_NORMAL;
    // Wide components come last, and once they have given a tail the narrow ones add nothing.
    for (int k = weights.length - 1; k >= 0; k--) {
      if (weights[k] > 1e-11 * tail) {
        double shock = (residual - shifts[k]) / scales[k];
        tail += weights[k] * StandardNormal.cdf(side * noiseScore.applyAsDouble(shock));
      }
    }
    return side * StandardNormal.quantile(Math.min(tail, Math.nextDown(1.0)));
  }
}
