package org.nsvt.multivariate.internal.filter;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** A series whose residual is its element times √H, where H is known a step ahead. */
public final class ScaledMargin implements Margin {
  private final DoubleBinaryOperator next;
  private double variance;

  private record Scaling(double root) implements Link {
    @Override
    public double residual(double element) {
      return root * element;
    }

    @Override
    public DoubleUnaryOperator tabulated() {
      return this::residual;
    }

    @Override
    public double mean() {
      return 0;
    }

    @Override
    public double variance(double ofElement) {
      return root * root * ofElement;
    }
  }

  /** Takes the first H, and the next as a function of H and the residual. */
  public ScaledMargin(double first, DoubleBinaryOperator next) {
    this.variance = first;
    this.next = next;
  }

  /** Returns the margin whose residual is its element. */
  public static ScaledMargin identity() {
    return new ScaledMargin(1, (variance, residual) -> 1);
  }

  /** Later steps keep the next H. */
  @Override
  public Link predict(int steps, double offset) {
    return new Scaling(Math.sqrt(variance));
  }

  @Override
  public Reading update(double residual, double offset, double logMeasure) {
    double root = Math.sqrt(variance);
    variance = next.applyAsDouble(variance, residual);
    return new Reading(residual / root, -Math.log(root), root);
  }
}
