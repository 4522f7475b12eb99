package org.nsvt.io.internal.returns;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nsvt.io.Input;
import org.nsvt.io.internal.columns.Block;
import org.nsvt.io.internal.columns.Frame;
import org.nsvt.io.internal.columns.Variable;
import org.nsvt.io.internal.text.Nanos;
import org.nsvt.io.internal.text.Remarks;

/**
 * Turns joined rows into observations. Prices are differenced between the rows on which every price
 * is there, so all their returns span the same gap. Over such a gap a regressor in returns is
 * summed, and a response in returns, which is never altered, is left out. A trading halt in any
 * response is such a gap.
 */
final class Alignment {
  private final List<Variable> variables;
  private final int[][] rows;
  private final Remarks remarks;

  /** The joined rows at which each observation starts and ends. */
  private final int[] starts;

  private final int[] ends;
  private final int[] complete;
  private int size;
  private int completeRows;
  private int missing;
  private int mismatched;
  private final long longestReturn;
  private int flat;

  /** The joined rows that were dropped for a trading halt. */
  private final BitSet halted = new BitSet();

  private String firstMissing = "";
  private final int skipped;

  Alignment(List<Variable> variables, Remarks remarks) {
    this.variables = variables;
    this.remarks = remarks;
    Join join = new Join(variables);
    rows = new int[variables.size()][];
    boolean priced = false;
    for (int v = 0; v < rows.length; v++) {
      rows[v] = join.rows(variables.get(v).block);
      priced |= variables.get(v).input == Input.PRICES;
    }
    starts = new int[join.size()];
    ends = new int[join.size()];
    complete = new int[join.size()];
    longestReturn = priced ? Periods.longestReturn(variables.get(0)) : Long.MAX_VALUE;
    walk(join, priced);
    skipped = missing + mismatched + join.unmatched + flat + halted.cardinality();
    report(join, priced);
  }

  private void walk(Join join, boolean priced) {
    Variable[] all = variables.toArray(new Variable[0]);
    boolean anyFlat = !all[0].flat.isEmpty();
    int[] haltedVariables =
        IntStream.range(0, all.length).filter(v -> !all[v].halted.isEmpty()).toArray();
    int start = -1;
    for (int k = 0; k < join.size(); k++) {
      if (anyFlat && isFlat(all, k)) {
        flat++;
        continue;
      }
      if (isHalted(haltedVariables, k)) {
        halted.set(k);
        continue;
      }
      boolean prices = true;
      int gap = -1;
      for (int v = all.length - 1; v >= 0; v--) {
        if (rows[v][k] < 0 || Double.isNaN(all[v].values[rows[v][k]])) {
          prices &= all[v].input != Input.PRICES;
          gap = v;
        }
      }
      if (gap < 0) {
        complete[completeRows++] = k;
        if (priced && start >= 0 && !responsesSpan(all, start, k)) {
          mismatched++;
        } else if (!priced || start >= 0) {
          starts[size] = priced ? start : k;
          ends[size++] = k;
        }
      } else if (!(join.leadIn && k == 0) && missing++ == 0) {
        firstMissing = all[gap].source + " at line " + all[gap].block.lines[rows[gap][k]];
      }
      start = prices && priced ? k : start;
    }
  }

  private boolean isFlat(Variable[] all, int k) {
    for (int v = 0; v < all.length && !all[v].regressor; v++) {
      if (rows[v][k] < 0 || !all[v].flat.get(rows[v][k])) {
        return false;
      }
    }
    return true;
  }

  private boolean isHalted(int[] variableIndices, int k) {
    for (int v : variableIndices) {
      if (rows[v][k] >= 0 && variables.get(v).halted.get(rows[v][k])) {
        return true;
      }
    }
    return false;
  }

  private boolean responsesSpan(Variable[] all, int start, int end) {
    long[] times = all[0].block.times;
    if (longestReturn < Long.MAX_VALUE
        && rows[0][start] >= 0
        && times[rows[0][end]] - times[rows[0][start]] > longestReturn) {
      return false;
    }
    for (int v = 0; v < all.length; v++) {
      if (!all[v].regressor && all[v].input != Input.PRICES) {
        for (int row = rows[v][start] + 1; row < rows[v][end]; row++) {
          if (!Double.isNaN(all[v].values[row]) && !all[v].flat.get(row)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private void report(Join join, boolean priced) {
    if (missing > 0) {
      remarks.note(
          "Skipped "
              + Remarks.count(missing, "row")
              + " with a missing value, first in "
              + firstMissing
              + (priced ? "; a return spans any missing price." : "."));
    }
    if (join.unmatched > 0) {
      remarks.note(
          "Skipped " + Remarks.count(join.unmatched, "row") + " whose date another series lacks.");
    }
    if (mismatched > 0) {
      remarks.note(
          "Skipped "
              + Remarks.count(mismatched, "row")
              + " after a gap in the prices, whose return would span more than the response's.");
    }
    if (flat > 0) {
      remarks.note(
          "Skipped " + Remarks.count(flat, "row") + " on which nothing traded (--skip-flat).");
    }
    if (!halted.isEmpty()) {
      remarks.note(
          "Skipped "
              + Remarks.count(halted.cardinality(), "row")
              + " in a trading halt; a return spans each halt.");
      for (Variable variable : variables) {
        if (!variable.halted.isEmpty()) {
          remarks.warn(Halts.describeRows(variable, variables.size() > 1));
        }
      }
    }
    int total = variables.get(0).block.size;
    if (size == 0) {
      throw remarks.refuse(
          "there are too few rows to give a return: "
              + Remarks.count(completeRows, "row")
              + " of "
              + total
              + " with every value"
              + (halted.isEmpty() ? "" : " outside trading halts (--keep-halts)")
              + shortest());
    }
    int lost = skipped - flat - halted.cardinality();
    if (lost > 2 && lost > total / 5) {
      remarks.warn(
          lost
              + " of "
              + total
              + " rows were skipped for a missing value or an unshared date"
              + shortest());
    }
  }

  /** Names the series that limits the others, if there are several. */
  private String shortest() {
    ToLongFunction<Variable> count =
        it -> Arrays.stream(it.values).filter(x -> !Double.isNaN(x)).count();
    Variable least = Collections.min(variables, Comparator.comparingLong(count));
    return variables.size() == 1
        ? ""
        : "; the shortest series is "
            + least.source
            + ", with "
            + Remarks.count((int) count.applyAsLong(least), "value");
  }

  Variable variable(int v) {
    return variables.get(v);
  }

  int skipped() {
    return skipped;
  }

  /** Returns the row of variable {@code v}'s block at which an observation ends. */
  int endRow(int v, int observation) {
    return rows[v][ends[observation]];
  }

  /** Returns the time of the first row that was used, as text. */
  String firstLabel(boolean intraday) {
    int row = Math.max(0, rows[0][starts[0]]);
    return Nanos.text(variables.get(0).block.times[row], intraday);
  }

  /** Returns values that go with variable {@code v}'s rows, at the end of each observation. */
  double[] atEnds(int v, double[] values) {
    return gather(v, values, ends, size);
  }

  /** Returns the same on the rows where every variable has a value. */
  double[] atLevels(int v, double[] values) {
    return gather(v, values, complete, completeRows);
  }

  /** Returns the observations of as many variables as there are names. */
  Frame observations(List<String> names) {
    double[][] columns = new double[names.size()][];
    for (int v = 0; v < columns.length; v++) {
      Variable variable = variables.get(v);
      columns[v] = variable.input == Input.PRICES ? logReturns(v) : atEnds(v, variable.values);
      if (variable.regressor && variable.input == Input.RETURNS) {
        addGaps(v, columns[v]);
      }
    }
    return new Frame(names, columns, times(ends, size), null);
  }

  Frame levels(List<String> names) {
    double[][] columns = new double[names.size()][];
    for (int v = 0; v < columns.length; v++) {
      columns[v] = atLevels(v, variables.get(v).values);
    }
    return new Frame(names, columns, times(complete, completeRows), offsets());
  }

  private double[] logReturns(int v) {
    double[] prices = variables.get(v).values;
    double[] returns = new double[size];
    for (int t = 0; t < size; t++) {
      double from = prices[rows[v][starts[t]]];
      double to = prices[rows[v][ends[t]]];
      double value = Math.log(to / from);
      returns[t] = Double.isFinite(value) ? value : Math.log(to) - Math.log(from);
    }
    return returns;
  }

  private void addGaps(int v, double[] returns) {
    Variable variable = variables.get(v);
    for (int t = 0; t < size; t++) {
      for (int row = rows[v][starts[t]] + 1; row < rows[v][ends[t]]; row++) {
        if (!Double.isNaN(variable.values[row])) {
          returns[t] += variable.values[row];
          remarks.note("Regressors in returns were summed over gaps in the prices.");
        }
      }
    }
  }

  private double[] gather(int v, double[] values, int[] joined, int count) {
    if (count == values.length) {
      return values;
    }
    double[] gathered = new double[count];
    for (int t = 0; t < count; t++) {
      gathered[t] = values[rows[v][joined[t]]];
    }
    return gathered;
  }

  private long @Nullable [] times(int[] joined, int count) {
    Block block = variables.get(0).block;
    if (!block.dated) {
      return null;
    }
    long[] times = count == block.size ? block.times : new long[count];
    for (int t = 0; count < block.size && t < count; t++) {
      times[t] = block.times[rows[0][joined[t]]];
    }
    return times;
  }

  private int @Nullable [] offsets() {
    int[] all = variables.get(0).block.offsets;
    if (all == null || all.length == completeRows) {
      return all;
    }
    int[] offsets = new int[completeRows];
    Arrays.setAll(offsets, t -> all[rows[0][complete[t]]]);
    return offsets;
  }

  /** Warns of a gap or a change of spacing. A halt has its own warning, so it is not a gap. */
  void checkSpacing() {
    int[] checked =
        halted.isEmpty()
            ? complete
            : IntStream.concat(
                    Arrays.stream(complete, 0, completeRows),
                    halted.stream().filter(k -> rows[0][k] >= 0))
                .sorted()
                .toArray();
    long[] times = times(checked, halted.isEmpty() ? completeRows : checked.length);
    if (times != null) {
      int[] lines = variables.get(0).block.lines;
      new Spacing(times)
          .fault(t -> remarks.place(lines[rows[0][checked[t]]]))
          .ifPresent(remarks::warn);
    }
  }
}
