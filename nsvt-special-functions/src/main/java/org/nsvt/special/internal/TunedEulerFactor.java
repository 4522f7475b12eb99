package org.nsvt.special.internal;

import static org.nsvt.special.internal.Scratch.BLOCK;

import org.jspecify.annotations.Nullable;
import org.nsvt.api.EulerFactor;
import org.nsvt.api.InvalidInputException;

/**
 * G, ∂G/∂z and ∂G/∂c as polynomials in L = log(1 − z). G − 1 and ∂G/∂c vanish at z = 0, so they are
 * divided by L for the fit.
 */
final class TunedEulerFactor implements EulerFactor, Bands.Fitter {
  // Relative errors allowed in truncating each polynomial.
  private static final double VALUE_TOLERANCE = 2e-15;
  private static final double SLOPE_IN_Z_TOLERANCE = 1e-13;
  private static final double SLOPE_IN_C_TOLERANCE = 1e-11;

  private static final double LOG_DECAY = 32;

  /** G has no singularity at real L; this is far enough away to have no effect. */
  private static final double NO_SINGULARITY = 1e3;

  /** How far rounding may take 1 − z above 1. */
  private static final double MAX_COMPLEMENT = 1 + 1e-12;

  private final Kernel kernel;
  private final double c;
  private final Bands bands;
  private final LogWindow window;
  private final double[][] outputs = new double[3][];

  TunedEulerFactor(Kernel kernel, double c, double minComplement) {
    this.kernel = kernel;
    this.c = c;
    bands = new Bands(kernel, this, Math.log(minComplement), NO_SINGULARITY, LOG_DECAY);
    double high = bands.mainHigh() == 0 ? MAX_COMPLEMENT : Math.exp(bands.mainHigh()) * (1 - 1e-12);
    window = LogWindow.of(minComplement, high);
  }

  @Override
  public void evaluate(
      double[] complement, int count, double[] value, double[] slopeInZ, double[] slopeInC) {
    double[] logs = Scratch.blocks()[0];
    outputs[0] = value;
    outputs[1] = slopeInZ;
    outputs[2] = slopeInC;
    for (int from = Scratch.lastBlock(count); from >= 0; from -= BLOCK) {
      int size = Math.min(BLOCK, count - from);
      boolean allInMain = kernel.log(window, complement, from, size, logs, value);
      if (!allInMain) {
        mendLogs(complement, from, size, logs);
      }
      bands.evaluate(logs, size, allInMain, outputs);
      if (from > 0) {
        for (double[] output : outputs) {
          System.arraycopy(output, 0, output, from, size);
        }
      }
    }
  }

  /** Fills in the logs outside the window. */
  private void mendLogs(double[] complement, int from, int size, double[] logs) {
    for (int i = 0; i < size; i++) {
      double w = complement[from + i];
      if (!(w > 0 && w <= MAX_COMPLEMENT)) {
        throw new InvalidInputException("1 - z must lie in (0, 1] but was " + w);
      }
      if (!window.contains(w)) {
        logs[i] = Math.log(w);
      }
    }
  }

  @Override
  public Polynomial @Nullable [] fit(Chebyshev rule, double from, double to) {
    double[] nodes = rule.nodes(from, to);
    EulerSamples samples = new EulerSamples(c, nodes);
    int last = nodes.length - 1;
    // An error in (G − 1)/L matters most where |L|/G is greatest, at the far end.
    double valueScale = (1 + samples.excess[last]) / -nodes[last];
    for (int j = 0; j <= last; j++) {
      double inverse = 1 / nodes[j];
      samples.excess[j] *= inverse;
      samples.slopeInC[j] *= inverse;
    }
    double[][] values = {samples.excess, samples.slopeInZ, samples.slopeInC};
    double[] tolerances = {
      VALUE_TOLERANCE * valueScale,
      SLOPE_IN_Z_TOLERANCE * samples.slopeInZ[0],
      SLOPE_IN_C_TOLERANCE * samples.slopeInC[last]
    };
    // One call site, because the JIT would inline each, and take three times as long over it.
    double[][] fits = new double[values.length][];
    for (int f = 0; f < values.length; f++) {
      double[] coefficients = rule.fit(values[f], tolerances[f]);
      if (coefficients == null) {
        return null;
      }
      fits[f] = coefficients;
    }
    return new Polynomial[] {
      Polynomial.timesX(fits[0], from, to, 1),
      Polynomial.of(fits[1], from, to),
      Polynomial.timesX(fits[2], from, to, 0)
    };
  }
}
