package org.nsvt.studies.backtest;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.nsvt.api.Series;

/**
 * The scored returns, cut into runs of {@code horizon} that do not overlap. A remainder is left.
 */
record Periods(int train, int horizon, int count) implements Serializable {
  static Periods of(Series data, int train, int horizon) {
    return new Periods(train, horizon, (data.size() - train) / horizon);
  }

  /** Returns how many periods start before a row. */
  int before(int row) {
    return Math.min(count, (row - train + horizon - 1) / horizon);
  }

  int start(int period) {
    return train + period * horizon;
  }

  double sum(Series data, int period) {
    double sum = data.response(start(period));
    for (int h = 1; h < horizon; h++) {
      sum += data.response(start(period) + h);
    }
    return sum;
  }

  double[] sums(Series data) {
    return IntStream.range(0, count).mapToDouble(period -> sum(data, period)).toArray();
  }
}
