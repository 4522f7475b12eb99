package org.nsvt.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.nsvt.Nsvt;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.RandomStream;
import org.nsvt.core.RandomStreams;
import org.nsvt.multivariate.JointFit;
import org.nsvt.multivariate.JointFitter;
import org.nsvt.studies.rolling.Column;
import org.nsvt.studies.rolling.ReturnTable;

/** The time of a copula fit beside that of the univariate fits within it, and its memory. */
final class JointFitComparison {
  private static final int ROWS = 2_500;
  private static final int WARM_UP_SERIES = 26;

  private JointFitComparison() {}

  /** Prints a line for each number of series. */
  static void run(List<String> sizes) {
    if (sizes.isEmpty() || !sizes.stream().allMatch(size -> size.matches("\\d{1,4}"))) {
      throw new InvalidInputException("copula needs numbers of series, as in: copula 50 500");
    }
    Nsvt nsvt = Nsvt.create();
    JointFitter.of(nsvt, "copula").fit(simulated(WARM_UP_SERIES));
    System.out.println("Series  Univariate fits (s)  Whole fit (s)  Ratio  Peak heap (MB)");
    for (int size : sizes.stream().map(Integer::valueOf).toList()) {
      ReturnTable data = simulated(size);
      double[] ownFits = new double[2];
      Nsvt timed =
          nsvt.withProgress((task, done, total) -> {
            if (task.equals("series")) {
              ownFits[done == 0 ? 0 : 1] = seconds();
            }
          });
      heap().forEach(MemoryPoolMXBean::resetPeakUsage);
      double start = seconds();
      JointFit fit = JointFitter.of(timed, "copula").fit(data);
      double whole = seconds() - start;
      System.out.printf(
          Locale.ROOT,
          "%6d  %19.1f  %13.1f  %5.2f  %14d%s%n",
          size,
          ownFits[1] - ownFits[0],
          whole,
          whole / (ownFits[1] - ownFits[0]),
          heap().stream().mapToLong(pool -> pool.getPeakUsage().getUsed()).sum() >> 20,
          fit.converged() ? "" : "  (NOT converged)");
    }
  }

  /**
   * Returns log-normal volatilities with t shocks, which share a factor whose weight drifts. The
   * copula's own simulation would factor a matrix for each row, and take longer than the fit.
   */
  private static ReturnTable simulated(int size) {
    RandomStream random = RandomStreams.of(1, 0);
    double[][] returns = new double[size][ROWS];
    double[] states = new double[size];
    double drift = 0;
    for (int t = 0; t < ROWS; t++) {
      drift = 0.99 * drift + 0.08 * random.normal();
      double correlation = 1 / (1 + Math.exp(0.5 - drift));
      double factor = Math.sqrt(correlation) * random.normal();
      double scale = Math.sqrt(3 / random.gamma(4));
      for (int i = 0; i < size; i++) {
        states[i] = 0.97 * states[i] + 0.18 * random.normal();
        double shock = scale * (factor + Math.sqrt(1 - correlation) * random.normal());
        returns[i][t] = 0.01 * Math.exp(states[i] / 2) * shock;
      }
    }
    List<Column> columns = new ArrayList<>();
    for (double[] column : returns) {
      columns.add(Column.returns("S" + columns.size(), column));
    }
    return ReturnTable.of(columns, List.of());
  }

  private static List<MemoryPoolMXBean> heap() {
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .toList();
  }

  private static double seconds() {
    return System.nanoTime() / 1e9;
  }
}
