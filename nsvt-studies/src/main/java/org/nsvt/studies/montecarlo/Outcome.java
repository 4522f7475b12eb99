package org.nsvt.studies.montecarlo;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nsvt.StandardErrors;
import org.nsvt.api.InvalidInputException;

/**
 * What one estimator did in one cell. Arrays are copies with one value for each run that succeeded,
 * in the order of {@link #succeededRuns}. Immutable.
 */
public final class Outcome {
  private final Cell cell;
  private final String estimator;
  private final Map<String, Double> truth;
  private final List<String> names;
  private final List<Attempt> attempts;
  private final List<Attempt> succeeded;
  private final boolean intervalsWanted;

  Outcome(Design design, Cell cell, String estimator, List<Attempt> attempts) {
    this.cell = cell;
    this.estimator = estimator;
    this.truth = Population.truth(cell, design.seed());
    this.names = List.copyOf(truth.keySet());
    this.attempts = attempts;
    this.succeeded = attempts.stream().filter(Attempt::succeeded).toList();
    this.intervalsWanted = design.fitter().standardErrors() != StandardErrors.NONE;
  }

  /** Returns the point of the grid. */
  public Cell cell() {
    return cell;
  }

  /** Returns the estimator's label, such as {@code cl:1}. */
  public String estimator() {
    return estimator;
  }

  /** Returns every true value by name: those of the cell, then the regressors' slopes. */
  public Map<String, Double> truth() {
    return truth;
  }

  /** Returns the number of samples. */
  public int runs() {
    return attempts.size();
  }

  /** Returns the numbers, from 1, of the runs whose fit converged. */
  public int[] succeededRuns() {
    return IntStream.rangeClosed(1, runs()).filter(r -> attempts.get(r - 1).succeeded()).toArray();
  }

  /** Returns why each of the other runs failed, by its number from 1. */
  public SortedMap<Integer, String> failures() {
    SortedMap<Integer, String> failures = new TreeMap<>();
    for (int run = 0; run < runs(); run++) {
      if (!attempts.get(run).succeeded()) {
        failures.put(run + 1, attempts.get(run).failure());
      }
    }
    return Collections.unmodifiableSortedMap(failures);
  }

  /** Returns the elapsed seconds of all its fits together, standard errors included. */
  public double seconds() {
    return attempts.stream().mapToDouble(Attempt::seconds).sum();
  }

  /** Returns the names of what it estimated: none that is fixed, and none if every run failed. */
  public List<String> estimatedNames() {
    return IntStream.range(0, names.size())
        .filter(k -> count(Attempt.ESTIMATED, k) > 0)
        .mapToObj(names::get)
        .toList();
  }

  /** Returns the estimates of one parameter or coefficient. */
  public double[] estimates(String name) {
    int k = indexOf(name);
    return succeeded.stream().mapToDouble(attempt -> attempt.values()[k]).toArray();
  }

  /** Returns the standard errors of those estimates. */
  public List<OptionalDouble> stdErrors(String name) {
    int k = indexOf(name);
    return succeeded.stream()
        .map(attempt -> attempt.stdErrors()[k])
        .map(error -> Double.isNaN(error) ? OptionalDouble.empty() : OptionalDouble.of(error))
        .toList();
  }

  /**
   * Returns D = ‖β̂ − β‖² / ‖β‖² of the paper's Section 4, over the slopes of the regressors. It is
   * empty if the cell has none.
   */
  public double[] slopeErrors() {
    if (cell.p() == 0) {
      return new double[0];
    }
    double[] values = truth.values().stream().mapToDouble(Double::doubleValue).toArray();
    double[] errors = new double[succeeded.size()];
    double norm = 0;
    for (int k = cell.values().size(); k < values.length; k++) {
      norm += values[k] * values[k];
      for (int run = 0; run < errors.length; run++) {
        errors[run] += Math.pow(succeeded.get(run).values()[k] - values[k], 2);
      }
    }
    for (int run = 0; run < errors.length; run++) {
      errors[run] /= norm;
    }
    return errors;
  }

  /** Returns the mean and quartiles of {@link #slopeErrors}, if there are any. */
  public Optional<Spread> slopeError() {
    return Spread.of(slopeErrors());
  }

  /** Returns the accuracy for each of {@link #estimatedNames}. */
  public List<Accuracy> accuracies() {
    return estimatedNames().stream().map(this::accuracy).toList();
  }

  /**
   * Returns the accuracy for one parameter or coefficient.
   *
   * @throws InvalidInputException if it is not one of {@link #estimatedNames}
   */
  public Accuracy accuracy(String name) {
    int k = indexOf(name);
    if (count(Attempt.ESTIMATED, k) == 0) {
      throw new InvalidInputException(estimator + " has no estimate of " + name + " at " + cell);
    }
    double[] stdErrors = stdErrors(name).stream().flatMapToDouble(OptionalDouble::stream).toArray();
    return new Accuracy(
        name,
        Objects.requireNonNull(truth.get(name)),
        Spread.of(estimates(name)).orElseThrow(),
        Math.sqrt(errors(name).map(error -> error * error).average().orElseThrow()),
        count(Attempt.AT_EDGE, k),
        intervalsWanted
            ? OptionalDouble.of((double) count(Attempt.COVERED, k) / runs())
            : OptionalDouble.empty(),
        runs() - stdErrors.length,
        Spread.of(stdErrors).stream().mapToDouble(Spread::median).findAny());
  }

  DoubleStream errors(String name) {
    double value = Objects.requireNonNull(truth.get(name));
    return Arrays.stream(estimates(name)).map(estimate -> estimate - value);
  }

  private int count(int mark, int k) {
    return (int) succeeded.stream().filter(attempt -> attempt.has(mark, k)).count();
  }

  private int indexOf(String name) {
    int k = names.indexOf(name);
    if (k < 0) {
      throw new InvalidInputException(
          "the cell has no '" + name + "'; it has " + String.join(", ", names));
    }
    return k;
  }
}
