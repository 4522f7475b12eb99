package org.nsvt.io.internal.returns;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.Input;
import org.nsvt.io.internal.columns.Block;
import org.nsvt.io.internal.columns.Variable;
import org.nsvt.io.internal.text.Nanos;

/** The rows at which several blocks have the same time. */
final class Join {
  private final List<Block> blocks = new ArrayList<>();
  private final int[][] rows;
  private int size;

  /** The number of rows of the first block that found no partner. */
  final int unmatched;

  /** Whether the first joined row only supplies the prices from which the first return starts. */
  final boolean leadIn;

  Join(List<Variable> variables) {
    Set<Block> priced = new HashSet<>();
    for (Variable variable : variables) {
      if (!blocks.contains(variable.block)) {
        blocks.add(variable.block);
      }
      if (variable.input == Input.PRICES) {
        priced.add(variable.block);
      }
    }
    Block first = blocks.get(0);
    rows = new int[blocks.size()][first.size + 1];
    if (blocks.size() == 1) {
      for (; size < first.size; size++) {
        rows[0][size] = size;
      }
      leadIn = false;
    } else {
      long[][] keys = keys();
      intersect(keys);
      leadIn = addLeadIn(keys, priced);
    }
    unmatched = first.size - size + (leadIn && !priced.contains(first) ? 1 : 0);
  }

  int size() {
    return size;
  }

  /** Returns the block's row for each joined row; -1 where it has no part in the lead-in. */
  int[] rows(Block block) {
    return rows[blocks.indexOf(block)];
  }

  /** Daily rows match on the date and monthly rows on the month, whatever their stamps. */
  private long[][] keys() {
    boolean daily = true;
    boolean monthly = true;
    boolean instants = true;
    for (Block block : blocks) {
      if (!block.dated) {
        throw block.remarks.refuse(
            "series are joined on their dates, but this file has none; "
                + (block.remarks.isSecond()
                    ? "give it a column called date"
                    : "name them with --time")
                + ", or put the series side by side in one file");
      }
      daily &= !Nanos.sharesDays(block.times);
      instants &= block.hasInstants();
      monthly &= block.size > 2;
      for (int i = 1; monthly && i < block.size; i++) {
        monthly = month(block.times[i]) != month(block.times[i - 1]);
      }
    }
    long[][] keys = new long[blocks.size()][];
    for (int b = 0; b < keys.length; b++) {
      Block block = blocks.get(b);
      if (!daily && !Nanos.sharesDays(block.times) && block.remarks != blocks.get(0).remarks) {
        throw block.remarks.refuse(
            "it has one row a day, so it cannot be joined to the intraday rows of the response");
      }
      keys[b] = new long[block.size];
      for (int i = 0; i < block.size; i++) {
        long time = block.times[i];
        long clock = instants ? block.instant(i) : time;
        keys[b][i] = monthly ? month(time) : daily ? Math.floorDiv(time, Nanos.DAY) : clock;
      }
    }
    return keys;
  }

  private static long month(long time) {
    LocalDateTime at = Nanos.toDateTime(time);
    return 12L * at.getYear() + at.getMonthValue();
  }

  private void intersect(long[][] keys) {
    int[] at = new int[keys.length];
    for (long key : keys[0]) {
      boolean shared = true;
      for (int b = 1; b < keys.length; b++) {
        while (at[b] < keys[b].length && keys[b][at[b]] < key) {
          at[b]++;
        }
        shared &= at[b] < keys[b].length && keys[b][at[b]] == key;
      }
      for (int b = 0; shared && b < keys.length; b++) {
        // An hour that the clock repeats has its keys twice, and each row has one partner.
        rows[b][size] = b == 0 ? at[0] : at[b]++;
      }
      size += shared ? 1 : 0;
      at[0]++;
    }
    if (size == 0) {
      List<String> ranges = new ArrayList<>();
      for (Block block : blocks.subList(0, Math.min(4, blocks.size()))) {
        boolean intraday = Nanos.sharesDays(block.times);
        ranges.add(
            block.remarks.file
                + " runs from "
                + Nanos.text(block.times[0], intraday)
                + " to "
                + Nanos.text(block.times[block.size - 1], intraday));
      }
      throw new InvalidInputException(
          "the series have no date in common: " + String.join("; ", ranges));
    }
  }

  /** A file of returns starts one row after the prices it came from; that row is still needed. */
  private boolean addLeadIn(long[][] keys, Set<Block> priced) {
    Set<Long> before = new HashSet<>();
    for (int b = 0; b < keys.length; b++) {
      int first = rows[b][0];
      if (!priced.contains(blocks.get(b))) {
        if (first > 0) {
          return false;
        }
      } else if (first == 0 || size < 2 || rows[b][1] != first + 1) {
        return false;
      } else {
        before.add(keys[b][first - 1]);
      }
    }
    if (before.size() != 1) {
      return false;
    }
    for (int[] joined : rows) {
      System.arraycopy(joined, 0, joined, 1, size);
      joined[0] = joined[1] - 1;
    }
    size++;
    return true;
  }
}
