package com.example.volatility;

import java.util.List;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.NumericalException;
import org.nsvt.api.SignedLog;

/**
 * Euler's integral, expanded about the middle of its range. With w = z/(z − 2),
 *
 * <pre>₂F₁(a, b; c; z) = (1 − z/2)^(−a) · Σ (a)ₙ/n! · wⁿ · Φₙ,   Φₙ = ₂F₁(−n, b; c; 2),</pre>
 *
 * where (c + n)·Φₙ₊₁ = n·Φₙ₋₁ + (c − 2b)·Φₙ. Unlike the power series it converges for all z below
 * 1.
 */
final class MidpointEvaluator implements HypergeometricEvaluator {
  /** It needs about 20/(1 − z) terms. Refusing keeps a fit that strays to rho = 1 from stalling. */
  private static final int MAX_TERMS = 50_000;

  /** Beyond this ratio of the terms to their sum, rounding could reach the tenth digit. */
  private static final double MAX_CANCELLATION = 1e4;

  @Override
  public String description() {
    return "Euler's integral expanded about its midpoint";
  }

  @Override
  public String domain() {
    return "z from about -2000 to 0.999, and c > 0; few digits may cancel";
  }

  @Override
  public SignedLog evaluate(double a, double b, double c, double z) {
    if (!(z < 1 && c > 0 && Double.isFinite(a + b + c + z))) {
      throw new InvalidInputException(
          "midpoint needs finite arguments with z < 1 and c > 0 but got " + List.of(a, b, c, z));
    }
    double w = z / (z - 2);
    double gap = c - 2 * b;
    Recurrence phi = new Recurrence(c, gap);
    // With every sign positive, the recurrence bounds both Φ and the growth of its rounding errors.
    Recurrence bound = new Recurrence(c, Math.abs(gap));
    double weight = 1;
    double sum = 1;
    double size = 1;
    for (int n = 1; n <= MAX_TERMS && Double.isFinite(size); n++) {
      weight *= w * (a + n - 1) / n;
      sum += weight * phi.next();
      double term = Math.abs(weight) * Math.max(bound.present, bound.next());
      size += term;
      // No later term exceeds the one before it by more than this factor.
      double ratio =
          Math.abs(w)
              * Math.max(1, (Math.abs(a) + n) / (n + 1))
              * Math.max(1, (Math.abs(gap) + n) / (c + n));
      if (term < 1e-17 * size * (1 - ratio) || weight == 0) {
        if (size <= MAX_CANCELLATION * Math.abs(sum) && Double.isFinite(size)) {
          return new SignedLog(Math.log(Math.abs(sum)) - a * Math.log1p(-z / 2), sum < 0 ? -1 : 1);
        }
        break;
      }
    }
    throw new NumericalException("midpoint has no accurate value at " + List.of(a, b, c, z));
  }

  private static final class Recurrence {
    private final double c;
    private final double gap;
    private int n;
    private double previous;
    private double present = 1;

    Recurrence(double c, double gap) {
      this.c = c;
      this.gap = gap;
    }

    double next() {
      double next = (n * previous + gap * present) / (c + n);
      n++;
      previous = present;
      present = next;
      return next;
    }
  }
}
