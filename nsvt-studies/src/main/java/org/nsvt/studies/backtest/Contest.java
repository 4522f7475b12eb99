package org.nsvt.studies.backtest;

import java.util.Arrays;
import java.util.Optional;
import org.nsvt.TestResult;

/** The model's log scores against those of one baseline. Positive values favour the model. */
public final class Contest {
  private final Scorecard baseline;
  private final double[] differences;

  Contest(Scorecard model, Scorecard baseline) {
    this.baseline = baseline;
    this.differences = model.logScores();
    double[] theirs = baseline.logScores();
    Arrays.setAll(differences, day -> differences[day] - theirs[day]);
  }

  /** Returns the baseline. */
  public Scorecard baseline() {
    return baseline;
  }

  /** Returns the model's mean log score less the baseline's. */
  public double meanDifference() {
    return Arrays.stream(differences).average().orElseThrow();
  }

  /** Returns the sum of the differences in log score, up to and including each scored day. */
  public double[] cumulativeDifferences() {
    double[] sums = differences.clone();
    for (int day = 1; day < sums.length; day++) {
      sums[day] += sums[day - 1];
    }
    return sums;
  }

  /** Returns {@link ForecastTests#dieboldMariano} for the differences. */
  public Optional<TestResult> dieboldMariano() {
    return ForecastTests.dieboldMariano(differences);
  }
}
