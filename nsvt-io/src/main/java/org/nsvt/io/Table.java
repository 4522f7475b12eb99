package org.nsvt.io;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.internal.columns.Frame;
import org.nsvt.io.internal.text.Names;

/** Named columns of numbers, all of one length, as they stand in a file. Immutable. */
public final class Table {
  private final List<String> names;
  private final double[][] columns;
  private final @Nullable Times times;

  Table(Frame frame) {
    this.names = List.copyOf(frame.names());
    this.columns = frame.columns();
    this.times = frame.times() == null ? null : new Times(frame.times());
  }

  /** Returns the names of the columns. */
  public List<String> names() {
    return names;
  }

  /** Returns the number of rows. */
  public int size() {
    return columns[0].length;
  }

  /**
   * Returns a copy of a column.
   *
   * @throws InvalidInputException if there is none of that name
   */
  public double[] column(String name) {
    return columns[Names.require(names, name, "column")].clone();
  }

  /** Returns a column without copying it. */
  double[] shared(int index) {
    return columns[index];
  }

  /** Returns the time of each row, if the rows were put in order by date. */
  public Optional<Times> times() {
    return Optional.ofNullable(times);
  }
}
