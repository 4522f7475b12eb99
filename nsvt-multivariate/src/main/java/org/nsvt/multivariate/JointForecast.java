package org.nsvt.multivariate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nsvt.Risk;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Limits;
import org.nsvt.multivariate.internal.NamedValues;
import org.nsvt.multivariate.internal.Panel;
import org.nsvt.multivariate.internal.Symmetric;
import org.nsvt.multivariate.internal.filter.Covariates;
import org.nsvt.multivariate.internal.filter.JointFilter;
import org.nsvt.multivariate.internal.filter.JointLaw;

/** The laws of the next rows, given the past. Estimates are taken as known. Immutable. */
public final class JointForecast {
  private static final int MAX_HORIZON = 250;

  /** The most entries in all the matrices of a forecast. */
  private static final int MAX_ENTRIES = 10_000_000;

  /** Half the draws behind a portfolio's risk, times the series; and the most and fewest. */
  private static final int PAIRS_TIMES_SERIES = 1 << 21;

  private static final int MOST_PAIRS = 1 << 17;
  private static final int FEWEST_PAIRS = 1 << 14;

  private final List<String> series;
  private final double[] weights;
  private final int origin;
  private final List<Step> steps = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** One future row. Arrays are copies in the order of the series, and in the data's units. */
  public static final class Step {
    private final int step;
    private final double[] means;
    private final double[] variances;
    private final double[][] correlation;
    private final double[] minimumVarianceWeights;
    private final List<Risk> risk;

    private Step(int step, JointLaw law, List<Risk> risk) {
      this.step = step;
      this.means = law.means();
      this.variances = IntStream.range(0, means.length).mapToDouble(law::variance).toArray();
      this.correlation = law.correlation();
      this.minimumVarianceWeights = law.minimumVarianceWeights();
      this.risk = List.copyOf(risk);
    }

    /** Returns how many rows ahead it is, from 1. */
    public int step() {
      return step;
    }

    /** Returns the mean of each return. */
    public double[] means() {
      return means.clone();
    }

    /** Returns the variance of each return, which is infinite if it has none. */
    public double[] variances() {
      return variances.clone();
    }

    /** Returns the covariances, which are positive definite, unless a variance is infinite. */
    public Optional<double[][]> covariance() {
      return Arrays.stream(variances).allMatch(Double::isFinite)
          ? Optional.of(
              Symmetric.of(
                  means.length,
                  (i, j) -> correlation[i][j] * Math.sqrt(variances[i] * variances[j])))
          : Optional.empty();
    }

    /** Returns the correlations of the returns, which for a copula differ a little from its own. */
    public double[][] correlation() {
      return Symmetric.copy(correlation);
    }

    /** Returns the weights that sum to 1 and have the least variance. They may be negative. */
    public double[] minimumVarianceWeights() {
      return minimumVarianceWeights.clone();
    }

    /**
     * Returns the lower tails of the portfolio's simple return over this one step, as a fraction.
     */
    public List<Risk> risk() {
      return risk;
    }
  }

  JointForecast(
      JointModel model,
      Panel history,
      int horizon,
      Portfolio portfolio,
      Map<String, double[]> future) {
    this.series = model.series();
    this.weights = portfolio.weights(series);
    portfolio.checkUnits(history);
    this.origin = history.rows();
    int width = series.size();
    Limits.check("horizon", horizon, 1, Math.min(MAX_HORIZON, MAX_ENTRIES / (width * width)));
    int lags = model.spec().ar();
    if (lags > 0 && horizon > 1) {
      throw new InvalidInputException(
          "several series with lags in their means are forecast one step only, but the horizon was "
              + horizon);
    }
    JointFilter filter = model.start(history);
    List<Covariates> ahead =
        model.covariates(history.continued(model.spec(), model.regressorNames(), horizon, future));
    filter.absorb(lags, history.rows());
    int pairs = Math.max(FEWEST_PAIRS, Math.min(MOST_PAIRS, PAIRS_TIMES_SERIES / width));
    for (int step = 1; step <= horizon; step++) {
      JointLaw law = filter.predict(step, ahead, lags + step - 1);
      steps.add(new Step(step, law, portfolio.risk(law, weights, pairs)));
    }
    warnings.addAll(portfolio.warnings(history));
    List<String> heavy =
        IntStream.range(0, width)
            .filter(i -> steps.stream().anyMatch(step -> Double.isInfinite(step.variances[i])))
            .mapToObj(series::get)
            .toList();
    if (!heavy.isEmpty()) {
      warnings.add(
          "The tails of "
              + NamedValues.few(heavy)
              + " are too heavy for a variance, so there is no covariance matrix. The correlations and the minimum-variance weights leave out the far tails.");
    }
    if (horizon > 1 && filter.approximatesLaterSteps()) {
      warnings.add(
          "Beyond step 1 each series' own law is exact, but their correlation is approximate: it is taken to follow its expected path.");
    }
  }

  /** Returns the names of the series. */
  public List<String> series() {
    return series;
  }

  /** Returns the portfolio's weight on each. */
  public double[] weights() {
    return weights.clone();
  }

  /** Returns the number of rows that the forecast follows. */
  public int origin() {
    return origin;
  }

  /** Returns the steps in order. */
  public List<Step> steps() {
    return List.copyOf(steps);
  }

  /** Returns why any value is absent or approximate, or could mislead. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
