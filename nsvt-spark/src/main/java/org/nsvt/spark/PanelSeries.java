package org.nsvt.spark;

import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.Input;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.internal.returns.SeriesChecks;
import org.nsvt.io.internal.returns.Spacing;
import org.nsvt.io.internal.text.Names;
import org.nsvt.io.internal.text.Nanos;
import org.nsvt.io.internal.text.Numbers;
import org.nsvt.studies.rolling.Column;
import org.nsvt.studies.rolling.Intraday;
import org.nsvt.studies.rolling.ReturnTable;
import org.nsvt.studies.rolling.Window;

/**
 * The rows of one id, in time order. A row with a missing value is skipped. A bad value spoils the
 * windows that use it. A bad time, or one that is repeated with other values, spoils the series.
 */
final class PanelSeries {
  /** Takes the place of a bad value, in windows that are never fitted. */
  private static final double PLACEHOLDER = 1;

  private record Cells(double[] values, @Nullable String fault) {}

  private record Line(Moment time, double[] values, @Nullable String fault) {}

  private final PanelSettings settings;
  private final String id;
  private final List<String> variables;
  private final List<String> numberColumns;
  private final List<Line> lines = new ArrayList<>();

  /** The lines before the first return: one if any column holds prices. */
  private final int lead;

  private final ReturnTable table;
  private final int[] lineOfRow;
  private final List<String> doubts = new ArrayList<>();
  private int skipped;
  private int repeated;
  private int flat;

  /** Takes rows as {@link LongTable#select} gives them: id, time, variables, malformed line. */
  PanelSeries(PanelSettings settings, String id, Iterator<Row> rows) {
    this.settings = settings;
    this.id = id;
    this.variables = settings.variables();
    this.numberColumns = settings.numberColumns();
    this.lead = settings.inputs.containsValue(Input.PRICES) ? 1 : 0;
    read(rows);
    sortLines();
    checkResponse();
    List<Line> sound = lines.stream().filter(line -> line.fault() == null).toList();
    if (holdsPrices(0) && !settings.keepHalts) {
      removeHalts(sound);
    }
    List<Column> responses = List.of(column(0));
    List<Column> regressors = IntStream.range(1, variables.size()).mapToObj(this::column).toList();
    List<OffsetDateTime> clocks =
        lines.stream().flatMap(line -> Stream.ofNullable(line.time().clock())).toList();
    List<LocalDateTime> times = clocks.stream().map(OffsetDateTime::toLocalDateTime).toList();
    ReturnTable whole =
        times.isEmpty()
            ? ReturnTable.of(responses, regressors)
            : ReturnTable.of(times, responses, regressors);
    boolean dropNights = whole.intraday() && !settings.keepNights;
    ReturnTable returns =
        dropNights ? Intraday.everyRow().returnsWithOffsets(clocks, responses, regressors) : whole;
    this.lineOfRow =
        dropNights ? matchLines(returns, times) : IntStream.range(lead, lines.size()).toArray();
    this.table = withVarianceData(returns);
    doubt(sound, dropNights);
  }

  private void removeHalts(List<Line> validLines) {
    double[] prices = validLines.stream().mapToDouble(line -> line.values()[0]).toArray();
    Set<Line> halted = Collections.newSetFromMap(new IdentityHashMap<>());
    SeriesChecks.findHaltedRows(prices, nanos(validLines)).stream()
        .forEach(index -> halted.add(validLines.get(index)));
    lines.removeIf(halted::contains);
  }

  private ReturnTable withVarianceData(ReturnTable returns) {
    List<String> names = settings.fitter.spec().varianceRegressors();
    double[][] columns = new double[names.size()][];
    Arrays.setAll(columns, j -> byRow(variables.size() + j));
    ReturnTable described = returns.withVarianceRegressors(names, columns);
    return settings.measure == null
        ? described
        : described.withMeasure(id, byRow(numberColumns.size() - 1));
  }

  private double[] byRow(int j) {
    return Arrays.stream(lineOfRow).mapToDouble(line -> lines.get(line).values()[j]).toArray();
  }

  /** Runs the checks that a single file gets, on the rows that have no fault. */
  private void doubt(List<Line> sound, boolean dropNights) {
    if (sound.size() < 2) {
      return;
    }
    long[] times = nanos(sound);
    Input given = settings.input(settings.response);
    ReadOptions options =
        ReadOptions.defaults()
            .withInput(given == Input.AUTO ? Input.RETURNS : given)
            .withSkipFlat(settings.skipFlat)
            .withKeepHalts(settings.keepHalts);
    double[] values = sound.stream().mapToDouble(line -> line.values()[0]).toArray();
    doubts.addAll(
        SeriesChecks.warnings(
            settings.response, values, times, options, t -> sound.get(t).time().text()));
    if (dropNights && times != null && new Spacing(times).nightsFallInsideDays()) {
      doubts.add(Spacing.nightsWarning(sound.get(0).time().fixed()));
    }
  }

  /** Returns local nanoseconds from 1970, if every time is a date that they can hold. */
  private static long @Nullable [] nanos(List<Line> lines) {
    long[] nanos = new long[lines.size()];
    for (int t = 0; t < nanos.length; t++) {
      OffsetDateTime clock = lines.get(t).time().clock();
      if (clock == null || Math.abs(clock.getYear() - 1970) > 140) {
        return null;
      }
      nanos[t] =
          clock.toLocalDateTime().toEpochSecond(ZoneOffset.UTC) * Nanos.SECOND + clock.getNano();
    }
    return nanos;
  }

  /** Sorts the lines, and drops the repeats that add nothing and any flat rows. */
  private void sortLines() {
    List<Line> sorted = new ArrayList<>(lines);
    sorted.sort(Comparator.comparing(line -> line.time().rank()));
    lines.clear();
    Line before = null;
    for (Line line : sorted) {
      Moment time = line.time();
      if (before != null && (before.time().clock() == null) != (time.clock() == null)) {
        throw new InvalidInputException(
            "the times mix numbers and dates: " + before.time().text() + " and " + time.text());
      } else if (before != null && before.time().rank().compareTo(time.rank()) == 0) {
        if (!Arrays.equals(before.values(), line.values())
            || !Objects.equals(before.fault(), line.fault())) {
          throw new InvalidInputException(
              "the time " + time.text() + " is repeated; keep one row for each id and time");
        }
        repeated++;
      } else if (settings.skipFlat && line.fault() == null && isFlat(before, line)) {
        flat++;
      } else {
        lines.add(line);
      }
      before = line;
    }
  }

  private boolean isFlat(@Nullable Line before, Line line) {
    return holdsPrices(0)
        ? before != null && before.values()[0] == line.values()[0]
        : line.values()[0] == 0;
  }

  ReturnTable table() {
    return table;
  }

  /** Returns the window with its ends as the table writes them. */
  Window labelled(Window window) {
    return new Window(
        window.index(),
        window.from(),
        window.to(),
        lines.get(lineOfRow[window.from()]).time().text(),
        lines.get(lineOfRow[window.to() - 1]).time().text());
  }

  /** Returns the first bad value among the lines that a window rests on. */
  Optional<String> fault(Window window) {
    return lines.subList(lineOfRow[window.from()] - lead, lineOfRow[window.to() - 1] + 1).stream()
        .flatMap(line -> Stream.ofNullable(line.fault()))
        .findFirst();
  }

  /** Returns what may mislead the fits of this series, in the words of the reader of files. */
  List<String> doubts() {
    return doubts;
  }

  /** Returns the counts of skipped rows and then the doubts, as sentences. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    int[] counts = {skipped, repeated, flat};
    String[] causes = {"for a missing value", "as repeats", "because nothing traded"};
    for (int k = 0; k < counts.length; k++) {
      if (counts[k] > 0) {
        warnings.add("Rows of this series that were skipped " + causes[k] + ": " + counts[k] + ".");
      }
    }
    doubts.forEach(
        doubt -> warnings.add(Character.toUpperCase(doubt.charAt(0)) + doubt.substring(1) + "."));
    return warnings;
  }

  private void checkResponse() {
    if (lines.isEmpty()) {
      throw new InvalidInputException("every row has a missing value");
    }
    double[] values =
        lines.stream()
            .filter(line -> line.fault() == null)
            .mapToDouble(line -> line.values()[0])
            .toArray();
    DoubleSummaryStatistics response = Arrays.stream(values).summaryStatistics();
    if (settings.input(settings.response) == Input.AUTO
        && response.getMin() > 0
        && response.getMin() < response.getMax()) {
      throw new InvalidInputException(
          settings.response
              + (SeriesChecks.areGross(values)
                  ? " scatters around 1, as gross returns do; subtract 1 from it"
                  : " is all positive, as prices are; pass --input prices or --input returns"));
    }
  }

  /** Returns the line on which each row ends, when some lines gave no row. */
  private static int[] matchLines(ReturnTable returns, List<LocalDateTime> times) {
    int[] matched = new int[returns.size()];
    for (int row = 0, line = 0; row < matched.length; line++) {
      if (times.get(line).equals(returns.time(row).orElseThrow())) {
        matched[row++] = line;
      }
    }
    return matched;
  }

  private Column column(int j) {
    return new Column(
        j == 0 ? id : variables.get(j),
        holdsPrices(j) ? Column.Kind.PRICES : Column.Kind.RETURNS,
        lines.stream().mapToDouble(line -> line.values()[j]).toArray());
  }

  private boolean holdsPrices(int j) {
    return j < variables.size() && settings.input(variables.get(j)) == Input.PRICES;
  }

  private void read(Iterator<Row> rows) {
    List<String> times = new ArrayList<>();
    List<Cells> kept = new ArrayList<>();
    while (rows.hasNext()) {
      Row row = rows.next();
      Cells cells = cells(row);
      if (cells == null) {
        skipped++;
      } else {
        times.add(cell(row, 1));
        kept.add(cells);
      }
    }
    for (Moment time : Moment.parse(times, settings)) {
      Cells cells = kept.get(lines.size());
      String fault = cells.fault() == null ? null : cells.fault() + " at " + time.text();
      lines.add(new Line(time, cells.values(), fault));
    }
  }

  /** Returns null for a row that is to be skipped. */
  private @Nullable Cells cells(Row row) {
    String malformed = cell(row, row.size() - 1);
    String fault =
        malformed.isEmpty()
            ? null
            : "the line '" + malformed + "' does not have the fields of the header";
    double[] values = new double[numberColumns.size()];
    boolean missing = false;
    for (int j = 0; j < values.length; j++) {
      String text = cell(row, 2 + j);
      double value = Numbers.parse(text.toCharArray(), 0, text.length(), settings.decimalMark);
      boolean nonPositive = holdsPrices(j) && value <= 0;
      boolean absent =
          Numbers.isMissingCode(value)
              || (nonPositive && settings.skipNonPositive)
              || (Double.isNaN(value)
                  && (text.isEmpty() || Numbers.isMissing(text) || Names.isEvent(text)));
      boolean measure = settings.measure != null && j == values.length - 1;
      boolean bad = !absent && (nonPositive || !Double.isFinite(value) || (measure && value < 0));
      // A return counts without its measure, which is then 0.
      values[j] = absent || bad ? (measure ? 0 : PLACEHOLDER) : value;
      missing |= absent && !measure;
      if (bad && fault == null) {
        fault =
            numberColumns.get(j)
                + " must be a "
                + (holdsPrices(j) ? "positive price" : measure ? "variance" : "finite number")
                + " but was '"
                + text
                + "'";
      }
    }
    return missing && fault == null ? null : new Cells(values, fault);
  }

  private static String cell(Row row, int column) {
    return row.isNullAt(column) ? "" : row.getString(column).strip();
  }
}
