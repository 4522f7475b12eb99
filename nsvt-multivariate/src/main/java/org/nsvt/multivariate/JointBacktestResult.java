package org.nsvt.multivariate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nsvt.TestResult;
import org.nsvt.studies.backtest.ForecastTests;

/** The result of a backtest of several series. Immutable. */
public final class JointBacktestResult {
  private final Map<String, String> settings;
  private final List<String> series;
  private final double[] weights;
  private final int train;
  private final JointScorecard model;
  private final JointScorecard rival;
  private final List<String> warnings;

  JointBacktestResult(
      Map<String, String> settings,
      List<String> series,
      double[] weights,
      int train,
      JointScorecard model,
      JointScorecard rival,
      List<String> warnings) {
    this.settings = settings;
    this.series = series;
    this.weights = weights;
    this.train = train;
    this.model = model;
    this.rival = rival;
    this.warnings = warnings.stream().distinct().toList();
  }

  /** Returns every setting that bears on the result, by the name of its command-line option. */
  public Map<String, String> settings() {
    return settings;
  }

  /** Returns the names of the series. */
  public List<String> series() {
    return series;
  }

  /** Returns the portfolio's weight on each. */
  public double[] weights() {
    return weights.clone();
  }

  /** Returns the number of rows in the first fit, and so the index of the first that is scored. */
  public int train() {
    return train;
  }

  /** Returns the number of rows that were scored. */
  public int days() {
    return model.logScores().length;
  }

  /** Returns how the model did. */
  public JointScorecard model() {
    return model;
  }

  /** Returns how DCC on GJR-t did. */
  public JointScorecard rival() {
    return rival;
  }

  /** Returns the model's log score less the rival's, for each row. */
  public double[] differences() {
    double[] ours = model.logScores();
    double[] theirs = rival.logScores();
    return IntStream.range(0, ours.length).mapToDouble(day -> ours[day] - theirs[day]).toArray();
  }

  /** Returns {@link ForecastTests#dieboldMariano} for those differences. */
  public Optional<TestResult> dieboldMariano() {
    return ForecastTests.dieboldMariano(differences());
  }

  /** Says whether every fit converged. */
  public boolean converged() {
    return model.converged() && rival.converged();
  }

  /** Returns what a reader of the result should know, in whole sentences. */
  public List<String> warnings() {
    return warnings;
  }
}
