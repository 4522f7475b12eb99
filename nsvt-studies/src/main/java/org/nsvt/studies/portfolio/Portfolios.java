package org.nsvt.studies.portfolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.hipparchus.stat.descriptive.rank.Median;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.StandardErrors;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Limits;
import org.nsvt.studies.rolling.Intraday;
import org.nsvt.studies.rolling.ReturnTable;
import org.nsvt.studies.rolling.Rolling;
import org.nsvt.studies.rolling.Window;
import org.nsvt.studies.rolling.Windows;

/**
 * A study of factor-neutral portfolios. In each window the stocks, a table's responses, are
 * regressed on the factors, its regressors, with every column standardised. Then, for each factor,
 * the weights w maximise the sum of the daily simple returns so far, subject to Σw = 1, Σwᵢβᵢ ≤ δ
 * and a bound on each weight. The portfolio is bought and held over the rows that follow.
 *
 * <p>Each method returns a changed copy, so an instance is immutable and thread-safe.
 */
public final class Portfolios {
  static final int LONGEST_PERIOD = 1_000_000_000;

  /** Beyond this the simplex method cannot resolve an exposure of δ. */
  private static final double LARGEST_WEIGHT = 1e4;

  /** No stock moves by this much on most rows. */
  private static final double IMPLAUSIBLE_RETURN = 0.25;

  /** Neutral weights for the paper's two stocks on the energy ETF are near ±50. */
  private static final double PAPER_BOUND = 100;

  private final PortfolioSettings settings;

  private Portfolios(PortfolioSettings settings) {
    this.settings = settings;
  }

  /** Returns a study whose NSVt betas come from this fitter, without standard errors. */
  public static Portfolios of(Fitter fitter, Windows training) {
    return new Portfolios(
        new PortfolioSettings(Rolling.of(fitter.standardErrors(StandardErrors.NONE), training)));
  }

  /**
   * Takes the paper's choices: 2 extra days, 2 to hold, and standardised betas. The paper names no
   * bound, and this sets ±100. It goes with {@link Windows#paper} and {@link Intraday#paper}.
   */
  public Portfolios asInPaper() {
    return extra(2).hold(2).standardisedBetas(true).maxWeight(PAPER_BOUND);
  }

  /**
   * Sets how many rows or days after the training window also count in the objective; 0 by default.
   */
  public Portfolios extra(int length) {
    return with(s -> s.extra = Limits.check("the extra period", length, 0, LONGEST_PERIOD));
  }

  /**
   * Sets the rows or days of an evaluation period. The default is the step, so that none overlap.
   */
  public Portfolios hold(int length) {
    return with(s -> s.hold = Limits.check("the holding period", length, 1, LONGEST_PERIOD));
  }

  /** Sets the methods to compare. The default is all three. */
  public Portfolios methods(Collection<BetaMethod> chosen) {
    if (chosen.isEmpty()) {
      throw new InvalidInputException(
          "no method for betas was given; choose among nsvt, ridge, lasso");
    }
    return with(s -> s.methods = EnumSet.copyOf(chosen));
  }

  /** Fixes the penalty of ridge or the LASSO. By default it is chosen for each stock and window. */
  public Portfolios penalty(PenalisedRegression regression, double value) {
    BetaMethod method =
        regression == PenalisedRegression.RIDGE ? BetaMethod.RIDGE : BetaMethod.LASSO;
    return with(s -> s.penalties.put(method, PenalisedRegression.checkPenalty(value)));
  }

  /**
   * Chooses whether betas stay in standardised units, as in the paper. By default they are put back
   * in return units, since only then is Σwᵢβᵢ the portfolio's beta.
   */
  public Portfolios standardisedBetas(boolean on) {
    return with(s -> s.standardisedBetas = on);
  }

  /** Chooses one portfolio that is limited on all factors at once, in place of one for each. */
  public Portfolios allFactors(boolean on) {
    return with(s -> s.allFactors = on);
  }

  /** Chooses |Σwᵢβᵢ| ≤ δ. By default, as in the paper, a negative exposure may be of any size. */
  public Portfolios twoSided(boolean on) {
    return with(s -> s.twoSided = on);
  }

  /** Sets the limit δ ≥ 0 on an exposure. The default is the paper's 1e-4. */
  public Portfolios delta(double limit) {
    return with(s -> s.delta = inRange("delta", limit, 0, LARGEST_WEIGHT));
  }

  /** Sets the largest weight. The default is 10 over the number of stocks. */
  public Portfolios maxWeight(double bound) {
    return with(s -> s.maxWeight = inRange("the largest weight", bound, 0, LARGEST_WEIGHT));
  }

  /** Sets the smallest weight; 0 forbids short sales. The default is minus the largest. */
  public Portfolios minWeight(double bound) {
    return with(s -> s.minWeight = inRange("the smallest weight", bound, -LARGEST_WEIGHT, 0));
  }

  /** Says what the stocks' returns are. The default is log returns, which prices give. */
  public Portfolios returnType(ReturnType type) {
    return with(s -> s.returnType = type);
  }

  /**
   * Runs the study on the runner of {@code nsvt}, over the windows that have a whole evaluation
   * period. A window without a portfolio is flagged, and the run goes on.
   *
   * @throws InvalidInputException before any fit, if the settings or the table cannot work
   */
  public PortfolioResult run(Nsvt nsvt, ReturnTable table) {
    int stocks = table.responses().size();
    if (stocks < 2 || table.regressors().isEmpty()) {
      throw new InvalidInputException(
          "a portfolio needs at least two stocks and one factor, but there are "
              + stocks
              + " and "
              + table.regressors().size());
    }
    table.responses().forEach(stock -> checkReturns(table, stock));
    Map<String, String> description = settings.describe(nsvt, table);
    Windows windows = settings.rolling.windows();
    List<Window> training = windows.over(table, settings.extra + settings.hold);
    int longest = training.stream().mapToInt(Window::size).max().orElseThrow();
    if (settings.methods.contains(BetaMethod.NSVT)) {
      settings.rolling.suitedTo(nsvt, table).check(nsvt, table.regressors(), longest);
    }
    Limits.check(
        "the number of rows in a training window",
        longest,
        PenalisedRegression.FEWEST_ROWS,
        Integer.MAX_VALUE);
    List<Period> periods = new ArrayList<>();
    nsvt.run(
        "portfolios",
        new PeriodJob(settings, table, training),
        (period, index) -> periods.add(period));
    return new PortfolioResult(table, description, settings, periods, windows.limit().orElse(0));
  }

  /** Returns are compounded, so percentages or standardised values would give nonsense. */
  private void checkReturns(ReturnTable table, String stock) {
    ReturnType type = settings.returnType;
    double[] returns = table.heldReturns(stock, table.window(0, 0, table.size()));
    double typical = new Median().evaluate(Arrays.stream(returns).map(Math::abs).toArray());
    double worst = Arrays.stream(returns).min().orElseThrow();
    if (type.fraction(typical) > IMPLAUSIBLE_RETURN || Double.isNaN(type.toLog(worst))) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "the returns of %s cannot be %s returns: their median size is %.3g and the lowest is %.3g; give prices, or the right return type, such as simple-percent (standardised returns cannot be held)",
              stock,
              type,
              typical,
              worst));
    }
  }

  private static double inRange(String name, double value, double min, double max) {
    if (!(value >= min && value <= max)) {
      throw new InvalidInputException(
          name + " must be between " + (long) min + " and " + (long) max + " but was " + value);
    }
    return value;
  }

  private Portfolios with(Consumer<PortfolioSettings> change) {
    PortfolioSettings copy = settings.copy();
    change.accept(copy);
    return new Portfolios(copy);
  }
}
