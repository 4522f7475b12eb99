package org.nsvt.io.internal.returns;

import java.util.ArrayList;
import java.util.List;
import org.nsvt.io.internal.columns.Variable;
import org.nsvt.io.internal.text.Names;
import org.nsvt.io.internal.text.Nanos;
import org.nsvt.io.internal.text.Remarks;

/** Finds the responses that end before the others, and would cut the newest rows from all. */
final class EndedSeries {
  private EndedSeries() {}

  /**
   * Returns them, with a warning for each.
   *
   * @param required the names of those that must not be among them, or none for all
   */
  static List<Variable> find(List<Variable> responses, List<String> required, Remarks remarks) {
    long lastDay = responses.stream().mapToLong(EndedSeries::findLastDay).max().orElseThrow();
    List<Variable> ended = new ArrayList<>();
    for (Variable response : responses) {
      if (findLastDay(response) < lastDay) {
        String cause =
            response.source
                + " ends at "
                + remarks.place(response.block.lines[findLastRow(response)])
                + ", before the other series do";
        if (required.isEmpty() || Names.indexOf(required, response.name) >= 0) {
          throw remarks.refuse(
              cause
                  + ", so the forecast would be out of date; add its newer rows, or leave it out of the portfolio with --weights");
        }
        remarks.warn(cause + ", and is not held, so it was left out");
        ended.add(response);
      }
    }
    return ended;
  }

  /** Without dates, each row counts as a day. */
  private static long findLastDay(Variable response) {
    int row = findLastRow(response);
    return response.block.dated ? Math.floorDiv(response.block.times[row], Nanos.DAY) : row;
  }

  private static int findLastRow(Variable response) {
    int row = response.values.length - 1;
    while (row > 0 && (Double.isNaN(response.values[row]) || response.halted.get(row))) {
      row--;
    }
    return row;
  }
}
