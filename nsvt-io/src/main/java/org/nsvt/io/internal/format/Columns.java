package org.nsvt.io.internal.format;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nsvt.io.internal.Json;

/**
 * The columns of a table whose rows are of type {@code T}. A column is added once, and appears in
 * every medium unless the calls that follow it say otherwise.
 *
 * <pre>{@code
 * new Columns<Tail>()
 *     .add("hits", "Hits", Tail::hitCount, Format.COUNT)
 *     .add("expectedHits", "Expected", Tail::expectedHits, Format.fixed(1)).notIn(HTML)
 *     .over(tails);
 * }</pre>
 *
 * <p>A value is anything that {@link Json#put} takes. Null, NaN and an empty optional are absent.
 */
public final class Columns<T> {
  /** The value where a column does not apply to a row. JSON leaves its key out. */
  public static final Object BLANK = new Blank();

  private record Blank() {}

  private final Map<Medium, List<Column<T>>> byMedium = new EnumMap<>(Medium.class);

  /** Where the last addition starts in each medium. */
  private final Map<Medium, Integer> latest = new EnumMap<>(Medium.class);

  /** Adds a column with its key for CSV and JSON, and its heading and format for people. */
  public Columns<T> add(String key, String heading, Function<T, ?> value, Format format) {
    begin();
    append(key, key, heading, value, format);
    return this;
  }

  /** Adds a column that only CSV and JSON have. */
  public Columns<T> add(String key, Function<T, ?> value) {
    return add(key, "", value, Format.AS_IS).only(Medium.CSV, Medium.JSON);
  }

  /**
   * Adds a value for each name: an object in JSON, and elsewhere a column for each, which CSV calls
   * by the prefix and the name.
   */
  public Columns<T> addEach(
      String key,
      String prefix,
      Collection<String> names,
      Function<T, @Nullable Map<String, ?>> values,
      Function<String, Format> format) {
    begin();
    for (String name : names) {
      append(
          key,
          prefix + name,
          name,
          row -> Optional.ofNullable(values.apply(row)).map(map -> map.get(name)),
          format.apply(name));
    }
    last(Medium.JSON).clear();
    in(Medium.JSON).add(new Column<>(key, key, values, row -> Format.AS_IS));
    return this;
  }

  /** Adds other columns of the same rows. */
  public Columns<T> include(Columns<T> others) {
    return include(others, row -> row);
  }

  /** Adds the columns of a part of each row. */
  public <P> Columns<T> include(Columns<P> others, Function<T, P> part) {
    return includeIfPresent(others, row -> Optional.of(part.apply(row)));
  }

  /** Adds the columns of a part that some rows lack. There they are {@link #BLANK}. */
  public <P> Columns<T> includeIfPresent(Columns<P> others, Function<T, Optional<P>> part) {
    begin();
    for (Medium medium : Medium.values()) {
      others.in(medium).forEach(column -> in(medium).add(column.within(part)));
    }
    return this;
  }

  /** Keeps the last addition out of these media. */
  public Columns<T> notIn(Medium... media) {
    Stream.of(media).forEach(medium -> last(medium).clear());
    return this;
  }

  /** Keeps the last addition out of all other media. */
  public Columns<T> only(Medium... media) {
    return notIn(EnumSet.complementOf(EnumSet.copyOf(List.of(media))).toArray(Medium[]::new));
  }

  /** Gives the last column another heading or key in one medium. */
  public Columns<T> as(Medium medium, String label) {
    return relabel(medium, old -> label);
  }

  /** Changes each heading or key of the last addition in one medium. */
  public Columns<T> relabel(Medium medium, UnaryOperator<String> change) {
    last(medium).replaceAll(column -> column.labelled(change.apply(column.label())));
    return this;
  }

  /** Lets each row choose the format of the last addition. */
  public Columns<T> formatBy(Function<T, Format> format) {
    for (Medium medium : Medium.values()) {
      last(medium).replaceAll(it -> new Column<>(it.key(), it.label(), it.value(), format));
    }
    return this;
  }

  /** Moves the columns with these keys to the front in one medium. The rest keep their order. */
  public Columns<T> order(Medium medium, String... keys) {
    List<Column<T>> rest = in(medium);
    List<Column<T>> front = new ArrayList<>();
    for (String key : keys) {
      rest.stream().filter(column -> column.key().equals(key)).forEach(front::add);
      rest.removeIf(column -> column.key().equals(key));
    }
    rest.addAll(0, front);
    begin();
    return this;
  }

  /** Returns the table of these rows. */
  public Listing<T> over(List<T> rows) {
    return new Listing<>(this, rows::stream);
  }

  /** Returns one row as a JSON object. */
  public Json object(T row) {
    Json object = new Json();
    for (Column<T> column : in(Medium.JSON)) {
      Object cell = column.cell(row);
      if (!isBlank(cell)) {
        object.put(column.label(), cell);
      }
    }
    return object;
  }

  List<Column<T>> in(Medium medium) {
    return byMedium.computeIfAbsent(medium, _ -> new ArrayList<>());
  }

  static boolean isBlank(@Nullable Object value) {
    return value instanceof Blank;
  }

  private void begin() {
    Stream.of(Medium.values()).forEach(medium -> latest.put(medium, in(medium).size()));
  }

  private List<Column<T>> last(Medium medium) {
    return in(medium).subList(latest.getOrDefault(medium, 0), in(medium).size());
  }

  private void append(
      String key, String dataLabel, String heading, Function<T, ?> value, Format format) {
    for (Medium medium : Medium.values()) {
      String label = medium == Medium.CSV || medium == Medium.JSON ? dataLabel : heading;
      in(medium).add(new Column<>(key, label, value, row -> format));
    }
  }
}
