package org.nsvt.studies.rolling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Series;

class IntradayTest {
  private static final Intraday FIVE_MINUTES =
      Intraday.everyRow()
          .bar(Duration.ofMinutes(5))
          .hours(LocalTime.of(10, 0), LocalTime.of(10, 22));
  private static final double GAP = Double.NaN;

  private static List<LocalDateTime> times(String... texts) {
    return Stream.of(texts).map(text -> LocalDateTime.parse("2019-06-0" + text)).toList();
  }

  private static Window all(ReturnTable table) {
    return table.window(0, 0, table.size());
  }

  private static void assertRatios(double[] returns, double... ratios) {
    assertThat(returns)
        .containsExactly(Arrays.stream(ratios).map(Math::log).toArray(), within(1e-14));
  }

  @Test
  void takesTheLastPriceAtOrBeforeEachEndAndSkipsTheNight() {
    ReturnTable table =
        FIVE_MINUTES.returns(
            times(
                "3T09:59",
                "3T10:00",
                "3T10:04",
                "3T10:05",
                "3T10:05:01",
                "3T10:20",
                "3T10:21",
                "4T10:01",
                "4T10:03"),
            List.of(Column.prices("y", 999, 10, 11, 12, 15, 18, 999, 36, 45)),
            List.of());
    assertRatios(table.series("y", all(table)).response(), 1.2, 1.25, 1.2, 1.25);
    assertRatios(table.heldReturns("y", all(table)), 1.2, 1.25, 1.2, 2.5);
    assertThat(IntStream.range(0, 4).mapToObj(table::label))
        .containsExactly(
            "2019-06-03 10:05:00",
            "2019-06-03 10:10:00",
            "2019-06-03 10:20:00",
            "2019-06-04 10:05:00");
  }

  @Test
  void carriesEachColumnOverItsOwnGapsButNotOverTheNight() {
    ReturnTable table =
        FIVE_MINUTES.returns(
            times(
                "3T10:00", "3T10:01", "3T10:04", "3T10:08", "4T10:00", "4T10:05", "4T10:06",
                "4T10:10"),
            List.of(Column.prices("y", 10, GAP, 20, 30, 60, 66, GAP, 33)),
            List.of(Column.prices("x", GAP, 4, 5, GAP, GAP, GAP, 50, 55)));
    Series series = table.series("y", all(table));
    assertRatios(series.response(), 2, 1.5, 0.5);
    assertRatios(series.regressor(0), 1.25, 1, 1.1);
    assertRatios(table.heldReturns("y", all(table)), 2, 1.5, 1.1);
  }

  @Test
  void sumsReturnsAndKeepsTheLastValue() {
    ReturnTable table =
        FIVE_MINUTES.returns(
            times("3T10:00", "3T10:02", "3T10:05", "3T11:00", "4T10:00", "4T10:05"),
            List.of(Column.returns("y", 1, 2, 4, 8, 16, 32)),
            List.of(new Column("x", Column.Kind.VALUES, new double[] {1, 2, 3, 4, 5, 6})));
    assertThat(table.series("y", all(table)).response()).containsExactly(6, 32);
    assertThat(table.series("y", all(table)).regressor(0)).containsExactly(3, 6);
    assertThat(table.heldReturns("y", all(table))[1]).isEqualTo(8 + 16 + 32);
  }

  @Test
  void givesThePapers720ReturnsInFourDays() {
    Markets market = Markets.byMinute(20, 1, 1);
    ReturnTable table = market.paperBars();
    assertThat(table.size()).isEqualTo(20 * 180);
    assertThat(Windows.paper().over(table)).hasSize(15).allMatch(window -> window.size() == 720);
    double[] returns = table.series("S0", all(table)).response();
    for (int t = 0; t < returns.length; t += 45) {
      LocalDateTime end = table.time(t).orElseThrow();
      assertThat(returns[t])
          .isEqualTo(Math.log(market.price(0, end) / market.price(0, end.minusMinutes(2))));
    }
    assertThat(Intraday.everyRow().returns(market.times(), market.stocks(), List.of()).size())
        .isEqualTo(20 * 420);
  }

  @Test
  void refusesDisorderAndEmptyHours() {
    List<Column> prices = List.of(Column.prices("y", 1, 2));
    assertThatThrownBy(() -> FIVE_MINUTES.returns(times("3T10:05", "3T10:00"), prices, List.of()))
        .hasMessageContaining("oldest first");
    assertThatThrownBy(() -> FIVE_MINUTES.returns(times("3T14:00", "3T14:05"), prices, List.of()))
        .hasMessageContaining("from 14:00 to 14:05");
    assertThatThrownBy(() -> FIVE_MINUTES.bar(Duration.ZERO))
        .isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> FIVE_MINUTES.hours(LocalTime.NOON, LocalTime.NOON))
        .isInstanceOf(InvalidInputException.class);
  }
}
