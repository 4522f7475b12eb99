package org.nsvt.special.internal;

import java.util.Arrays;
import org.nsvt.special.internal.Zeros.Zero;

/**
 * A function on one span, as ± exp(p(s)) · Π (z − zₖ)/width. The zₖ are its zeros in or near the
 * span, if any. With those divided out, the log of what is left is smooth.
 *
 * @param leastProduct below this size of the product, z is too near a zero to be served
 */
record Piece(Span span, Polynomial polynomial, int sign, Zero[] zeros, double leastProduct) {
  static double product(Span span, Zero[] zeros, double z) {
    double product = 1;
    for (Zero zero : zeros) {
      product *= zero.distance(z) * (1 / span.width());
    }
    return product;
  }

  /** The plain form of {@link #evaluate}, for the log of the magnitude. */
  double logAbsAt(double z) {
    return polynomial.at(span.variable(z)) + Math.log(Math.abs(product(span, zeros, z)));
  }

  /**
   * Turns the arguments in the first of the blocks into logs in the second, and writes their signs.
   * It uses the other blocks too. Outside the span the results are garbage.
   *
   * @return whether every argument was served; a sign of 0 marks one that is too near a zero
   */
  boolean evaluate(Kernel kernel, double[][] blocks, int count, byte[] signs) {
    double[] arguments = blocks[0];
    double[] products = blocks[2];
    if (zeros.length > 0) {
      multiplyDistances(arguments, count, products);
    }
    span.toVariable(arguments, count);
    kernel.evaluate(polynomial, arguments, count, blocks[1]);
    if (zeros.length == 0) {
      Arrays.fill(signs, 0, count, (byte) sign);
      return true;
    }
    includeProducts(blocks, count);
    return writeSigns(products, count, signs);
  }

  private void multiplyDistances(double[] z, int count, double[] products) {
    Arrays.fill(products, 0, count, sign);
    double scale = 1 / span.width();
    for (Zero zero : zeros) {
      multiplyDistance(z, count, zero.near(), zero.rest(), scale, products);
    }
  }

  private static void multiplyDistance(
      double[] z, int count, double near, double rest, double scale, double[] products) {
    for (int i = 0; i < count; i++) {
      products[i] *= ((z[i] - near) - rest) * scale;
    }
  }

  /** Adds the logs of the products' sizes to the values. */
  private static void includeProducts(double[][] blocks, int count) {
    double[] sizes = blocks[0];
    double[] values = blocks[1];
    double[] products = blocks[2];
    double[] logs = blocks[3];
    for (int i = 0; i < count; i++) {
      sizes[i] = Math.abs(products[i]);
    }
    ArrayMath.log(sizes, logs, blocks[4], count);
    for (int i = 0; i < count; i++) {
      values[i] += logs[i];
    }
  }

  private boolean writeSigns(double[] products, int count, byte[] signs) {
    long least = Double.doubleToRawLongBits(leastProduct);
    long tooNear = 0;
    for (int i = 0; i < count; i++) {
      long bits = Double.doubleToRawLongBits(products[i]);
      signs[i] = (byte) ((bits >> 63) | 1);
      tooNear |= (bits & Long.MAX_VALUE) - least;
    }
    for (int i = 0; tooNear < 0 && i < count; i++) {
      if (Math.abs(products[i]) < leastProduct) {
        signs[i] = 0;
      }
    }
    return tooNear >= 0;
  }
}
