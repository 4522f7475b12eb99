package org.nsvt.special;

import org.nsvt.api.EulerFactor;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.NumericalException;
import org.nsvt.api.SignedLog;

/** Gauss's series, summed term by term as it stands or after Euler's transformation. */
enum SeriesEvaluator implements HypergeometricEvaluator {
  PLAIN("the plain Gauss series"),
  EULER("the Gauss series after Euler's transformation");

  private static final double TOLERANCE = 1e-11;

  /** Enough for 1 − z down to about 1e-5, and a bound of about 0.1 s on a call. */
  private static final int MAX_TERMS = 20_000_000;

  /** A fit needs thousands of values in each step, and each takes about 30/(1 − z) terms. */
  private static final double SMALLEST_FIT_COMPLEMENT = 5e-4;

  /** The plain series of G and its slope need about 10^(16/c) terms even at z = 1. */
  private static final double QUICK_AT_ONE = 4;

  private final String description;

  SeriesEvaluator(String description) {
    this.description = description;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public String domain() {
    return this == PLAIN
        ? "|z| < 1, z = 1 where it converges, and polynomials; few digits may cancel"
        : "|z| < 1, c not a negative integer or zero; few digits may cancel";
  }

  @Override
  public EulerFactor bindEulerFactor(double c, double minComplement) {
    if (minComplement < SMALLEST_FIT_COMPLEMENT && (this == EULER || c < QUICK_AT_ONE)) {
      throw new NumericalException(
          description
              + " is too slow for a likelihood with rho above "
              + (1 - SMALLEST_FIT_COMPLEMENT)
              + "; use the tuned or general evaluator");
    }
    return HypergeometricEvaluator.super.bindEulerFactor(c, minComplement);
  }

  @Override
  public SignedLog evaluate(double a, double b, double c, double z) {
    GaussArguments call = new GaussArguments(a, b, c, z);
    boolean served =
        this == PLAIN ? z > -1 || call.isPolynomial() : Math.abs(z) < 1 && call.isTransformable();
    if (!served) {
      throw call.outside(this);
    }
    GaussForm form = GaussForm.of(call);
    Estimate sum = GaussSeries.sum(this == PLAIN ? form : form.euler(), MAX_TERMS);
    if (!sum.isWithin(TOLERANCE)) {
      throw call.inaccurate(
          description + " cancels or converges too slowly; try the general evaluator");
    }
    return sum.toSignedLog();
  }
}
