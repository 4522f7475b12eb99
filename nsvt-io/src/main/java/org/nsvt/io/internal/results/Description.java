package org.nsvt.io.internal.results;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.format.Columns;
import org.nsvt.io.internal.format.Listing;

/** A result as a command prints it. Its tables are {@link Columns}, which all the forms share. */
public interface Description {
  /** Returns the JSON, without {@code formatVersion} and {@code warnings}. */
  Json json();

  /** Returns the text for people, or nothing if the result is only a table, which prints as CSV. */
  default Optional<String> text() {
    return Optional.empty();
  }

  /** Returns the tables that CSV can hold, by name, with the default first. */
  default List<Named> tables() {
    return List.of();
  }

  /** Returns what a reader of the result should know, apart from the warnings about its data. */
  default List<String> warnings() {
    return List.of();
  }

  /** Returns the further warnings that explain a null in the JSON. */
  default List<String> jsonWarnings() {
    return List.of();
  }

  /** A table that is built only if it is asked for. */
  record Named(String name, Supplier<Listing<?>> table) {}

  /**
   * Returns the table of this name.
   *
   * @throws InvalidInputException listing the names, if there is none
   */
  default Listing<?> table(String name) {
    for (Named table : tables()) {
      if (table.name().equals(name)) {
        return table.table().get();
      }
    }
    throw new InvalidInputException(
        "this result has no table '"
            + name
            + "'; it has "
            + tables().stream().map(Named::name).collect(Collectors.joining(", ")));
  }

  /**
   * Returns the default table.
   *
   * @throws InvalidInputException if there is none
   */
  default Listing<?> table() {
    if (tables().isEmpty()) {
      throw new InvalidInputException("this result has no table for CSV; ask for its text or JSON");
    }
    return tables().get(0).table().get();
  }

  /** Writes the text, or else the default table. */
  default void writeText(Writer out) throws IOException {
    Optional<String> text = text();
    if (text.isPresent()) {
      out.write(text.get());
    } else {
      table().writeCsv(out);
    }
  }
}
