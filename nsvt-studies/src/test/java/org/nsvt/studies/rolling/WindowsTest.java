package org.nsvt.studies.rolling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nsvt.api.InvalidInputException;

class WindowsTest {
  private static ReturnTable rows(int count) {
    return ReturnTable.of(List.of(Column.returns("y", new double[count])), List.of());
  }

  private static List<String> spans(List<Window> windows) {
    return windows.stream().map(window -> window.from() + "-" + window.to()).toList();
  }

  @Test
  void movesExpandsAndStops() {
    Windows windows = Windows.ofRows(4).step(3);
    assertThat(spans(windows.over(rows(10)))).containsExactly("0-4", "3-7", "6-10");
    assertThat(spans(windows.over(rows(9)))).containsExactly("0-4", "3-7");
    assertThat(spans(windows.over(rows(10), 1))).containsExactly("0-4", "3-7");
    assertThat(spans(windows.expanding(true).over(rows(12)))).containsExactly("0-4", "0-7", "0-10");
    assertThat(spans(windows.limit(1).over(rows(10)))).containsExactly("0-4");
    assertThat(spans(windows.step(Integer.MAX_VALUE).over(rows(10)))).containsExactly("0-4");
  }

  @Test
  void countsDaysOfAnyLength() {
    List<LocalDateTime> times =
        Stream.of(
                "07T10:00", "07T11:00", "07T12:00", "10T10:00", "11T10:00", "11T11:00", "14T10:00")
            .map(text -> LocalDateTime.parse("2019-06-" + text))
            .toList();
    ReturnTable table =
        ReturnTable.of(times, List.of(Column.returns("y", new double[7])), List.of());
    List<Window> windows = Windows.ofDays(2).over(table);
    assertThat(spans(windows)).containsExactly("0-4", "3-6", "4-7");
    assertThat(windows.get(1).start()).isEqualTo("2019-06-10 10:00:00");
    assertThat(windows.get(1).end()).isEqualTo("2019-06-11 11:00:00");
    assertThat(Windows.ofDays(2).rowAfter(table, windows.get(0), 1)).isEqualTo(6);
  }

  @Test
  void refusesWhatCannotBeCut() {
    assertThatThrownBy(() -> Windows.ofRows(11).over(rows(10)))
        .hasMessageContaining("needs 11 rows, but the returns cover 10");
    assertThatThrownBy(() -> Windows.ofDays(2).over(rows(10))).hasMessageContaining("need dates");
    assertThatThrownBy(() -> Windows.ofRows(5).step(0)).isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> ReturnTable.of(List.of(Column.prices("y", 1, 0)), List.of()))
        .hasMessageContaining("y must be positive");
  }
}
