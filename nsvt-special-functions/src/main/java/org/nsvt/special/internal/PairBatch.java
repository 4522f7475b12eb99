package org.nsvt.special.internal;

import static org.nsvt.special.internal.Scratch.BLOCK;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.HypergeometricBatch;

/**
 * log ₂F₁(a, a; c; z) for a = c + ½, as L·(c − 2a + log(G)/L) with L = log(1 − z) and a polynomial
 * for the bracket. The product keeps its relative accuracy as z → 0.
 */
final class PairBatch implements HypergeometricBatch, Bands.Fitter {
  /** The relative error allowed in truncating the polynomial. */
  private static final double TOLERANCE = 1e-14;

  private static final double LOG_DECAY = 29;

  private static final int POLL = 16;

  private final Kernel kernel;
  private final HypergeometricBatch elsewhere;
  private final double a;
  private final double c;
  private final double maxZ;
  private final Bands bands;
  private final LogWindow window;
  private final double[][] outputs = new double[1][];

  /** Binds for 0 ≤ z ≤ maxZ &lt; 1, and leaves any other z to {@code elsewhere}. */
  PairBatch(Kernel kernel, HypergeometricBatch elsewhere, double a, double c, double maxZ) {
    this.kernel = kernel;
    this.elsewhere = elsewhere;
    this.a = a;
    this.c = c;
    this.maxZ = maxZ;
    // G has a zero a little beyond z = −4c, where its log is singular.
    bands = new Bands(kernel, this, Math.log1p(-maxZ), Math.log(1 + 4 * c), LOG_DECAY);
    double low =
        bands.mainHigh() == 0 ? 0 : Math.nextUp(-Math.expm1(bands.mainHigh() * (1 + 1e-12)));
    window = LogWindow.ofComplement(Math.min(low, maxZ), maxZ);
  }

  @Override
  public void evaluate(double[] z, int count, double[] logAbs, byte[] sign) {
    if (isOftenOutOfRange(z, count)) {
      elsewhere.evaluate(z, count, logAbs, sign);
      return;
    }
    double[][] blocks = Scratch.blocks();
    double[] logs = blocks[0];
    double[] values = blocks[1];
    Arrays.fill(sign, 0, count, (byte) 1);
    outputs[0] = values;
    boolean allInRange = true;
    for (int from = 0; from < count; from += BLOCK) {
      int size = Math.min(BLOCK, count - from);
      boolean allInMain = kernel.log(window, z, from, size, logs, values);
      allInRange &= allInMain || mendLogs(z, from, size, logs);
      bands.evaluate(logs, size, allInMain, outputs);
      System.arraycopy(values, 0, logAbs, from, size);
    }
    if (!allInRange) {
      evaluateOutOfRange(z, count, logAbs, sign);
    }
  }

  private boolean inRange(double z) {
    return z >= 0 && z <= maxZ;
  }

  /** Guesses from a few arguments whether picking out the others would cost more than it saves. */
  private boolean isOftenOutOfRange(double[] z, int count) {
    int outside = 0;
    for (int k = 0; k < POLL && count >= POLL; k++) {
      outside += inRange(z[k * (count / POLL)]) ? 0 : 1;
    }
    return outside > POLL / 8;
  }

  /** Fills in the logs outside the window, with a harmless one where z is out of range. */
  private boolean mendLogs(double[] z, int from, int size, double[] logs) {
    boolean allInRange = true;
    for (int i = 0; i < size; i++) {
      if (!inRange(z[from + i])) {
        logs[i] = bands.mainLow();
        allInRange = false;
      } else if (!window.contains(z[from + i])) {
        logs[i] = window.logAt(z[from + i]);
      }
    }
    return allInRange;
  }

  private void evaluateOutOfRange(double[] z, int count, double[] logAbs, byte[] sign) {
    int[] outside = new int[count];
    int size = 0;
    for (int i = 0; i < count; i++) {
      if (!inRange(z[i])) {
        outside[size++] = i;
      }
    }
    new Request(z, logAbs, sign, outside).handOver(elsewhere, 0, size);
  }

  @Override
  public Polynomial @Nullable [] fit(Chebyshev rule, double from, double to) {
    double[] nodes = rule.nodes(from, to);
    double[] values = new EulerSamples(c, nodes).excess;
    for (int j = 0; j < nodes.length; j++) {
      // log1p, through the intrinsic log and the rounding residual of 1 + x.
      double g = 1 + values[j];
      values[j] = (Math.log(g) + (values[j] - (g - 1)) / g) / nodes[j];
    }
    double exponent = (c - a) - a;
    double[] coefficients = rule.fit(values, TOLERANCE * -(exponent + values[nodes.length - 1]));
    if (coefficients == null) {
      return null;
    }
    coefficients[0] += exponent;
    return new Polynomial[] {Polynomial.timesX(coefficients, from, to, 0)};
  }
}
