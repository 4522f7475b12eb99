package org.nsvt.api;

/**
 * A way to compute Gauss's function ₂F₁(a, b; c; z) for real arguments.
 *
 * <p>{@link #evaluate} is enough to serve every fit and benchmark. The other methods are there to
 * be overridden for speed or accuracy.
 */
public interface HypergeometricEvaluator extends Component {
  /** Returns the arguments that this evaluator serves, in words. */
  String domain();

  /**
   * Returns ₂F₁(a, b; c; z).
   *
   * @throws InvalidInputException if the function has no finite real value there, or the arguments
   *     are outside {@link #domain()}
   * @throws NumericalException if the value cannot be computed accurately
   */
  SignedLog evaluate(double a, double b, double c, double z);

  /**
   * Fixes the parameters, for evaluation at many arguments.
   *
   * @param maxZ the largest argument expected; a larger one is still right, but may be slower
   */
  default HypergeometricBatch bind(double a, double b, double c, double maxZ) {
    return new PointwiseBatch(z -> evaluate(a, b, c, z));
  }

  /**
   * Returns ∂₂F₁/∂z, which is (ab/c) ₂F₁(a+1, b+1; c+1; z) by DLMF 15.5.1. It throws as {@link
   * #evaluate} does, and at z = 1 it needs c &gt; a + b + 1 or a polynomial.
   */
  default SignedLog derivative(double a, double b, double c, double z) {
    if (a == 0 || b == 0 || c == 0) {
      // The function is constant or at a pole, and evaluating it tells which.
      evaluate(a, b, c, z);
      return SignedLog.of(0);
    }
    SignedLog raised = evaluate(a + 1, b + 1, c + 1, z);
    double logFactor = Math.log(Math.abs(a)) + (Math.log(Math.abs(b)) - Math.log(Math.abs(c)));
    int sign = (int) (Math.signum(a) * Math.signum(b) * Math.signum(c));
    return new SignedLog(raised.logAbs() + logFactor, raised.sign() * sign);
  }

  /**
   * As {@link #bind}, for {@link #derivative}. The derivative of log|₂F₁|, which a gradient needs,
   * is the product of the two signs and exp(log|∂₂F₁/∂z| − log|₂F₁|).
   */
  default HypergeometricBatch bindDerivative(double a, double b, double c, double maxZ) {
    return new PointwiseBatch(z -> derivative(a, b, c, z));
  }

  /**
   * Fixes {@code c} in G(z) = ₂F₁(−½, −½; c; z), the part of the pair density that has no
   * elementary form.
   *
   * @param c half the degrees of freedom, positive
   * @param minComplement a lower bound, in (0, 1], on the values of 1 − z that will be passed
   */
  default EulerFactor bindEulerFactor(double c, double minComplement) {
    return new PointwiseEulerFactor(this, c);
  }
}
