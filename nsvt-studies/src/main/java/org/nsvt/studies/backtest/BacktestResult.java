package org.nsvt.studies.backtest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.nsvt.Fitter;
import org.nsvt.api.Series;

/**
 * Everything that a backtest found. Day 0 is the return at index {@link #train}. At a {@link
 * #horizon} beyond 1, each "day" is a run of that many returns, and its return is their sum.
 * Immutable.
 */
public final class BacktestResult {
  /** With fewer expected hits, the χ² and normal laws are poor guides to the tests of a tail. */
  private static final int FEW_HITS = 5;

  private final Map<String, String> settings;
  private final List<Fitter> fitters;
  private final OptionalInt refitEvery;
  private final Periods periods;
  private final int observations;
  private final boolean hasRegressors;
  private final double[] returns;
  private final List<Scorecard> scorecards;

  BacktestResult(
      Map<String, String> settings,
      List<Fitter> fitters,
      OptionalInt refitEvery,
      Periods periods,
      Series data,
      List<Scorecard> scorecards) {
    Map<String, String> all = new LinkedHashMap<>(settings);
    if (periods.horizon() > 1) {
      all.put("horizon", Integer.toString(periods.horizon()));
    }
    this.settings = Collections.unmodifiableMap(all);
    this.fitters = fitters;
    this.refitEvery = refitEvery;
    this.periods = periods;
    this.observations = data.size();
    this.hasRegressors =
        !data.regressorNames().isEmpty() || !data.varianceRegressorNames().isEmpty();
    this.returns = periods.sums(data);
    this.scorecards = List.copyOf(scorecards);
  }

  /** Returns every setting that bears on the result, by the name of its command-line option. */
  public Map<String, String> settings() {
    return settings;
  }

  /** Returns the settings of each fit of the model, or of the first member of a pool. */
  public Fitter fitter() {
    return fitters.get(0);
  }

  /** Returns the settings of the model, or of each member of a pool. */
  public List<Fitter> fitters() {
    return fitters;
  }

  /** Returns how many returns each forecast is for. */
  public int horizon() {
    return periods.horizon();
  }

  /** Returns the length of the whole series. */
  public int observations() {
    return observations;
  }

  /** Returns the number of returns between fits, or nothing if there was only the first fit. */
  public OptionalInt refitEvery() {
    return refitEvery;
  }

  /** Returns the number of returns in the first fit, which is the index of the first one scored. */
  public int train() {
    return periods.train();
  }

  /** Returns the number of returns that were scored. */
  public int days() {
    return returns.length;
  }

  /** Returns a copy of the returns that were scored. */
  public double[] returns() {
    return returns.clone();
  }

  /** Returns how the model did. */
  public Scorecard model() {
    return scorecards.get(0);
  }

  /** Returns how the model did, and then each baseline: by default GARCH-t and GJR-t. */
  public List<Scorecard> scorecards() {
    return scorecards;
  }

  /** Returns the model against each baseline. */
  public List<Contest> contests() {
    return scorecards.stream().skip(1).map(baseline -> new Contest(model(), baseline)).toList();
  }

  /** Says whether every fit of the model and of the baselines converged. */
  public boolean converged() {
    return scorecards.stream().allMatch(Scorecard::converged);
  }

  /** Returns what a reader should know, and why any value is absent, in whole sentences. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Scorecard card : scorecards) {
      addFitWarnings(card, warnings);
      card.warnings().forEach(warning -> warnings.add(card.name() + ": " + warning));
      card.tails().forEach(tail -> addTailWarnings(card, tail, warnings));
    }
    for (Tail tail : model().tails()) {
      if (tail.expectedHits() < FEW_HITS) {
        warnings.add(
            "Fewer than "
                + FEW_HITS
                + " hits are expected at level "
                + tail.level()
                + ", so the p-values of its tests are rough.");
      }
    }
    if (contests().stream().anyMatch(contest -> contest.dieboldMariano().isEmpty())) {
      warnings.add(
          "The Diebold-Mariano test needs "
              + ForecastTests.FEWEST_DAYS
              + " scored days whose differences are not all equal.");
    }
    if (horizon() > 1 && hasRegressors) {
      warnings.add(
          "Each forecast takes the regressors of all its "
              + horizon()
              + " returns as known. It is a true forecast only if they were known that far ahead.");
    }
    return List.copyOf(warnings);
  }

  /** Each distinct warning of the fits that converged comes once, and the other fits together. */
  private static void addFitWarnings(Scorecard card, List<String> warnings) {
    Map<String, List<Refit>> affected = new LinkedHashMap<>();
    List<Refit> unconverged = card.fits().stream().filter(fit -> !fit.converged()).toList();
    if (!unconverged.isEmpty()) {
      affected.put(String.join(" ", unconverged.get(0).warnings()), unconverged);
    }
    for (Refit fit : card.fits()) {
      if (fit.converged()) {
        fit.warnings().forEach(w -> affected.computeIfAbsent(w, key -> new ArrayList<>()).add(fit));
      }
    }
    affected.forEach((warning, fits) ->
        warnings.add(
            card.name()
                + (card.fits().size() == 1
                    ? ": "
                    : ", in "
                        + fits.size()
                        + " of "
                        + card.fits().size()
                        + " fits, first on "
                        + fits.get(0).observations()
                        + " returns: ")
                + warning));
  }

  private static void addTailWarnings(Scorecard card, Tail tail, List<String> warnings) {
    String subject = card.name() + " at level " + tail.level() + ": ";
    if (tail.hitCount() == 0) {
      warnings.add(
          subject + "no hit, so no Christoffersen test, depth test or realised shortfall.");
    } else if (tail.independence().isEmpty()) {
      warnings.add(subject + "Christoffersen's tests need a hit and a miss before the last day.");
    }
    if (Arrays.stream(tail.expectedShortfall()).anyMatch(Double::isInfinite)) {
      warnings.add(subject + "the fitted tails are too heavy for an expected shortfall to exist.");
    }
  }
}
