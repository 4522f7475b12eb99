package org.nsvt.io.internal.returns;

import org.nsvt.io.Input;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.internal.columns.Variable;
import org.nsvt.io.internal.text.Names;
import org.nsvt.io.internal.text.Remarks;

/** Warns of returns that can be fitted but will mislead. */
final class ReturnChecks {
  private static final double MANY_ZEROS = 0.1;

  /** Just short of a two-for-one split, which a day's trading can blur. */
  private static final double LARGE_JUMP = Math.log(1.8);

  /** A three-for-two split is within reach of a crash, so it must be met closely. */
  private static final double THREE_FOR_TWO = Math.log(1.5);

  /** A bonus share for every ten is the smallest that can stand out. */
  private static final double SMALL_JUMP = Math.log(1.09);

  private static final int NEIGHBOURS = 10;

  private final Alignment alignment;
  private final int index;
  private final Variable variable;
  private final double[] returns;
  private final Remarks remarks;
  private double typical = Double.NaN;

  ReturnChecks(Alignment alignment, int index, double[] returns, Remarks remarks) {
    this.alignment = alignment;
    this.index = index;
    this.variable = alignment.variable(index);
    this.returns = returns;
    this.remarks = remarks;
  }

  void run(ReadOptions options) {
    int zeros = 0;
    int largest = 0;
    for (int t = 0; t < returns.length; t++) {
      zeros += returns[t] == 0 ? 1 : 0;
      largest = Math.abs(returns[t]) > Math.abs(returns[largest]) ? t : largest;
    }
    if (!variable.regressor && zeros > 2 && zeros >= MANY_ZEROS * returns.length) {
      remarks.warn(
          Math.round(100.0 * zeros / returns.length)
              + "% of the returns of "
              + variable.source
              + " are exactly zero, which distorts the tails and the volatility; "
              + (options.skipFlat()
                  ? ""
                  : "if nothing traded on those rows, drop them with --skip-flat, and otherwise ")
              + "use longer intervals");
    }
    double size = Math.abs(returns[largest]);
    if (variable.input == Input.RETURNS && size >= 50 && typical() > 0 && size > 1000 * typical()) {
      remarks.warn(
          variable.source
              + " is "
              + Remarks.number(returns[largest])
              + where(largest)
              + ", over 1000 times its usual size; if that marks a missing value, empty the cell");
    } else if (variable.input != Input.VALUES && size > SMALL_JUMP) {
      warnOfSplits();
    }
  }

  private void warnOfSplits() {
    int worst = -1;
    int count = 0;
    for (int t = 0; t < returns.length; t++) {
      if (Math.abs(returns[t]) > SMALL_JUMP && isLikeSplit(t)) {
        worst = worst < 0 || Math.abs(returns[t]) > Math.abs(returns[worst]) ? t : worst;
        count++;
      }
    }
    if (worst < 0) {
      return;
    }
    double jump = returns[worst];
    String move =
        variable.input == Input.PRICES
            ? (jump < 0 ? " falls" : " rises")
                + " by a factor of "
                + Remarks.number(Math.rint(100 * Math.exp(Math.abs(jump))) / 100)
            : " is " + Remarks.number(jump);
    remarks.warn(
        variable.source
            + move
            + where(worst)
            + (count > 1 ? " (and jumps " + Remarks.count(count - 1, "more time") + ")" : "")
            + ", far beyond its usual moves; if that is a split or a typing error, use adjusted prices, or correct it");
  }

  /**
   * A crash stirs up the days around it, and a split does not. The smaller it is, the more it must
   * stand out.
   */
  private boolean isLikeSplit(int t) {
    double size = Math.abs(returns[t]);
    if (variable.input != Input.PRICES) {
      // Only returns that are fractions say how far the price moved.
      return returns[t] < -0.3 && typical() < 0.03 && size > 25 * Math.max(typical(), around(t));
    }
    if (size <= 10 * typical()) {
      return false;
    }
    boolean unadjusted = Names.rank(variable.field) == Names.CLOSE;
    if (size > LARGE_JUMP || (unadjusted && Math.abs(size - THREE_FOR_TWO) < 0.03)) {
      return true;
    }
    // Reverse splits are by two or more, so a smaller rise is more likely news.
    double times = returns[t] > 0 || size < Math.log(1.22) ? 25 : size < Math.log(1.55) ? 15 : 10;
    return typical() > 0 && size > times * Math.max(typical(), around(t));
  }

  /** Returns the root mean square of the neighbours, less one that undoes a typing error. */
  private double around(int t) {
    double sum = 0;
    int count = 0;
    for (int s = Math.max(0, t - NEIGHBOURS);
        s < Math.min(returns.length, t + NEIGHBOURS + 1);
        s++) {
      if (s != t) {
        boolean undoes =
            Math.abs(s - t) == 1 && Math.abs(returns[s] + returns[t]) < 0.15 * Math.abs(returns[t]);
        sum += undoes ? 0 : returns[s] * returns[s];
        count++;
      }
    }
    return count < NEIGHBOURS ? Double.POSITIVE_INFINITY : Math.sqrt(sum / count);
  }

  private double typical() {
    typical = Double.isNaN(typical) ? new Shape(returns).typicalSize() : typical;
    return typical;
  }

  private String where(int t) {
    return " at " + remarks.place(variable.block.lines[alignment.endRow(index, t)]);
  }
}
