package org.nsvt.special.internal;

import static org.nsvt.special.internal.MultiplyAdd.fma;

/**
 * The kernel as plain loops that the JIT vectorises. It does so only for innermost loops, so
 * Horner's rule runs in passes over the array, eight coefficients at a time.
 */
final class LoopKernel implements Kernel {
  private static final int PASS = 8;

  /** Shorter arrays would teach the JIT that the passes are not worth unrolling. */
  private static final int SHORT = 16;

  @Override
  public boolean log(
      LogWindow window, double[] x, int from, int count, double[] out, double[] scratch) {
    // The JIT does not vectorise a loop that loads at one offset and stores at another.
    System.arraycopy(x, from, out, 0, count);
    return window.log(out, count, scratch);
  }

  @Override
  public void evaluate(Polynomial polynomial, double[] x, int count, double[] out) {
    if (count < SHORT) {
      for (int i = 0; i < count; i++) {
        out[i] = polynomial.at(x[i]);
      }
      return;
    }
    int next = polynomial.coefficients.length;
    if (next % PASS == 0) {
      next -= PASS;
      openWithEight(polynomial, next, x, count, out);
    } else {
      next -= Polynomial.GRAIN;
      openWithFour(polynomial, next, x, count, out);
    }
    for (next -= PASS; next > 0; next -= PASS) {
      advance(polynomial, next, x, count, out);
    }
    close(polynomial, x, count, out);
  }

  private static void openWithFour(Polynomial p, int k, double[] x, int count, double[] out) {
    double[] a = p.coefficients;
    double a0 = a[k];
    double a1 = a[k + 1];
    double a2 = a[k + 2];
    double a3 = a[k + 3];
    for (int i = 0; i < count; i++) {
      double t = fma(x[i], p.scale, p.shift);
      out[i] = fma(fma(fma(a3, t, a2), t, a1), t, a0);
    }
  }

  private static void openWithEight(Polynomial p, int k, double[] x, int count, double[] out) {
    double[] a = p.coefficients;
    double a0 = a[k];
    double a1 = a[k + 1];
    double a2 = a[k + 2];
    double a3 = a[k + 3];
    double a4 = a[k + 4];
    double a5 = a[k + 5];
    double a6 = a[k + 6];
    double a7 = a[k + 7];
    for (int i = 0; i < count; i++) {
      double t = fma(x[i], p.scale, p.shift);
      out[i] = horner(fma(fma(fma(a7, t, a6), t, a5), t, a4), t, a3, a2, a1, a0);
    }
  }

  private static void advance(Polynomial p, int k, double[] x, int count, double[] out) {
    double[] a = p.coefficients;
    double a0 = a[k];
    double a1 = a[k + 1];
    double a2 = a[k + 2];
    double a3 = a[k + 3];
    double a4 = a[k + 4];
    double a5 = a[k + 5];
    double a6 = a[k + 6];
    double a7 = a[k + 7];
    for (int i = 0; i < count; i++) {
      double t = fma(x[i], p.scale, p.shift);
      out[i] = horner(horner(out[i], t, a7, a6, a5, a4), t, a3, a2, a1, a0);
    }
  }

  private static void close(Polynomial p, double[] x, int count, double[] out) {
    double[] a = p.coefficients;
    double a0 = a[0];
    double a1 = a[1];
    double a2 = a[2];
    double a3 = a[3];
    double a4 = a[4];
    double a5 = a[5];
    double a6 = a[6];
    double a7 = a[7];
    for (int i = 0; i < count; i++) {
      double t = fma(x[i], p.scale, p.shift);
      double sum = horner(horner(out[i], t, a7, a6, a5, a4), t, a3, a2, a1, a0);
      out[i] = fma(sum, fma(x[i], p.slope, p.intercept), p.offset);
    }
  }

  private static double horner(double sum, double t, double a3, double a2, double a1, double a0) {
    return fma(fma(fma(fma(sum, t, a3), t, a2), t, a1), t, a0);
  }
}
