package org.nsvt.io.internal.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.internal.bytes.Source;
import org.nsvt.io.internal.columns.Selection.Pick;
import org.nsvt.io.internal.rows.Row;
import org.nsvt.io.internal.text.DateText;
import org.nsvt.io.internal.text.Kind;
import org.nsvt.io.internal.text.Names;
import org.nsvt.io.internal.text.Nanos;
import org.nsvt.io.internal.text.Numbers;
import org.nsvt.io.internal.text.Remarks;

/** Reads the selected series of one file in a single pass, and puts each in time order. */
public final class FileScan {
  private final Layout layout;
  private final ReadOptions options;
  private final Remarks remarks;
  private final TimeFinder finder;
  private final List<Column> columns = new ArrayList<>();
  private final List<NumberColumn> readers = new ArrayList<>();
  private @Nullable TimeColumn time;
  private final Map<Integer, Map<BarPart, Column>> bars = new HashMap<>();

  /** The columns in which {@link #bars} are looked up. Flat rows need only the high and low. */
  private final List<Column> barColumns;

  /** The columns from this slot on were not asked for, so a bad cell in them is only missing. */
  private int required;

  private int[] groups = {};
  private int[] openDates = {};

  public final Selection selection;

  /** Opens the source, and judges its layout from the first rows. */
  public FileScan(Source source, ReadOptions options) {
    this.layout = Layout.of(source, options);
    this.options = options;
    this.remarks = layout.remarks;
    this.finder = new TimeFinder(layout);
    this.time = finder.find(options);
    this.selection = new Selection(layout, time, options);
    this.barColumns =
        Role.wantsRange(options)
            ? layout.columns
            : layout.columns.stream().filter(BarPart::isHighOrLow).toList();
  }

  /**
   * Returns the selection's series.
   *
   * @param measure a column to read beside each response, or null
   */
  public List<Variable> read(@Nullable String measure) {
    List<Pick> picks = new ArrayList<>(selection.picks);
    Pick every = selection.everyTicker;
    Set<String> wanted = new HashSet<>();
    for (Pick pick : picks) {
      wanted.add(pick.ticker().toLowerCase(Locale.ROOT));
      slot(pick.column());
    }
    if (every != null) {
      wanted.add("");
      slot(every.column());
    }
    addCompanions(measure);
    Tickers tickers = selection.tickerColumn == null ? null : new Tickers(selection.tickerColumn);
    Block all = scan(tickers, wanted);
    Map<Integer, Block> blocks = new HashMap<>();
    boolean byTicker = every != null && (selection.isLong() || tellsRepeatsApart(all));
    if (every != null && !byTicker) {
      picks.add(every);
    } else if (every != null && tickers != null) {
      for (String name : tickers.names) {
        if (!wanted.contains(name.toLowerCase(Locale.ROOT))) {
          String shown = tickers.names.size() == 1 ? every.name() : name;
          picks.add(new Pick(shown, every.column(), name, every.role()));
        }
      }
    }
    List<Variable> variables = new ArrayList<>();
    for (Pick pick : picks) {
      int group = tickers == null ? -1 : group(pick, tickers, all);
      Block block = blocks.get(group);
      if (block == null) {
        block = inOrder(group < 0 ? all : all.select(rowsOf(group, all.size)));
        blocks.put(group, block);
      }
      String ticker = group < 0 || tickers == null ? "" : tickers.names.get(group);
      String name = pick.name().equals(pick.ticker()) ? ticker : pick.name();
      Variable variable = variable(new Pick(name, pick.column(), ticker, pick.role()), block);
      variables.add(variable);
      if (pick.role() == Role.RESPONSE) {
        for (Map.Entry<BarPart, Column> part : barOf(pick).entrySet()) {
          variable.bar.put(part.getKey(), companion(part.getValue(), ticker, block));
        }
        variable.measure =
            measure == null ? null : companion(measureOf(pick, measure), ticker, block);
      }
    }
    return variables;
  }

  /** Settles the dates, and adds the columns that are read beside the responses. */
  private void addCompanions(@Nullable String measure) {
    Pick every = selection.everyTicker;
    List<Pick> responses = new ArrayList<>();
    for (Pick pick : selection.picks) {
      if (pick.role() == Role.RESPONSE) {
        responses.add(pick);
      }
    }
    if (every != null && every.role() == Role.RESPONSE) {
      responses.add(every);
    }
    for (int i = 0; measure != null && i < responses.size(); i++) {
      slot(measureOf(responses.get(i), measure));
    }
    chooseDates();
    boolean insists = options.measure().isPresent() && Role.wantsRange(options);
    for (int i = 0; insists && i < responses.size(); i++) {
      for (Map.Entry<BarPart, Column> part : barOf(responses.get(i)).entrySet()) {
        if (part.getKey() == BarPart.HIGH || part.getKey() == BarPart.LOW) {
          slot(part.getValue());
        }
      }
    }
    required = columns.size();
    for (Pick response : responses) {
      for (Column column : barOf(response).values()) {
        slot(column);
      }
    }
  }

  private Variable companion(Column column, String ticker, Block block) {
    return variable(new Pick(column.name(), column, ticker, Role.MEASURE), block);
  }

  private Variable variable(Pick pick, Block block) {
    int slot = slot(pick.column());
    return new Variable(pick, block, block.values[slot], readers.get(slot).percent());
  }

  private Column measureOf(Pick response, String name) {
    Column column = selection.beside(response.column(), name);
    if (column == null) {
      throw layout.unknown((response.column().ticker() + " " + name).strip(), "--measure");
    }
    if (column.index() == response.column().index()) {
      throw remarks.refuse(
          Remarks.quote(name) + " cannot be both the response (--y) and the measure (--measure)");
    }
    return column;
  }

  private Map<BarPart, Column> barOf(Pick response) {
    return bars.computeIfAbsent(
        response.column().index(), _ -> BarPart.beside(response.column(), barColumns));
  }

  private int slot(Column column) {
    for (int j = 0; j < columns.size(); j++) {
      if (columns.get(j).index() == column.index()) {
        return j;
      }
    }
    columns.add(column);
    readers.add(new NumberColumn(column, layout, options.decimalMark()));
    return columns.size() - 1;
  }

  private void chooseDates() {
    TimeColumn first = time;
    if (first == null || columns.isEmpty()) {
      return;
    }
    if (options.timeColumn().isPresent()) {
      warnOfOwnDates(first);
      return;
    }
    TimeColumn own = finder.beside(columns.get(0), first);
    for (Column column : columns) {
      if (finder.beside(column, first).column.index() != own.column.index()) {
        throw remarks.refuse(
            "the columns "
                + Layout.names(List.of(columns.get(0), column))
                + " each have their own dates; "
                + (remarks.isSecond()
                    ? "put them on one column of dates"
                    : "give the file again as --x-file to join them"));
      }
    }
    time = own;
  }

  private void warnOfOwnDates(TimeColumn named) {
    for (Column column : columns) {
      Column own = finder.beside(column, named).column;
      for (Row row : layout.body) {
        if (!row.isEmpty(own.index())
            && !row.text(own.index()).equals(row.text(named.column.index()))) {
          remarks.warn(
              Remarks.quote(column.name())
                  + " has its own dates, which differ from those of --time at line "
                  + row.line
                  + "; leave that option out, or its values go with the wrong dates");
          break;
        }
      }
    }
  }

  private Block scan(@Nullable Tickers tickers, Set<String> wanted) {
    TimeColumn dates = time;
    Block block = new Block(remarks, columns.size(), dates != null);
    NumberColumn[] numbers = readers.toArray(new NumberColumn[0]);
    BitSet taken = new BitSet();
    int known = 0;
    DataRows rows = new DataRows(layout, dates);
    for (Row row = rows.next(); row != null; row = rows.next()) {
      int group = tickers == null ? -1 : tickers.number(row);
      if (tickers != null && group == known) {
        taken.set(known++, wanted.contains(tickers.names.get(group).toLowerCase(Locale.ROOT)));
      }
      if (!wanted.contains("") && (group < 0 || !taken.get(group))) {
        continue;
      }
      int at = block.add(row.line);
      for (int j = 0; j < numbers.length; j++) {
        block.values[j][at] =
            j < required ? value(numbers[j], columns.get(j), row) : numbers[j].readOrSkip(row);
      }
      if (tickers != null) {
        groups = put(groups, at, group, block);
      }
      if (dates != null) {
        store(dates.value, block, at);
      }
      if (!selection.presumedEmpty.isEmpty()) {
        requireStillEmpty(row);
      }
    }
    for (int j = 0; j < required; j++) {
      numbers[j].finish();
    }
    block.trim();
    if (openDates.length > 0 && dates != null) {
      OpenDates open =
          new OpenDates(Arrays.copyOf(openDates, block.size), block, dates.column.name(), remarks);
      boolean grouped = tickers != null && selection.isLong();
      block.times = open.resolve(options.dateOrder(), grouped ? groups : null);
    }
    if (dates != null && dates.mixedUnits) {
      remarks.note("The epoch numbers change their unit, and each was read in its own.");
    }
    if (options.timeZone().isPresent()) {
      block.moveTo(options.timeZone().get());
      remarks.note(
          block.offsets == null
              ? "The times have no offsets, so --time-zone left them as they are."
              : "Times are on the clock of " + options.timeZone().get() + ".");
    }
    return block;
  }

  private double value(NumberColumn reader, Column column, Row row) {
    double value = reader.read(row);
    if (Double.isInfinite(value)) {
      throw remarks.refuse(
          row.line,
          column.name(),
          Remarks.quote(row.text(column.index()))
              + " is not a finite number; correct it, or leave the cell empty to skip the row");
    }
    return Numbers.isMissingCode(value) ? Double.NaN : value;
  }

  private void store(DateText date, Block block, int at) {
    block.times[at] = date.day * Nanos.DAY + date.nanoOfDay;
    if (date.open != 0) {
      openDates = put(openDates, at, date.open, block);
    }
    if (date.hasOffset) {
      int[] offsets = block.offsets == null ? new int[0] : block.offsets;
      block.offsets = put(offsets, at, date.offsetMinutes, block);
    }
  }

  /** Sets an entry of an array that grows with the block only once it is needed. */
  private static int[] put(int[] array, int at, int value, Block block) {
    int[] roomy = at < array.length ? array : Arrays.copyOf(array, block.lines.length);
    roomy[at] = value;
    return roomy;
  }

  private void requireStillEmpty(Row row) {
    for (Column column : selection.presumedEmpty) {
      if (row.kind(column.index()) == Kind.NUMBER) {
        throw selection.chooseAmong(List.of(selection.presumedResponse(), column), Role.RESPONSE);
      }
    }
  }

  /** Returns the number of the pick's ticker, or -1 if all the rows are one series. */
  private int group(Pick pick, Tickers tickers, Block all) {
    Column column = Objects.requireNonNull(selection.tickerColumn);
    if (pick.ticker().isEmpty()) {
      boolean several = tickers.names.size() > (tickers.find("") < 0 ? 1 : 2);
      if (several && (Names.isTicker(column.name()) || tellsRepeatsApart(all))) {
        throw Tickers.several(tickers.names, remarks);
      }
      return -1;
    }
    int group = tickers.find(pick.ticker());
    if (group < 0) {
      throw remarks.refuse(
          "there is no column or ticker "
              + Remarks.quote(pick.ticker())
              + "; the columns are "
              + Layout.names(layout.columns)
              + ", and "
              + Remarks.quote(column.name())
              + " holds "
              + Remarks.list(tickers.names));
    }
    return group;
  }

  /** Do two rows with values and one time differ in the ticker column? Events have no value. */
  private boolean tellsRepeatsApart(Block all) {
    if (!all.dated || TimeOrder.firstRepeat(all) < 0) {
      return false;
    }
    int[] rows =
        IntStream.range(0, all.size).filter(i -> !Double.isNaN(all.values[0][i])).toArray();
    Block valued = all.select(rows);
    int repeat = TimeOrder.firstRepeat(valued);
    for (int i = repeat + 1; repeat >= 0 && i < rows.length; i++) {
      if (valued.instant(i) == valued.instant(repeat) && groups[rows[i]] != groups[rows[repeat]]) {
        return true;
      }
    }
    return false;
  }

  private int[] rowsOf(int group, int size) {
    return IntStream.range(0, size).filter(i -> groups[i] == group).toArray();
  }

  private Block inOrder(Block block) {
    if (block.dated) {
      return TimeOrder.sort(block, required);
    }
    return options.timeColumn().isEmpty() && finder.countsDown() ? block.reversed() : block;
  }
}
