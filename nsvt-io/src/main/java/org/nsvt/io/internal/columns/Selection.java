package org.nsvt.io.internal.columns;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.internal.rows.Row;
import org.nsvt.io.internal.text.Kind;
import org.nsvt.io.internal.text.Names;
import org.nsvt.io.internal.text.Remarks;

/** Turns the names that were asked for, or the lack of them, into columns and tickers. */
public final class Selection {
  /**
   * One series to read.
   *
   * @param ticker the rows to take in a long file, or empty for all
   */
  record Pick(String name, Column column, String ticker, Role role) {}

  final List<Pick> picks = new ArrayList<>();

  /** The column that may tell the series of a long file apart. */
  final @Nullable Column tickerColumn;

  /** Columns passed over only because their first cells are empty. */
  final List<Column> presumedEmpty = new ArrayList<>();

  /** If set, stands for one series from each ticker of a long file that no pick names. */
  @Nullable Pick everyTicker;

  private final Layout layout;
  private final List<Column> candidates = new ArrayList<>();
  private final List<String> wideTickers = new ArrayList<>();
  private final Set<@Nullable String> reserved = new HashSet<>();
  private final String ticker;

  Selection(Layout layout, @Nullable TimeColumn time, ReadOptions options) {
    this.layout = layout;
    this.ticker = options.ticker().orElse("");
    for (Column column : layout.columns) {
      boolean empty = column.kind() == Kind.EMPTY && !column.field().isEmpty();
      // A close full of bad cells must be refused, not passed over for another column.
      boolean damaged = column.kind() == Kind.TEXT && Names.isPrice(column.field());
      if ((time == null || !time.uses(column)) && (empty || damaged || layout.holdsData(column))) {
        candidates.add(column);
        if (!column.ticker().isEmpty() && !wideTickers.contains(column.ticker())) {
          wideTickers.add(column.ticker());
        }
      }
    }
    // A closing time or a step number is no data, but a lone column called Index or Data is.
    List<Column> untimed = new ArrayList<>();
    for (Column column : candidates) {
      if (!Names.isTime(column.name())) {
        untimed.add(column);
      }
    }
    if (!untimed.isEmpty() && untimed.size() < candidates.size()) {
      candidates.clear();
      candidates.addAll(untimed);
    }
    this.tickerColumn = wideTickers.size() > 1 ? null : Tickers.findColumn(layout, options);
    if (tickerColumn != null && tickerColumn.kind() == Kind.EMPTY) {
      candidates.remove(tickerColumn);
    }
  }

  /** Can this file serve the name, as far as its first rows tell? */
  public boolean offers(String name) {
    return wideTicker(name) != null
        || (!wideTickers.isEmpty() && layout.find(wideTickers.get(0) + " " + name) != null)
        || layout.find(name) != null;
  }

  boolean isLong() {
    return tickerColumn != null && Tickers.isDeclared(tickerColumn, layout);
  }

  /** Adds the column or ticker of this name. A column may serve both the mean and the variance. */
  public void add(String name, Role role) {
    Pick pick = resolve(name, role);
    for (Pick other : picks) {
      if (other.column().index() == pick.column().index()
          && other.ticker().equalsIgnoreCase(pick.ticker())
          && (other.role() == role || other.role() == Role.RESPONSE)) {
        throw layout.remarks.refuse(
            Remarks.quote(name)
                + (other.role() == role
                    ? " is named twice"
                    : " cannot be both the response (--y) and "
                        + role.noun
                        + " ("
                        + role.option
                        + ")"));
      }
    }
    picks.add(pick);
  }

  /** Keeps a column that is wanted for something else from being taken as a response. */
  public void reserve(String name) {
    reserved.add(wideTicker(name));
    Column column = wideTickers.size() > 1 ? null : layout.find(name);
    if (column != null) {
      candidates.removeIf(candidate -> candidate.index() == column.index());
    }
  }

  /** Returns the column of this name among those of a response's ticker, or else in the file. */
  @Nullable Column beside(Column response, String name) {
    for (String spelled : List.of(response.ticker() + " " + name, name + " " + response.ticker())) {
      Column column = response.ticker().isEmpty() ? null : layout.find(spelled);
      if (column != null) {
        return column;
      }
    }
    return layout.find(name);
  }

  /** Does each response have a column of this name in its own rows? */
  public boolean offersBeside(String name) {
    Pick first = firstResponse();
    return first != null && beside(first.column(), name) != null;
  }

  Column presumedResponse() {
    return Objects.requireNonNull(firstResponse()).column();
  }

  private @Nullable Pick firstResponse() {
    for (Pick pick : picks) {
      if (pick.role() == Role.RESPONSE) {
        return pick;
      }
    }
    return everyTicker != null || picks.isEmpty() ? everyTicker : picks.get(picks.size() - 1);
  }

  private Pick resolve(String name, Role role) {
    String wide = wideTicker(name);
    if (wide != null && !isColumnName(name)) {
      return new Pick(wide, requireObvious(of(wide), role), "", role);
    }
    Pick response = role == Role.VARIANCE ? firstResponse() : null;
    Column own = response == null ? null : beside(response.column(), name);
    if (response != null && own != null) {
      return new Pick(own.ticker().isEmpty() ? own.name() : name, own, response.ticker(), role);
    }
    String chosen = wideTicker(ticker);
    Column column = chosen == null ? null : layout.find(chosen + " " + name);
    column = column == null ? layout.find(name) : column;
    if (column != null) {
      return new Pick(column.name(), column, rowTicker(), role);
    }
    for (Column candidate : candidates) {
      if (wideTickers.size() > 1 && candidate.key().equals(Names.key(name))) {
        throw severalTickers();
      }
    }
    Column value = tickerColumn == null ? null : obvious(candidates);
    if (value == null) {
      throw layout.unknown(name, role.option);
    }
    return new Pick(name, value, name, role);
  }

  private boolean isColumnName(String name) {
    return layout.columns.stream().anyMatch(column -> column.name().equalsIgnoreCase(name));
  }

  /** Adds the obvious column; for regressors, all the data columns if none is obvious. */
  public void addObvious(Role role) {
    if (!ticker.isEmpty() && tickerColumn == null) {
      add(requireTicker(), role);
      return;
    }
    List<Column> free = unpicked();
    // A whole name such as return takes precedence over the close in open_close or AAPL.Close.
    Column exact = obvious(free.stream().filter(column -> column.ticker().isEmpty()).toList());
    if (exact != null && Names.rank(exact.field()) != Names.UNRANKED) {
      free.removeIf(column -> !column.ticker().isEmpty());
    }
    Set<String> left = new HashSet<>();
    for (Column column : free) {
      if (!column.ticker().isEmpty() && !isTickerPicked(column.ticker())) {
        left.add(column.ticker());
      }
    }
    if (role == Role.REGRESSOR && (left.size() > 1 || isLong() || obvious(free) == null)) {
      addAll(role);
      return;
    }
    if (left.size() > 1) {
      throw severalTickers();
    }
    Column column =
        requireObvious(
            wideTickers.size() > 1 && !left.isEmpty() ? of(left.iterator().next()) : free, role);
    for (Column other : free) {
      if (other.kind() == Kind.EMPTY && Names.rank(column.field()) == Names.UNRANKED) {
        presumedEmpty.add(other);
      }
    }
    picks.add(new Pick(column.name(), column, rowTicker(), role));
  }

  /** Adds every ticker, or else every data column, that has not been picked. */
  public void addAll(Role role) {
    boolean byRows = isLong() || (tickerColumn != null && candidates.size() == 1);
    Column value = byRows && ticker.isEmpty() ? obvious(candidates) : null;
    if (value != null) {
      everyTicker = new Pick(value.name(), value, "", role);
    } else if (wideTickers.size() > 1) {
      for (String name : wideTickers) {
        if (isTickerPicked(name)) {
          continue;
        }
        List<Column> columns = of(name);
        if (!columns.isEmpty()
            && columns.stream().allMatch(column -> column.kind() == Kind.EMPTY)) {
          // Its values may start below the sampled rows; if there are none, it is dropped later.
          Column best =
              Collections.min(columns, Comparator.comparingInt(it -> Names.rank(it.field())));
          picks.add(new Pick(name, best, "", role));
        } else {
          add(name, role);
        }
      }
    } else {
      for (Column column : unpicked()) {
        picks.add(new Pick(column.name(), column, rowTicker(), role));
      }
    }
  }

  /** Refuses a {@code --ticker} that would otherwise be ignored. */
  public void checkTicker() {
    if (!ticker.isEmpty() && tickerColumn == null) {
      requireTicker();
    }
  }

  private String requireTicker() {
    if (!offers(ticker)) {
      throw wideTickers.isEmpty()
          ? layout.unknown(ticker, "--ticker")
          : layout.remarks.refuse(
              "there is no ticker "
                  + Remarks.quote(ticker)
                  + " among "
                  + Remarks.list(wideTickers));
    }
    return ticker;
  }

  private String rowTicker() {
    return tickerColumn == null ? "" : ticker;
  }

  private @Nullable String wideTicker(String name) {
    for (String known : wideTickers) {
      if (Names.plain(known).equals(Names.plain(name))) {
        return known;
      }
    }
    return null;
  }

  private boolean isTickerPicked(String name) {
    return reserved.contains(name)
        || picks.stream().anyMatch(pick -> pick.column().ticker().equals(name));
  }

  private List<Column> of(String wideTicker) {
    return candidates.stream().filter(column -> column.ticker().equals(wideTicker)).toList();
  }

  private List<Column> unpicked() {
    List<Column> free = new ArrayList<>();
    for (Column column : candidates) {
      boolean picked = false;
      for (Pick pick : picks) {
        picked |= pick.column().index() == column.index() && pick.ticker().equals(rowTicker());
      }
      if (!picked) {
        free.add(column);
      }
    }
    return free;
  }

  /** The column with the best name, or else the only one with data that is not a volume. */
  private static @Nullable Column obvious(List<Column> columns) {
    Column best = null;
    int bestRank = Integer.MAX_VALUE;
    boolean tied = false;
    for (Column column : columns) {
      int rank = Names.rank(column.field()) + (Names.isAmount(column.field()) ? 1 : 0);
      // Among tickers in capitals, Y is one more ticker.
      rank = column.field().equals("Y") && amongTickers(columns) ? Names.UNRANKED : rank;
      if (column.kind() != Kind.EMPTY && rank <= bestRank) {
        tied = rank == bestRank;
        best = column;
        bestRank = rank;
      }
    }
    return tied ? null : best;
  }

  private static boolean amongTickers(List<Column> columns) {
    return columns.stream().anyMatch(column -> column.field().matches("[A-W][A-Z.-]{1,4}"));
  }

  private Column requireObvious(List<Column> columns, Role role) {
    Column column = obvious(columns);
    if (column != null) {
      return column;
    }
    List<Column> choices = new ArrayList<>(columns);
    choices.removeIf(choice -> choice.kind() == Kind.EMPTY);
    if (!choices.isEmpty()) {
      throw chooseAmong(choices, role);
    }
    Row first = layout.body.get(0);
    throw layout.remarks.refuse(
        "no column is left with numbers for the response; line "
            + first.line
            + " is "
            + Remarks.quote(first.text()));
  }

  InvalidInputException chooseAmong(List<Column> choices, Role role) {
    return layout.remarks.refuse(
        "several columns hold data; choose with "
            + role.option
            + " among "
            + Layout.names(choices));
  }

  private InvalidInputException severalTickers() {
    return Tickers.several(wideTickers, layout.remarks);
  }
}
