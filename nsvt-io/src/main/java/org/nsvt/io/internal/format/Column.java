package org.nsvt.io.internal.format;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nsvt.io.internal.Words;

/**
 * One column as one medium shows it.
 *
 * @param key what the description calls it
 * @param label its heading, or its key in CSV or JSON
 */
record Column<T>(String key, String label, Function<T, ?> value, Function<T, Format> format) {
  Column<T> labelled(String other) {
    return new Column<>(key, other, value, format);
  }

  /** Returns this column for rows of which it describes a part, and blank where they have none. */
  <W> Column<W> within(Function<W, Optional<T>> part) {
    return new Column<>(
        key,
        label,
        whole ->
            part.apply(whole).isPresent() ? value.apply(part.apply(whole).get()) : Columns.BLANK,
        whole -> part.apply(whole).map(format).orElse(Format.AS_IS));
  }

  /** Returns the value, with null for an empty optional and the word for an enum. */
  @Nullable Object cell(T row) {
    Object cell = value.apply(row);
    if (cell instanceof Optional<?> optional) {
      cell = optional.orElse(null);
    }
    if (cell instanceof OptionalDouble number) {
      return number.isPresent() ? number.getAsDouble() : null;
    } else if (cell instanceof OptionalInt number) {
      return number.isPresent() ? number.getAsInt() : null;
    }
    return cell instanceof Enum<?> constant ? Words.of(constant) : cell;
  }
}
