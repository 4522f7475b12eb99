package org.nsvt.special;

import org.nsvt.api.InvalidInputException;
import org.nsvt.api.NumericalException;
import org.nsvt.api.SignedLog;

/**
 * Gauss's function ₂F₁(a, b; c; z) = Σ (a)ₙ(b)ₙ zⁿ / ((c)ₙ n!), continued analytically to z ≤ −1.
 *
 * <p>It is served for all real parameters at z &lt; 1, at z = 1 if c − a − b &gt; 0, and at any z
 * if a or b is one of 0, −1, −2, …, which makes it a polynomial. Such a polynomial may have c among
 * those integers too, if it ends before its denominator vanishes.
 *
 * <p>The error in log|₂F₁| is at most 1e-13 · max(1, |log|₂F₁||).
 */
public final class Hypergeometric {
  private static final GeneralEvaluator GENERAL = new GeneralEvaluator();

  private Hypergeometric() {}

  /**
   * Returns log|₂F₁(a, b; c; z)| and the sign.
   *
   * @throws InvalidInputException if an argument is not finite, or there is no finite real value
   * @throws NumericalException if the stated accuracy is out of reach
   */
  public static SignedLog log2F1(double a, double b, double c, double z) {
    return GENERAL.evaluate(a, b, c, z);
  }

  /**
   * Returns ₂F₁(a, b; c; z), which is infinite if it is beyond the range of a double. It throws as
   * {@link #log2F1} does.
   */
  public static double value2F1(double a, double b, double c, double z) {
    return log2F1(a, b, c, z).value();
  }
}
