package org.nsvt.studies.rolling;

import java.io.Serializable;

/**
 * A run of rows of a {@link ReturnTable}.
 *
 * @param index its place among the windows of a run, from 0
 * @param from its first row
 * @param to the row after its last
 * @param start the label of its first row
 * @param end the label of its last row
 */
public record Window(int index, int from, int to, String start, String end)
    implements Serializable {
  /** Returns the number of rows. */
  public int size() {
    return to - from;
  }
}
