package org.nsvt.studies.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.nsvt.studies.rolling.Markets.NSVT;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nsvt.api.InvalidInputException;
import org.nsvt.studies.rolling.Column;
import org.nsvt.studies.rolling.Markets;
import org.nsvt.studies.rolling.ReturnTable;
import org.nsvt.studies.rolling.SerialisingRunner;
import org.nsvt.studies.rolling.Windows;

class PortfoliosTest {
  private static final Markets MARKET = Markets.daily(401, 4, 2);
  private static final Portfolios STUDY =
      Portfolios.of(NSVT.estimator().order(1), Windows.ofRows(200).step(50)).extra(10);

  @Test
  void runsThePapersProtocolOnIntradayPrices() {
    Markets market = Markets.byMinute(23, 2, 11);
    PortfolioResult result =
        Portfolios.of(NSVT.estimator().method("clem").order(1).intercept(false), Windows.paper())
            .asInPaper()
            .run(NSVT, market.paperBars());
    assertThat(result.periods()).hasSize(15);
    List<LocalDateTime> closes =
        market.times().stream()
            .filter(time -> time.getHour() == 15 && time.getMinute() == 30)
            .toList();
    for (Period period : result.periods()) {
      assertThat(
              List.of(
                  period.training().size(), period.selection().size(), period.evaluation().size()))
          .containsExactly(720, 1080, 360);
      assertThat(period.betas()).hasSize(6).allMatch(Betas::fitted);
      assertThat(period.allocations()).hasSize(33);
      int day = period.training().index();
      for (BetaMethod method : BetaMethod.values()) {
        // A holder earns the nights too, and the objective adds daily returns from close to close.
        Allocation allocation = period.allocation(method, "F0");
        double earned = 0;
        double objective = 0;
        for (int i = 0; i < 2; i++) {
          double weight = allocation.weights().get(i);
          earned +=
              weight
                  * (market.price(i, closes.get(day + 7)) / market.price(i, closes.get(day + 5))
                      - 1);
          for (int d = day; d < day + 6; d++) {
            LocalDateTime start = d == 0 ? closes.get(0).minusHours(6) : closes.get(d - 1);
            objective += weight * (market.price(i, closes.get(d)) / market.price(i, start) - 1);
          }
        }
        assertThat(allocation.evaluationReturn()).isCloseTo(earned, within(1e-10));
        assertThat(allocation.trainingReturn()).isCloseTo(objective, within(1e-10));
      }
    }
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("overlap"));
  }

  @Test
  void betasAreInReturnUnitsSoANeutralPortfolioIsTrulyNeutral() {
    PortfolioResult result = STUDY.allFactors(true).twoSided(true).run(NSVT, MARKET.table());
    assertThat(result.portfolios()).containsExactly(Allocation.ALL_FACTORS);
    for (Period period : result.periods()) {
      for (Betas betas : period.betas()) {
        assertThat(betas.values().get(1))
            .isCloseTo(Markets.beta(result.stocks().indexOf(betas.stock()), 1), within(0.15));
      }
      for (Allocation allocation : period.allocations()) {
        assertThat(allocation.exposures())
            .hasSize(2)
            .allMatch(exposure -> Math.abs(exposure) < 1e-4 + 1e-10);
        assertThat(
                IntStream.range(0, 4)
                    .mapToDouble(i -> allocation.weights().get(i) * Markets.beta(i, 1))
                    .sum())
            .isCloseTo(0, within(0.3));
      }
    }
  }

  @Test
  void nothingLooksAhead() {
    List<Period> before = STUDY.run(NSVT, MARKET.table()).periods();
    // The second window's weights are chosen on the price of row 260.
    List<Period> after =
        STUDY.run(NSVT, MARKET.changedAfter(MARKET.times().get(260)).table()).periods();
    assertThat(after.get(0)).isEqualTo(before.get(0));
    assertThat(after.get(1))
        .usingRecursiveComparison()
        .ignoringFields("allocations.evaluationReturn")
        .isEqualTo(before.get(1));
    assertThat(after.get(1).allocations()).isNotEqualTo(before.get(1).allocations());
    assertThat(after.get(2).betas()).isNotEqualTo(before.get(2).betas());
    // Betas do not even see the extra rows.
    assertThat(
            STUDY
                .run(NSVT, MARKET.changedAfter(MARKET.times().get(250)).table())
                .periods()
                .get(1)
                .betas())
        .isEqualTo(before.get(1).betas());
  }

  @Test
  void nothingLooksAheadWithinTheDay() {
    Markets market = Markets.byMinute(8, 2, 2);
    Portfolios study = Portfolios.of(NSVT.estimator(), Windows.paper()).asInPaper();
    Period before = study.run(NSVT, market.paperBars()).periods().get(0);
    Period after =
        study
            .run(NSVT, market.changedAfter(LocalDateTime.parse("2019-06-10T15:30")).paperBars())
            .periods()
            .get(0);
    assertThat(after)
        .usingRecursiveComparison()
        .ignoringFields("allocations.evaluationReturn")
        .isEqualTo(before);
    assertThat(after).isNotEqualTo(before);
  }

  @Test
  void givesTheSameBitsOnAnyRunner() {
    assertThat(STUDY.run(SerialisingRunner.nsvt(), MARKET.table()).periods())
        .isEqualTo(STUDY.run(NSVT, MARKET.table()).periods());
  }

  @Test
  void anInfeasibleWindowHasNoReturnAndNamesTheBoundItNeeds() {
    ReturnTable two = ReturnTable.of(MARKET.stocks().subList(0, 2), MARKET.factors());
    PortfolioResult result = STUDY.maxWeight(1).run(NSVT, two);
    Allocation allocation = result.periods().get(0).allocation(BetaMethod.NSVT, "F0");
    assertThat(allocation.status()).isEqualTo(Allocation.Status.INFEASIBLE);
    assertThat(allocation.evaluationReturn()).isNull();
    assertThat(result.performance().get(0))
        .isEqualTo(new Performance(BetaMethod.NSVT, "F0", 0, 0, 3, 0, null, null, 0, null));
    Function<Double, Allocation> under =
        bound ->
            STUDY
                .twoSided(true)
                .maxWeight(bound)
                .run(NSVT, two)
                .periods()
                .get(0)
                .allocation(BetaMethod.NSVT, "F0");
    assertThat(under.apply(allocation.leastBound() * 0.9999).status())
        .isEqualTo(Allocation.Status.INFEASIBLE);
    assertThat(under.apply(allocation.leastBound() * 1.01).status())
        .isEqualTo(Allocation.Status.INTERIOR);
  }

  @Test
  void aStockWithoutBetasGetsNoWeight() {
    double[] flat = new double[401];
    Arrays.fill(flat, 5);
    List<Column> stocks = new ArrayList<>(MARKET.stocks());
    stocks.add(0, Column.prices("flat", flat));
    Portfolios study = STUDY.maxWeight(2);
    Allocation with =
        study
            .run(NSVT, ReturnTable.of(stocks, MARKET.factors()))
            .periods()
            .get(0)
            .allocations()
            .get(0);
    Allocation without = study.run(NSVT, MARKET.table()).periods().get(0).allocations().get(0);
    assertThat(with.weights()).startsWith(0.0).endsWith(without.weights().toArray(Double[]::new));
    assertThat(with.status()).isEqualTo(Allocation.Status.AT_BOUND);
    assertThat(with.reason()).contains("flat");
    assertThat(
            study.run(NSVT, ReturnTable.of(stocks.subList(0, 2), MARKET.factors())).performance())
        .allMatch(row -> row.failed() == 3);
  }

  @Test
  void simplePercentagesEarnWhatTheirPricesDo() {
    List<Column> percent =
        MARKET.stocks().stream()
            .map(stock ->
                Column.returns(
                    stock.name(),
                    IntStream.rangeClosed(0, 400)
                        .mapToDouble(
                            t -> 100 * (stock.values()[t] / stock.values()[Math.max(0, t - 1)] - 1))
                        .toArray()))
            .toList();
    ReturnTable table = ReturnTable.of(percent, MARKET.factors());
    Portfolios study = STUDY.methods(List.of(BetaMethod.RIDGE)).delta(1e4);
    assertThat(
            study
                .returnType(ReturnType.SIMPLE_PERCENT)
                .run(NSVT, table)
                .performance()
                .get(0)
                .meanReturn())
        .isCloseTo(
            study.run(NSVT, MARKET.table()).performance().get(0).meanReturn(), within(1e-12));
    assertThatThrownBy(() -> study.run(NSVT, table)).hasMessageContaining("cannot be log returns");
  }

  @Test
  void refusesSettingsThatCannotWork() {
    assertThatThrownBy(() -> STUDY.maxWeight(0.2).run(NSVT, MARKET.table()))
        .hasMessageContaining("at least 0.25");
    assertThatThrownBy(() -> STUDY.hold(191).run(NSVT, MARKET.table()))
        .hasMessageContaining("201 more");
    assertThatThrownBy(() -> STUDY.run(NSVT, ReturnTable.of(MARKET.stocks(), List.of())))
        .hasMessageContaining("one factor");
    assertThatThrownBy(() -> STUDY.delta(Double.NaN)).isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> STUDY.penalty(PenalisedRegression.LASSO, 0))
        .isInstanceOf(InvalidInputException.class);
  }
}
