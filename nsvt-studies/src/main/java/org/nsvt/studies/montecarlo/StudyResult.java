package org.nsvt.studies.montecarlo;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.nsvt.Fitter;
import org.nsvt.api.ModelSpec;

/** Everything that a Monte Carlo study found. Immutable. */
public final class StudyResult {
  private final Design design;
  private final List<Outcome> outcomes;
  private final int resumedRuns;

  StudyResult(Design design, List<Run> runs, int resumedRuns) {
    this.design = design;
    this.resumedRuns = resumedRuns;
    List<Outcome> all = new ArrayList<>();
    for (int c = 0; c < design.cells().size(); c++) {
      List<Run> ofCell = runs.subList(c * design.runs(), (c + 1) * design.runs());
      for (int e = 0; e < design.candidates().size(); e++) {
        int candidate = e;
        all.add(
            new Outcome(
                design,
                design.cells().get(c),
                design.candidates().get(e).label(),
                ofCell.stream().map(run -> run.attempts().get(candidate)).toList()));
      }
    }
    this.outcomes = List.copyOf(all);
  }

  /** Returns the model that was simulated and fitted. */
  public ModelSpec spec() {
    return design.spec();
  }

  /** Returns every setting that bears on the result, the seed included, as text. */
  public Map<String, String> settings() {
    return design.settings();
  }

  /** Returns the settings of the first estimator. The others differ only in method and order. */
  public Fitter fitter() {
    return design.fitter();
  }

  /** Returns the seed of the samples. */
  public long seed() {
    return design.seed();
  }

  /** Returns the coverage that the intervals claim. */
  public double confidence() {
    return design.fitter().confidence();
  }

  /** Returns the cells. The sample size varies fastest, and the number of regressors slowest. */
  public List<Cell> cells() {
    return design.cells();
  }

  /** Returns the labels of the estimators. */
  public List<String> estimators() {
    return design.candidates().stream().map(Candidate::label).toList();
  }

  /** Returns the number of samples in each cell. */
  public int runs() {
    return design.runs();
  }

  /** Returns the outcome of each estimator in the first cell, then in the second, and so on. */
  public List<Outcome> outcomes() {
    return outcomes;
  }

  /** Returns a summary for each estimator and, within it, each sample size. */
  public List<Overview> overview() {
    List<Overview> rows = new ArrayList<>();
    for (String estimator : estimators()) {
      outcomes.stream()
          .filter(outcome -> outcome.estimator().equals(estimator))
          .collect(Collectors.groupingBy(o -> o.cell().n(), TreeMap::new, Collectors.toList()))
          .forEach((n, group) -> rows.add(Overview.of(group)));
    }
    return List.copyOf(rows);
  }

  /** Returns the number of fits that were tried. */
  public int fits() {
    return outcomes.size() * runs();
  }

  /** Returns the number of fits that were refused or did not converge. */
  public int failures() {
    return outcomes.stream().mapToInt(outcome -> outcome.failures().size()).sum();
  }

  /** Returns the number of samples whose fits were read from a checkpoint. */
  public int resumedRuns() {
    return resumedRuns;
  }

  /** Returns what a reader of the results should know, in whole sentences. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    outcomes.stream()
        .filter(outcome -> !outcome.failures().isEmpty())
        .findFirst()
        .ifPresent(outcome -> warnings.add(failureWarning(outcome)));
    Map<String, Integer> edges = new LinkedHashMap<>();
    outcomes.stream()
        .flatMap(outcome -> outcome.accuracies().stream())
        .filter(accuracy -> accuracy.atEdge() > 0)
        .forEach(accuracy -> edges.merge(accuracy.name(), accuracy.atEdge(), Integer::sum));
    edges.forEach((name, count) ->
        warnings.add(
            name
                + " is at the edge of its range in "
                + count
                + " of "
                + fits()
                + " fits. In those cells its quartiles say more than its mean, bias and RMSE."));
    return List.copyOf(warnings);
  }

  private String failureWarning(Outcome first) {
    int run = first.failures().firstKey();
    return failures()
        + " of "
        + fits()
        + " fits failed. They count as misses in the coverage and are left out of the other statistics. The first is run "
        + run
        + " of "
        + first.estimator()
        + " at "
        + first.cell()
        + ": "
        + first.failures().get(run)
        + ".";
  }
}
