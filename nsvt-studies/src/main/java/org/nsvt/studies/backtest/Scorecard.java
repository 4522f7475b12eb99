package org.nsvt.studies.backtest;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** How one forecaster did. Arrays are copies with one value per scored day. Immutable. */
public final class Scorecard {
  private final Contender contender;
  private final List<Refit> fits;
  private final Days days;
  private final List<Tail> tails;

  Scorecard(
      Contender contender, List<Refit> fits, double[] returns, List<Double> levels, Days days) {
    this.contender = contender;
    this.fits = fits;
    this.days = days;
    this.tails =
        IntStream.range(0, levels.size())
            .mapToObj(k ->
                new Tail(
                    levels.get(k), returns, days.pit(), days.valueAtRisk()[k], days.shortfall()[k]))
            .toList();
  }

  /** Returns the model in words, or a baseline's name, such as {@code GJR-t}. */
  public String name() {
    return contender.name();
  }

  /** Returns what its columns start with in a table of days, which for the model is nothing. */
  public String columnPrefix() {
    return contender.key();
  }

  /** Returns its fits, in time order. */
  public List<Refit> fits() {
    return fits;
  }

  /** Says whether every fit converged. */
  public boolean converged() {
    return fits.stream().allMatch(Refit::converged);
  }

  /** Returns the log of the forecast density at the return that followed, in the data's units. */
  public double[] logScores() {
    return days.logScores().clone();
  }

  /** Returns the mean of {@link #logScores}. Higher is better. */
  public double meanLogScore() {
    return Arrays.stream(days.logScores()).average().orElseThrow();
  }

  /** Returns the forecast probability of a return at most as large as the one that followed. */
  public double[] pit() {
    return days.pit().clone();
  }

  /** Returns the lower tail at each level. */
  public List<Tail> tails() {
    return tails;
  }

  List<String> warnings() {
    return days.warnings();
  }
}
