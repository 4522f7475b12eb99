package org.nsvt.special;

import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.special.internal.TunedEvaluator;
import org.nsvt.special.internal.VectorEvaluator;

/** The built-in ways to compute ₂F₁. Each is stateless, and throws outside its domain. */
public final class Evaluators {
  private Evaluators() {}

  /** Returns the plain Gauss series, for |z| &lt; 1: the reference and the baseline for speed. */
  public static HypergeometricEvaluator series() {
    return SeriesEvaluator.PLAIN;
  }

  /** Returns the series of (1−z)^(c−a−b) ₂F₁(c−a, c−b; c; z), for |z| &lt; 1. */
  public static HypergeometricEvaluator eulerSeries() {
    return SeriesEvaluator.EULER;
  }

  /** Returns the algorithm of {@link Hypergeometric}, which serves every real value. */
  public static HypergeometricEvaluator general() {
    return new GeneralEvaluator();
  }

  /** Returns quadrature of Euler's integral, for a, b, c−a or c−b in (−1, c). */
  public static HypergeometricEvaluator quadrature() {
    return new QuadratureEvaluator();
  }

  /**
   * Returns the default, which serves every argument that {@link #general()} does. Once bound to
   * any parameters, for the function or its derivative, it runs SIMD polynomials with no JVM flag.
   * With {@code --add-modules jdk.incubator.vector} it takes the kernel of {@link #vector()}.
   */
  public static HypergeometricEvaluator tuned() {
    return TunedEvaluator.create(general());
  }

  /**
   * Returns {@link #tuned()} with its loops in the incubating Vector API; the results have the same
   * bits. This call always succeeds, but using the evaluator throws {@link
   * org.nsvt.api.InvalidInputException}, with the reason, where the JVM cannot run vector kernels.
   */
  public static HypergeometricEvaluator vector() {
    return new VectorEvaluator(general());
  }
}
