package org.nsvt.multivariate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nsvt.Risk;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Limits;
import org.nsvt.api.Parameter;
import org.nsvt.multivariate.internal.NamedValues;
import org.nsvt.multivariate.internal.Panel;
import org.nsvt.multivariate.internal.filter.JointLaw;
import org.nsvt.multivariate.internal.filter.PortfolioRisk;
import org.nsvt.studies.portfolio.ReturnType;

/**
 * Holdings whose risk is wanted. Its return is the weighted sum of the series' simple returns, as a
 * fraction, and what the weights leave is cash that earns nothing. Immutable.
 */
public final class Portfolio {
  /** The rise at which a forecast return is cut, since e^y has no mean if y has a power tail. */
  private static final double LARGEST_RISE = 10;

  /** Returns with a larger standard deviation are more likely in percent. */
  private static final double IMPLAUSIBLE_VOLATILITY = 0.25;

  /** Further out, too few draws land in the tail. */
  private static final double SMALLEST_LEVEL = 1e-5;

  /** With a return of this size in the data, a smaller standard deviation suggests percent. */
  private static final double IMPLAUSIBLE_RETURN = 1;

  private static final double SUSPECT_VOLATILITY = 0.1;

  // Weights beyond these are amounts or percentages, and not leverage.
  private static final double MAX_NET_EXPOSURE = 10;
  private static final double MAX_GROSS_EXPOSURE = 50;

  private static final int MAX_LEVELS = 20;

  /** Empty for equal weights. */
  private final Map<String, Double> weights;

  /** Null until it is stated. */
  private final @Nullable ReturnType type;

  private final List<Double> levels;

  private Portfolio(Map<String, Double> weights, @Nullable ReturnType type, List<Double> levels) {
    this.weights = weights;
    this.type = type;
    this.levels = levels;
  }

  /** Returns the portfolio that holds as much of every series. */
  public static Portfolio equalWeights() {
    return new Portfolio(Map.of(), null, List.of(0.01, 0.05));
  }

  /**
   * Returns the portfolio with these fractions of its capital by series. A series that is not named
   * has none.
   *
   * @throws InvalidInputException if they are so large that they must be amounts or percentages
   */
  public static Portfolio of(Map<String, Double> weights) {
    weights.forEach((name, weight) -> Parameter.real("the weight of " + name, 0).check(weight));
    if (weights.values().stream().allMatch(weight -> weight == 0)) {
      throw new InvalidInputException("a portfolio needs a weight that is not zero");
    }
    double net = weights.values().stream().mapToDouble(weight -> weight).sum();
    double gross = weights.values().stream().mapToDouble(Math::abs).sum();
    if (Math.abs(net) > MAX_NET_EXPOSURE || gross > MAX_GROSS_EXPOSURE) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "weights are fractions of the capital, such as 0.6 and 0.4, but these sum to %,.1f (%,.1f in absolute value); divide amounts by the capital, or percentages by 100",
              net,
              gross));
    }
    Portfolio equal = equalWeights();
    return new Portfolio(new TreeMap<>(weights), equal.type, equal.levels);
  }

  /**
   * Says what the series' returns are. The default is log returns, as prices give, unless they are
   * so large that they may be in percent: such data are rejected.
   */
  public Portfolio withReturnType(ReturnType returns) {
    return new Portfolio(weights, returns, levels);
  }

  /** Sets the probabilities of the lower tails. The default is 1% and 5%. */
  public Portfolio withLevels(List<Double> probabilities) {
    Limits.check("the number of levels", probabilities.size(), 1, MAX_LEVELS);
    probabilities.forEach(
        Parameter.between("a portfolio's level", SMALLEST_LEVEL, 1 - SMALLEST_LEVEL, 0.5)::check);
    return new Portfolio(weights, type, probabilities.stream().distinct().toList());
  }

  /** Returns the probabilities of the lower tails. */
  public List<Double> levels() {
    return levels;
  }

  /**
   * Returns the weight of each of these series. Names match in any letter case.
   *
   * @throws InvalidInputException if the portfolio holds another
   */
  public double[] weights(List<String> series) {
    double[] ordered = new double[series.size()];
    Arrays.fill(ordered, weights.isEmpty() ? 1.0 / ordered.length : 0);
    Set<Integer> named = new HashSet<>();
    weights.forEach((name, weight) -> {
      int at = JointModel.position(series, name);
      if (!named.add(at)) {
        throw new InvalidInputException("the weight of " + series.get(at) + " is given twice");
      }
      ordered[at] = weight;
    });
    return ordered;
  }

  /** Returns the simple return of holdings, from the series' returns. */
  double earned(double[] holdings, double[] returns) {
    return IntStream.range(0, returns.length)
        .mapToDouble(i -> holdings[i] * simple(returns[i]))
        .sum();
  }

  /** Returns the lower tails under a law, from twice this many draws. */
  List<Risk> risk(JointLaw law, double[] holdings, int pairs) {
    return PortfolioRisk.of(law, holdings, y -> Math.min(LARGEST_RISE, simple(y)), levels, pairs);
  }

  /** Returns what may mislead about its risk on these data. */
  List<String> warnings(Panel panel) {
    List<String> warnings = new ArrayList<>();
    double[] holdings = weights(panel.names());
    double total = Arrays.stream(holdings).sum();
    if (Math.abs(total - 1) > 1e-6) {
      warnings.add(
          "The weights sum to " + (float) total + ", not 1; the rest is cash that earns nothing.");
    }
    if (isLog() && Arrays.stream(holdings).anyMatch(weight -> weight < 0)) {
      warnings.add(
          "A short position can lose without bound, so the expected shortfall counts a rise of more than 1,000% in one step as 1,000%.");
    }
    return warnings;
  }

  /** Rejects returns that may be in percent, unless their type has been stated. */
  void checkUnits(Panel panel) {
    List<String> large =
        IntStream.range(0, panel.width())
            .filter(i -> type == null && mayBeInPercent(panel.series().get(i).response()))
            .mapToObj(panel.names()::get)
            .toList();
    if (!large.isEmpty()) {
      throw new InvalidInputException(
          "the returns of "
              + NamedValues.few(large)
              + " are very large for fractions, and a portfolio's risk depends on their units; give --return-type log-percent or simple-percent, or log or simple if they are fractions");
    }
  }

  private static boolean mayBeInPercent(double[] returns) {
    DoubleSummaryStatistics sizes = Arrays.stream(returns).map(Math::abs).summaryStatistics();
    return sizes.getAverage() * Math.sqrt(Math.PI / 2)
        > (sizes.getMax() > IMPLAUSIBLE_RETURN ? SUSPECT_VOLATILITY : IMPLAUSIBLE_VOLATILITY);
  }

  ReturnType returnType() {
    return type == null ? ReturnType.LOG : type;
  }

  private double simple(double value) {
    return isLog() ? Math.exp(unit() * value) - 1 : unit() * value;
  }

  private boolean isLog() {
    return type != ReturnType.SIMPLE && type != ReturnType.SIMPLE_PERCENT;
  }

  private double unit() {
    return type == ReturnType.LOG_PERCENT || type == ReturnType.SIMPLE_PERCENT ? 0.01 : 1;
  }
}
