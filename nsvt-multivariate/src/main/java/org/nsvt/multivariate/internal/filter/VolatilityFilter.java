package org.nsvt.multivariate.internal.filter;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.nsvt.SvModel;
import org.nsvt.core.internal.Laws;
import org.nsvt.core.internal.NormalScores;
import org.nsvt.core.internal.grid.StateLaw;
import org.nsvt.core.internal.grid.StepFilter;

/** The grid filter of one series' residuals, with its predictions in terms of normal scores. */
public final class VolatilityFilter {
  private final StepFilter filter;
  private final DoubleUnaryOperator noiseScore;
  private final double logSigma;
  private final boolean usesMeasure;

  /**
   * The law of the state {@link #aheadSteps} steps on, once a forecast has gone beyond the next.
   */
  private @Nullable StateLaw ahead;

  private int aheadSteps;

  /** Starts a model from its stationary law. */
  public VolatilityFilter(SvModel model) {
    Laws laws =
        Laws.of(model.parts(), model.values().values().stream().mapToDouble(x -> x).toArray());
    this.filter = new StepFilter(laws, model.spec().ar());
    this.noiseScore = laws.normalNoise() ? shock -> shock : new NormalScores(laws.noise())::score;
    this.logSigma = Math.log(laws.sigma2()) / 2;
    this.usesMeasure = model.parts().usesMeasure();
  }

  /** Returns the law of the residual that is {@code steps} ahead, where the next one is 1. */
  public ResidualLaw predict(int steps, double offset) {
    if (ahead == null || steps < aheadSteps) {
      ahead = filter.predicted();
      aheadSteps = 1;
    }
    for (; aheadSteps < steps; aheadSteps++) {
      ahead = ahead.advance();
    }
    return new ResidualLaw(ahead.mixture(offset), noiseScore);
  }

  /** Takes in a residual, and returns its log predictive density, without that of any measure. */
  public double update(double residual, double offset, double logMeasure) {
    ahead = null;
    double logDensity = filter.update(residual, offset, usesMeasure ? logMeasure : Double.NaN);
    return usesMeasure && !Double.isNaN(logMeasure)
        ? filter.lastPredicted().logDensity(residual, offset)
        : logDensity - logSigma;
  }

  /** Returns the mean of the last residual's conditional standard deviation, given all so far. */
  double volatility(double offset) {
    return filter.filtered().volatility(offset);
  }
}
