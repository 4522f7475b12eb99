package org.nsvt.special.internal;

/** The loops that run once per value. All implementations give the same bits, and are stateless. */
interface Kernel {
  /**
   * Writes the window's log of {@code x[from + i]} to {@code out[i]}, or garbage where x lies
   * outside the window. The three arrays are distinct.
   *
   * @return true only if every x lies in the window
   */
  boolean log(LogWindow window, double[] x, int from, int count, double[] out, double[] scratch);

  /** Writes the polynomial's value at each x to {@code out}, a distinct array. */
  void evaluate(Polynomial polynomial, double[] x, int count, double[] out);
}
