package org.nsvt.core.internal.grid;

import java.util.Arrays;
import org.nsvt.core.internal.simd.ArrayKernel;
import org.nsvt.core.internal.simd.Run;

/** Laws in the order that a forward pass made them, to be read back last first. */
final class Tape {
  private double[] values = new double[0];
  private int[] bounds = new int[0];
  private int used;
  private int boundsUsed;

  /** Returns the number of values held. */
  int size() {
    return used;
  }

  void clear() {
    used = 0;
    boundsUsed = 0;
  }

  /** Makes room at once for what is expected, since growing means copying. */
  void reserve(int capacity) {
    if (values.length < capacity) {
      values = Arrays.copyOf(values, capacity);
    }
  }

  void push(Masses law) {
    int rows = law.to - law.from;
    if (used + rows * law.grid.width + 1 > values.length) {
      reserve(used + used / 2 + rows * law.grid.width + 1);
    }
    if (boundsUsed + 2 * rows + 2 > bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * (boundsUsed + 2 * rows + 2));
    }
    for (int r = law.from; r < law.to; r++) {
      Run row = law.rows[r];
      int from = ArrayKernel.floor(row.from);
      int count = row.isEmpty() ? 0 : ArrayKernel.ceil(row.to) - from;
      System.arraycopy(row.values, row.at + from, values, used, count);
      used += count;
      bounds[boundsUsed++] = row.from;
      bounds[boundsUsed++] = row.to;
    }
    values[used++] = law.scale;
    bounds[boundsUsed++] = law.from;
    bounds[boundsUsed++] = law.to;
  }

  void pop(Masses law) {
    boundsUsed -= 2;
    law.openRows(bounds[boundsUsed], bounds[boundsUsed + 1]);
    law.scale = values[--used];
    for (int r = law.to - 1; r >= law.from; r--) {
      Run row = law.rows[r];
      boundsUsed -= 2;
      row.open(bounds[boundsUsed], bounds[boundsUsed + 1]);
      used -= row.to - row.from;
      System.arraycopy(values, used, row.values, row.at + row.from, row.to - row.from);
      row.from = bounds[boundsUsed];
      row.to = bounds[boundsUsed + 1];
    }
  }
}
