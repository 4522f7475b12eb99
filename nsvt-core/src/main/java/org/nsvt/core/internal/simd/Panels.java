package org.nsvt.core.internal.simd;

import static org.nsvt.core.internal.simd.ArrayKernel.BLOCK;

import java.util.Arrays;

/**
 * A banded matrix laid out for products with a vector: for each block of outputs, the entries of
 * every input that reaches it, input after input. Unlike storage by diagonals, this suits a band of
 * any shape, such as the dense corner of the inverse-gamma process.
 */
public final class Panels {
  final int[] firstInput;
  final int[] endInput;

  /** Where input 0 would start in each panel. */
  final int[] origin;

  final double[] entries;

  /** The first output that this input or any later one reaches. */
  private final int[] lowestFrom;

  private final int[] highestFrom;
  private final int[] lowestUpTo;
  private final int[] highestUpTo;

  /**
   * Lays out a matrix whose input i reaches the outputs from {@code first[i]} to {@code end[i]}.
   */
  public Panels(int[] first, int[] end) {
    int size = first.length;
    int count = ArrayKernel.ceil(size) / BLOCK;
    this.firstInput = new int[count];
    this.endInput = new int[count];
    this.origin = new int[count];
    Arrays.fill(firstInput, size);
    for (int i = 0; i < size; i++) {
      for (int panel = first[i] / BLOCK; panel * BLOCK < end[i]; panel++) {
        firstInput[panel] = Math.min(firstInput[panel], i);
        endInput[panel] = i + 1;
      }
    }
    int used = 0;
    for (int panel = 0; panel < count; panel++) {
      origin[panel] = used - BLOCK * firstInput[panel];
      used += BLOCK * Math.max(0, endInput[panel] - firstInput[panel]);
    }
    this.entries = new double[used];
    this.lowestFrom = first.clone();
    this.highestFrom = end.clone();
    this.lowestUpTo = first.clone();
    this.highestUpTo = end.clone();
    for (int i = 1, j = size - 2; i < size; i++, j--) {
      lowestUpTo[i] = Math.min(first[i], lowestUpTo[i - 1]);
      highestUpTo[i] = Math.max(end[i], highestUpTo[i - 1]);
      lowestFrom[j] = Math.min(first[j], lowestFrom[j + 1]);
      highestFrom[j] = Math.max(end[j], highestFrom[j + 1]);
    }
  }

  /** Returns the place of an entry, in this matrix and in any array laid out like it. */
  public int place(int input, int output) {
    return origin[output / BLOCK] + BLOCK * input + output % BLOCK;
  }

  /** Sets an entry. */
  public void set(int input, int output, double value) {
    entries[place(input, output)] = value;
  }

  /** Returns the length of an array laid out like this matrix. */
  public int length() {
    return entries.length;
  }

  /** Returns a lower bound on the outputs that these inputs reach. */
  public int firstOutput(int from, int to) {
    return Math.max(lowestFrom[from], lowestUpTo[to - 1]);
  }

  /** Returns an upper bound on the end of the outputs that these inputs reach. */
  public int endOutput(int from, int to) {
    return Math.min(highestFrom[from], highestUpTo[to - 1]);
  }
}
