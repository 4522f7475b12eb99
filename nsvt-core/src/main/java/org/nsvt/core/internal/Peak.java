package org.nsvt.core.internal;

import java.util.function.DoubleUnaryOperator;
import org.nsvt.api.NumericalException;

/**
 * The top of a log density.
 *
 * @param mode where it is
 * @param curvature minus the second derivative there
 */
public record Peak(double mode, double curvature) {
  private static final int MAX_STEPS = 200;

  /** Climbs by damped Newton steps, with differences scaled to the width found so far. */
  public static Peak of(DoubleUnaryOperator logDensity, double guess) {
    double x = guess;
    double probe = 0.01;
    for (int step = 0; step < MAX_STEPS; step++) {
      double here = logDensity.applyAsDouble(x);
      double above = logDensity.applyAsDouble(x + probe);
      double below = logDensity.applyAsDouble(x - probe);
      double curvature = (2 * here - above - below) / (probe * probe);
      if (!Double.isFinite(curvature)) {
        throw new NumericalException("the latent log density is not finite near log variance " + x);
      }
      double slope = (above - below) / (2 * probe);
      double width = curvature > 1 ? 1 / Math.sqrt(curvature) : 1;
      double move =
          curvature > 0 ? Math.max(-2, Math.min(2, slope / curvature)) : Math.signum(slope);
      while (Math.abs(move) > 0.01 * width && !(logDensity.applyAsDouble(x + move) > here)) {
        move /= 2;
      }
      if (Math.abs(move) <= 0.01 * width && probe < 0.2 * width) {
        return new Peak(x + move, Math.max(0, curvature));
      }
      x += move;
      probe = 0.1 * width;
    }
    throw new NumericalException("the latent density has no peak near log variance " + guess);
  }
}
