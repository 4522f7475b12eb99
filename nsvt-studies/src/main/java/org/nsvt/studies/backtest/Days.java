package org.nsvt.studies.backtest;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.nsvt.Risk;

/** The forecasts of one contender over consecutive periods. Risk is by level and then by period. */
record Days(
    double[] logScores,
    double[] pit,
    double[][] valueAtRisk,
    double[][] shortfall,
    List<String> warnings)
    implements Serializable {
  static Days blank(int days, int levels) {
    return new Days(
        new double[days],
        new double[days],
        new double[levels][days],
        new double[levels][days],
        new ArrayList<>());
  }

  void set(
      int day,
      double logScore,
      double probability,
      List<Double> levels,
      DoubleFunction<Risk> tail) {
    logScores[day] = logScore;
    pit[day] = probability;
    for (int level = 0; level < levels.size(); level++) {
      Risk risk = tail.apply(levels.get(level));
      valueAtRisk[level][day] = risk.valueAtRisk();
      shortfall[level][day] = risk.expectedShortfall();
    }
  }

  void copyInto(Days whole, int offset) {
    int days = logScores.length;
    System.arraycopy(logScores, 0, whole.logScores, offset, days);
    System.arraycopy(pit, 0, whole.pit, offset, days);
    for (int level = 0; level < valueAtRisk.length; level++) {
      System.arraycopy(valueAtRisk[level], 0, whole.valueAtRisk[level], offset, days);
      System.arraycopy(shortfall[level], 0, whole.shortfall[level], offset, days);
    }
    warnings.stream().filter(it -> !whole.warnings.contains(it)).forEach(whole.warnings::add);
  }
}
