package org.nsvt.multivariate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hipparchus.stat.StatUtils;
import org.nsvt.Risk;
import org.nsvt.TestResult;
import org.nsvt.internal.optimizer.Matrices;
import org.nsvt.multivariate.internal.Panel;
import org.nsvt.multivariate.internal.filter.JointFilter;
import org.nsvt.multivariate.internal.filter.JointLaw;
import org.nsvt.studies.backtest.ForecastTests;
import org.nsvt.studies.backtest.Refit;

/**
 * How one forecaster of several series did. Arrays are copies with one value per scored row, and a
 * portfolio's returns are simple ones, as fractions.
 */
public final class JointScorecard {
  /** Half the draws behind each row's value at risk. */
  private static final int PAIRS = 1 << 12;

  /** Where positions offset each other, less of the risk lies on the lattice. */
  private static final int HEDGED_PAIRS = 1 << 14;

  private final String name;
  private final Portfolio portfolio;
  private final double[] holdings;
  private final int train;
  private final List<Refit> fits = new ArrayList<>();
  private final double[] logScores;
  private final double[] portfolioReturns;
  private final double[] minimumVarianceReturns;
  private final List<Coverage> coverage = new ArrayList<>();

  /** The portfolio's lower tail at one level. A loss is negative. */
  public static final class Coverage {
    private final double level;
    private final double[] valueAtRisk;
    private final double[] expectedShortfall;
    private final boolean[] hits;

    private Coverage(double level, int days) {
      this.level = level;
      this.valueAtRisk = new double[days];
      this.expectedShortfall = new double[days];
      this.hits = new boolean[days];
    }

    /** Returns the probability of the tail. */
    public double level() {
      return level;
    }

    /** Returns the forecast quantile at that level. */
    public double[] valueAtRisk() {
      return valueAtRisk.clone();
    }

    /** Returns the forecast mean below that quantile. */
    public double[] expectedShortfall() {
      return expectedShortfall.clone();
    }

    /** Returns whether the portfolio's return fell below its value at risk. */
    public boolean[] hits() {
      return hits.clone();
    }

    /** Returns the number of hits. */
    public int hitCount() {
      return Matrices.indices(hits.length, day -> hits[day]).length;
    }

    /** Returns the number of hits that right forecasts would have on average. */
    public double expectedHits() {
      return level * hits.length;
    }

    /** Returns {@link ForecastTests#kupiec} for the hits. */
    public TestResult kupiec() {
      return ForecastTests.kupiec(hitCount(), hits.length, level);
    }

    /** Returns {@link ForecastTests#conditionalCoverage} for the hits. */
    public Optional<TestResult> conditionalCoverage() {
      return ForecastTests.conditionalCoverage(hits, level);
    }
  }

  JointScorecard(String name, Portfolio portfolio, Panel panel, int train) {
    this.name = name;
    this.portfolio = portfolio;
    this.holdings = portfolio.weights(panel.names());
    this.train = train;
    int days = panel.rows() - train;
    this.logScores = new double[days];
    this.portfolioReturns = new double[days];
    this.minimumVarianceReturns = new double[days];
    portfolio.levels().forEach(level -> coverage.add(new Coverage(level, days)));
  }

  /** Returns the forecaster's name. */
  public String name() {
    return name;
  }

  /** Returns its fits in order, each with the scalar parameters of the dependence. */
  public List<Refit> fits() {
    return List.copyOf(fits);
  }

  /** Says whether they all converged. */
  public boolean converged() {
    return fits.stream().allMatch(Refit::converged);
  }

  /** Returns the joint log predictive density of each row. */
  public double[] logScores() {
    return logScores.clone();
  }

  /** Returns their mean. */
  public double meanLogScore() {
    return Arrays.stream(logScores).average().orElseThrow();
  }

  /** Returns what the portfolio earned, which is the same for every forecaster. */
  public double[] portfolioReturns() {
    return portfolioReturns.clone();
  }

  /** Returns the portfolio's tails, one for each level. */
  public List<Coverage> coverage() {
    return List.copyOf(coverage);
  }

  /** Returns what this forecaster's minimum-variance weights earned, chosen anew for each row. */
  public double[] minimumVarianceReturns() {
    return minimumVarianceReturns.clone();
  }

  /** Returns the sample variance of those returns, if there are two or more. */
  public OptionalDouble realisedMinimumVariance() {
    return logScores.length < 2
        ? OptionalDouble.empty()
        : OptionalDouble.of(StatUtils.variance(minimumVarianceReturns));
  }

  void add(Refit fit) {
    fits.add(fit);
  }

  /** Forecasts row t, and then lets the filter take it in. */
  void score(JointFilter filter, int t, double[] returns) {
    int day = t - train;
    JointLaw law = filter.predict(t);
    portfolioReturns[day] = portfolio.earned(holdings, returns);
    minimumVarianceReturns[day] = portfolio.earned(law.minimumVarianceWeights(), returns);
    boolean hedged = Arrays.stream(holdings).anyMatch(weight -> weight < 0);
    List<Risk> risks = portfolio.risk(law, holdings, hedged ? HEDGED_PAIRS : PAIRS);
    for (int k = 0; k < risks.size(); k++) {
      Coverage tail = coverage.get(k);
      tail.valueAtRisk[day] = risks.get(k).valueAtRisk();
      tail.expectedShortfall[day] = risks.get(k).expectedShortfall();
      tail.hits[day] = portfolioReturns[day] < tail.valueAtRisk[day];
    }
    logScores[day] = filter.update(t);
  }
}
