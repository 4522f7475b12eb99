package org.nsvt.io.internal.returns;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.nsvt.io.Input;
import org.nsvt.io.internal.columns.BarPart;
import org.nsvt.io.internal.columns.Block;
import org.nsvt.io.internal.columns.Variable;
import org.nsvt.io.internal.text.Nanos;
import org.nsvt.io.internal.text.Remarks;

/** Finds trading halts: runs of unchanged prices, which a model would fit as zero variance. */
final class Halts {
  private static final int MIN_UNCHANGED_ROWS = 5;

  /** Consecutive ticks often repeat a price while the market is open. */
  private static final long MIN_DURATION_NANOS = 5 * 60 * Nanos.SECOND;

  private static final int MAX_LISTED_HALTS = 10;

  private Halts() {}

  /**
   * Sets {@code response.halted} for a response in prices. The row on which the price last changed
   * is not part of a halt, and a missing price does not end one. A constant column has no halts.
   */
  static void markRows(Variable response) {
    if (response.input != Input.PRICES) {
      return;
    }
    double[] prices = response.values;
    int changeRow = -1;
    int previousRow = -1;
    int unchangedCount = 0;
    boolean constant = true;
    for (int row = 0; row < prices.length; row++) {
      if (Double.isNaN(prices[row])) {
        continue;
      }
      boolean unchanged = previousRow >= 0 && prices[row] == prices[previousRow];
      if (unchanged && !hasNewRange(response, row, previousRow)) {
        unchangedCount++;
      } else {
        markRun(response, changeRow, previousRow, unchangedCount);
        constant &= previousRow < 0 || unchanged;
        changeRow = row;
        unchangedCount = 0;
      }
      previousRow = row;
    }
    markRun(response, changeRow, previousRow, unchangedCount);
    if (constant) {
      response.halted.clear();
    }
  }

  private static void markRun(Variable response, int changeRow, int lastRow, int unchangedCount) {
    Block block = response.block;
    if (unchangedCount >= MIN_UNCHANGED_ROWS
        && (!block.dated
            || block.instant(lastRow) - block.instant(changeRow) >= MIN_DURATION_NANOS)) {
      response.halted.set(changeRow + 1, lastRow + 1);
    }
  }

  /** A high above the low shows trading, unless both were copied from the previous row. */
  private static boolean hasNewRange(Variable response, int row, int previousRow) {
    Variable high = response.bar.get(BarPart.HIGH);
    Variable low = response.bar.get(BarPart.LOW);
    return high != null
        && low != null
        && high.values[row] > low.values[row]
        && (high.values[row] != high.values[previousRow]
            || low.values[row] != low.values[previousRow]);
  }

  /** Returns the warning for a response that has halts, with the rows of the latest ones. */
  static String describeRows(Variable response, boolean severalSeries) {
    BitSet halted = response.halted;
    List<String> ranges = new ArrayList<>();
    int haltCount = 0;
    for (int last = halted.length() - 1; last >= 0; haltCount++) {
      int first = halted.previousClearBit(last) + 1;
      if (haltCount < MAX_LISTED_HALTS) {
        ranges.addFirst(describeRange(response.block, first, last));
      }
      last = halted.previousSetBit(first - 1);
    }
    return response.source
        + " is unchanged on "
        + Remarks.count(halted.cardinality(), "row")
        + ", which were left out"
        + (severalSeries ? " of every series" : "")
        + " as "
        + Remarks.count(haltCount, "trading halt")
        + (haltCount > ranges.size() ? ", of which the last " + ranges.size() + " are" : "")
        + ": "
        + String.join(", ", ranges)
        + (halted.length() == response.values.length
            ? ". The data end in a halt, so a forecast starts from before it"
            : "")
        + "; to keep such rows, pass --keep-halts";
  }

  private static String describeRange(Block block, int firstRow, int lastRow) {
    int firstLine = Math.min(block.lines[firstRow], block.lines[lastRow]);
    int lastLine = Math.max(block.lines[firstRow], block.lines[lastRow]);
    return block.remarks.place(firstLine) + " to " + block.remarks.place(lastLine);
  }
}
