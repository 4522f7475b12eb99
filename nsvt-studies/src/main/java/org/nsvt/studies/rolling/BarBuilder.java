package org.nsvt.studies.rolling;

import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Gathers rows into bars in one pass, so that nothing later can reach an earlier bar. */
final class BarBuilder {
  private final List<Column> columns;
  private final int responses;
  private final Track[] tracks;
  private final List<LocalDateTime> ends = new ArrayList<>();
  private @Nullable OffsetDateTime current;
  private @Nullable OffsetDateTime previous;

  /** One column's state, and what it has given so far. */
  private static final class Track {
    final Column column;
    final DoubleStream.Builder returns = DoubleStream.builder();
    final DoubleStream.Builder skipped = DoubleStream.builder();

    /** Today's last price or value, or the sum of the returns in this bar; NaN if there is none. */
    double now = Double.NaN;

    double atBarStart = Double.NaN;
    double atLastReturn = Double.NaN;
    double unused;

    Track(Column column) {
      this.column = column;
    }

    void add(double value) {
      if (!Double.isNaN(value)) {
        now = column.kind() == Column.Kind.RETURNS && !Double.isNaN(now) ? now + value : value;
        atBarStart = Double.isNaN(atBarStart) ? value : atBarStart;
      }
    }

    void skip(double value) {
      unused += column.kind() == Column.Kind.RETURNS && !Double.isNaN(value) ? value : 0;
    }

    double result() {
      return switch (column.kind()) {
        case PRICES -> Math.log(now / atBarStart);
        case RETURNS -> Double.isNaN(now) ? 0 : now;
        case VALUES -> now;
      };
    }

    void close(boolean kept) {
      if (kept) {
        returns.add(result());
        boolean priced = column.kind() == Column.Kind.PRICES && !Double.isNaN(atLastReturn);
        skipped.add(priced ? Math.log(atBarStart / atLastReturn) : unused);
        atLastReturn = now;
        unused = 0;
      } else {
        skip(now);
      }
      atBarStart = now;
      now = column.kind() == Column.Kind.RETURNS ? Double.NaN : now;
    }
  }

  BarBuilder(List<Column> columns, int responses) {
    this.columns = columns;
    this.responses = responses;
    this.tracks = columns.stream().map(Track::new).toArray(Track[]::new);
  }

  /** Takes a row that belongs to the bar with this end. */
  void add(int row, OffsetDateTime end) {
    if (current == null || !end.isEqual(current)) {
      closeBar();
      if (previous == null || !previous.toLocalDate().equals(end.toLocalDate())) {
        previous = null;
        for (Track track : tracks) {
          track.now = Double.NaN;
          track.atBarStart = Double.NaN;
        }
      }
    }
    current = end;
    for (Track track : tracks) {
      track.add(track.column.values()[row]);
    }
  }

  /** Takes a row outside the trading hours, whose returns a holder still earns. */
  void skip(int row) {
    closeBar();
    for (Track track : tracks) {
      track.skip(track.column.values()[row]);
    }
  }

  Optional<ReturnTable> build() {
    closeBar();
    if (ends.isEmpty()) {
      return Optional.empty();
    }
    double[][] returns = new double[tracks.length][];
    double[][] skipped = new double[responses][];
    Arrays.setAll(returns, j -> tracks[j].returns.build().toArray());
    Arrays.setAll(skipped, j -> tracks[j].skipped.build().toArray());
    return Optional.of(new ReturnTable(columns, responses, returns, skipped, new Timeline(ends)));
  }

  private void closeBar() {
    if (current == null) {
      return;
    }
    // A day's first moment only sets its opening prices: as a return it would hold the night.
    boolean kept = previous != null;
    for (Track track : tracks) {
      kept &= !Double.isNaN(track.result());
    }
    for (Track track : tracks) {
      track.close(kept);
    }
    if (kept) {
      ends.add(current.toLocalDateTime());
    }
    previous = current;
    current = null;
  }
}
