package org.nsvt.multivariate.internal.filter;

import java.util.function.DoubleUnaryOperator;

/** A series with a volatility model of its own, whose element has the same normal score. */
public record CopulaMargin(VolatilityFilter filter, Marginal marginal) implements Margin {
  private record Quantiles(ResidualLaw law, Marginal marginal) implements Link {
    @Override
    public double residual(double element) {
      return law.atScore(marginal.score(element));
    }

    @Override
    public DoubleUnaryOperator tabulated() {
      ScoreCurve curve = law.curve();
      return element -> curve.at(marginal.score(element));
    }

    @Override
    public double mean() {
      return law.mixture().mean();
    }

    @Override
    public double variance(double ofElement) {
      return law.mixture().variance();
    }
  }

  @Override
  public Link predict(int steps, double offset) {
    return new Quantiles(filter.predict(steps, offset), marginal);
  }

  @Override
  public Reading update(double residual, double offset, double logMeasure) {
    double element = marginal.atScore(filter.predict(1, offset).score(residual));
    double logDensity = filter.update(residual, offset, logMeasure);
    return new Reading(
        element, logDensity - marginal.law().logDensity(element), filter.volatility(offset));
  }
}
