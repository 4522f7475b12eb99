package org.nsvt.multivariate.internal.filter;

import org.nsvt.api.NoiseLaw;
import org.nsvt.core.internal.NormalScores;

/** The law of each element of a copula's vector, to and from normal scores. Not thread-safe. */
public final class Marginal {
  private final NoiseLaw law;
  private final NormalScores scores;
  private final ScoreCurve curve;

  /** Tabulates a law. */
  public Marginal(NoiseLaw law) {
    this.law = law;
    this.scores = new NormalScores(law);
    this.curve = new ScoreCurve(scores::score, 0, 1);
  }

  /** Returns the law. */
  public NoiseLaw law() {
    return law;
  }

  /** Returns the element that has this normal score: the table's, after one Newton step. */
  public double atScore(double score) {
    double guess = curve.at(score);
    return guess - (scores.score(guess) - score) / scores.slope(guess);
  }

  double score(double element) {
    return scores.score(element);
  }
}
