package org.nsvt.multivariate.internal.filter;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.nsvt.api.DependenceFilter;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.NumericalException;
import org.nsvt.api.RandomStream;

/**
 * The one filter of several series: their margins and their dependence, row by row. Simulation,
 * forecasts and backtests are all made of its steps. Not thread-safe.
 */
public final class JointFilter {
  private final List<String> names;
  private final List<Covariates> rows;
  private final List<Margin> margins;
  private final DependenceFilter dependence;
  private final double[] vector;
  private final double[] volatilities;

  /** Takes the parts, none of which has seen a row. */
  public JointFilter(
      List<String> names,
      List<Covariates> rows,
      List<Margin> margins,
      DependenceFilter dependence) {
    this.names = names;
    this.rows = rows;
    this.margins = margins;
    this.dependence = dependence;
    this.vector = new double[names.size()];
    this.volatilities = new double[names.size()];
  }

  /** Does work on one series, and names that series in any refusal or failure. */
  public static <T> T blaming(String series, Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidInputException e) {
      throw new InvalidInputException(series + ": " + e.getMessage(), e);
    } catch (NumericalException e) {
      NumericalException named = new NumericalException(series + ": " + e.getMessage());
      named.initCause(e);
      throw named;
    }
  }

  /** Returns the law of row t, which is the next. */
  public JointLaw predict(int t) {
    return predict(1, rows, t);
  }

  /** Returns the law of the row that is {@code steps} ahead, and is row t of other covariates. */
  public JointLaw predict(int steps, List<Covariates> future, int t) {
    return new JointLaw(
        names,
        dependence.predict(steps),
        future.stream().mapToDouble(one -> one.mean(t)).toArray(),
        IntStream.range(0, vector.length)
            .mapToObj(i -> margins.get(i).predict(steps, future.get(i).offset(t)))
            .toList());
  }

  /** Takes in row t, and returns its joint log predictive density. */
  public double update(int t) {
    double logJacobian = read(t);
    return logJacobian + dependence.update(vector);
  }

  /** Takes in the rows from {@code from} up to {@code to}, whose densities are not wanted. */
  public void absorb(int from, int to) {
    for (int t = from; t < to; t++) {
      read(t);
      dependence.absorb(vector);
    }
  }

  /** Draws row t, and takes it in. */
  public double[] draw(int t, RandomStream random) {
    double[] returns = predict(t).draw(random);
    for (int i = 0; i < returns.length; i++) {
      if (!Double.isFinite(returns[i])) {
        throw new NumericalException(
            "the simulated series "
                + names.get(i)
                + " overflows: its tails are too heavy, or its autoregression is explosive");
      }
      rows.get(i).replace(t, returns[i]);
    }
    absorb(t, t + 1);
    return returns;
  }

  /** Returns the matrix of the dependence's next vector. */
  public double[][] nextMatrix() {
    return dependence.predict(1).matrix();
  }

  /** Returns the last row's vector itself, not a copy. */
  public double[] vector() {
    return vector;
  }

  /** Returns the last row's {@link Margin.Reading#volatility} of a series. */
  public double volatility(int series) {
    return volatilities[series];
  }

  /** Says whether laws beyond the next are approximate. */
  public boolean approximatesLaterSteps() {
    return dependence.approximatesLaterSteps();
  }

  private double read(int t) {
    double logJacobian = 0;
    for (int i = 0; i < vector.length; i++) {
      Covariates row = rows.get(i);
      Margin margin = margins.get(i);
      Margin.Reading reading =
          blaming(
              names.get(i), () -> margin.update(row.residual(t), row.offset(t), row.logMeasure(t)));
      vector[i] = reading.element();
      volatilities[i] = reading.volatility();
      logJacobian += reading.logJacobian();
    }
    return logJacobian;
  }
}
