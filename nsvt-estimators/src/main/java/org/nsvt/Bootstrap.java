package org.nsvt;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.correlation.Covariance;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.Components;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Job;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Parameter;
import org.nsvt.api.Series;
import org.nsvt.core.RandomStreams;
import org.nsvt.core.internal.StandardNormal;

/**
 * A parametric bootstrap: series simulated from the fitted model with the same regressors, each
 * fitted again in full. Its statistics need at least two replicates that succeeded.
 */
public final class Bootstrap {
  private final Map<String, Column> columns = new LinkedHashMap<>();
  private final SortedMap<Integer, String> failures = new TreeMap<>();
  private final int requested;
  private final double confidence;
  private int succeeded;

  private static final class Column {
    final Estimate estimate;
    final Parameter parameter;
    final double[] values;
    int atEdge;

    Column(Estimate estimate, Parameter parameter, int capacity) {
      this.estimate = estimate;
      this.parameter = parameter;
      this.values = new double[capacity];
    }
  }

  private record Replicate(List<Estimate> estimates, @Nullable String failure)
      implements Serializable {}

  private record Refits(
      Fitter fitter, Map<String, Double> values, Series template, long seed, int size)
      implements Job<Replicate> {
    @Override
    public IntFunction<Replicate> prepare(Components components) {
      Nsvt nsvt = Nsvt.of(components);
      SvModel model = nsvt.model(fitter.spec(), values, template.regressorNames());
      Fitter attached = fitter.on(nsvt);
      return index -> {
        try {
          Fit fit = attached.fit(model.simulate(template, RandomStreams.of(seed, index)).series());
          return new Replicate(fit.estimates(), fit.converged() ? null : "it did not converge");
        } catch (InvalidInputException | NumericalException e) {
          return new Replicate(List.of(), e.getMessage());
        }
      };
    }
  }

  private Bootstrap(int requested, double confidence) {
    this.requested = requested;
    this.confidence = confidence;
  }

  static Bootstrap run(
      Nsvt nsvt,
      Fitter refit,
      SvModel fitted,
      Series data,
      List<Estimate> estimates,
      List<Parameter> declared,
      FitSettings settings) {
    Bootstrap bootstrap = new Bootstrap(settings.replicates, settings.confidence);
    for (int k = 0; k < estimates.size(); k++) {
      if (estimates.get(k).isFree()) {
        bootstrap.columns.put(
            estimates.get(k).name(),
            new Column(estimates.get(k), declared.get(k), settings.replicates));
      }
    }
    nsvt.run(
        "bootstrap",
        new Refits(refit, fitted.values(), data, settings.seed, settings.replicates),
        bootstrap::add);
    return bootstrap;
  }

  /** Returns the number of replicates that were run. */
  public int requested() {
    return requested;
  }

  /** Returns the number that converged, on which all statistics rest. */
  public int succeeded() {
    return succeeded;
  }

  /** Returns why each of the others failed, by the index of the replicate. */
  public SortedMap<Integer, String> failures() {
    return Collections.unmodifiableSortedMap(failures);
  }

  /** Returns the names of the coefficients and parameters that were estimated again. */
  public List<String> names() {
    return List.copyOf(columns.keySet());
  }

  /** Returns the estimates of one of them, in the order of the replicates that succeeded. */
  public double[] replicates(String name) {
    return Arrays.copyOf(column(name).values, succeeded);
  }

  /** Returns the standard deviation of its replicates. */
  public double stdError(String name) {
    return Math.sqrt(StatUtils.variance(enough(name)));
  }

  /** Returns the central quantiles of its replicates. */
  public Interval percentileInterval(String name) {
    Percentile percentile = new Percentile();
    percentile.setData(enough(name));
    return new Interval(
        percentile.evaluate(50 * (1 - confidence)), percentile.evaluate(50 * (1 + confidence)));
  }

  /** Returns its estimate plus and minus a normal quantile of standard errors, cut to its range. */
  public Interval normalInterval(String name) {
    Column column = column(name);
    double reach = StandardNormal.quantile((1 + confidence) / 2) * stdError(name);
    double value = column.estimate.value();
    return new Interval(
        Math.max(column.parameter.lower(), value - reach),
        Math.min(column.parameter.upper(), value + reach));
  }

  double[][] covariance() {
    double[][] values = names().stream().map(this::enough).toArray(double[][]::new);
    double[][] matrix = new double[values.length][values.length];
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < values.length; j++) {
        matrix[i][j] = new Covariance().covariance(values[i], values[j]);
      }
    }
    return matrix;
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!failures.isEmpty()) {
      warnings.add(
          failures.size()
              + " of "
              + requested
              + " bootstrap replicates failed and are left out"
              + (succeeded < 2 ? ", so there are no standard errors" : "")
              + ". The first failed because "
              + failures.get(failures.firstKey())
              + ".");
    }
    columns.forEach((name, column) -> {
      if (column.atEdge > 0) {
        warnings.add(
            name
                + " is at the edge of its range in "
                + column.atEdge
                + " of "
                + succeeded
                + " bootstrap replicates, so its percentile interval says more than its standard error.");
      }
    });
    return warnings;
  }

  private void add(Replicate replicate, int index) {
    if (replicate.failure() != null) {
      failures.put(index, replicate.failure());
      return;
    }
    for (Estimate estimate : replicate.estimates()) {
      Column column = columns.get(estimate.name());
      if (column != null) {
        column.values[succeeded] = estimate.value();
        column.atEdge += estimate.status() == Estimate.Status.AT_EDGE ? 1 : 0;
      }
    }
    succeeded++;
  }

  private double[] enough(String name) {
    if (succeeded < 2) {
      throw new NumericalException(
          "only " + succeeded + " of " + requested + " bootstrap replicates succeeded");
    }
    return replicates(name);
  }

  private Column column(String name) {
    Column column = columns.get(name);
    if (column == null) {
      throw new InvalidInputException(
          "'" + name + "' was not bootstrapped; these were: " + String.join(", ", names()));
    }
    return column;
  }
}
