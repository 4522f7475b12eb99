package org.nsvt.io;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nsvt.io.internal.text.Remarks;

/**
 * What was read and what was decided on the way.
 *
 * @param file the file's name
 * @param columns the responses, then the regressors
 * @param observations the number of returns
 * @param first the time of the first row used, which for prices precedes the first return
 * @param last the time of the last return
 * @param rowsSkipped rows left out for a missing value, a trading halt, or a date that another
 *     series lacks
 * @param reordered whether the rows were not oldest first in the file
 * @param notes sentences on rows skipped, text ignored and spellings decided
 */
public record ReadSummary(
    String file,
    List<Column> columns,
    int observations,
    Optional<String> first,
    Optional<String> last,
    int rowsSkipped,
    boolean reordered,
    List<String> notes) {

  /**
   * How one series was read.
   *
   * @param name its name in results
   * @param source where it stands, such as {@code column "Close" of CVX}
   * @param regressor false for a response
   * @param input prices, returns or values; never {@code AUTO}
   * @param reason why it was read that way
   * @param percentSigns whether its values had percent signs, and so were divided by 100
   */
  public record Column(
      String name,
      String source,
      boolean regressor,
      Input input,
      String reason,
      boolean percentSigns) {}

  /** Copies the lists. */
  public ReadSummary {
    columns = List.copyOf(columns);
    notes = List.copyOf(notes);
  }

  /** Returns the summary as one paragraph. */
  public String text() {
    StringBuilder text = new StringBuilder("Read ");
    text.append(Remarks.count(observations, "return")).append(" from ").append(file);
    if (first.isPresent() && last.isPresent()) {
      text.append(", ").append(first.get()).append(" to ").append(last.get()).append('.');
    } else {
      text.append(", which has no dates.");
    }
    Map<String, List<String>> alike = new LinkedHashMap<>();
    for (Column column : columns) {
      String key = (column.regressor() ? "Regressor" : "Response") + '\n' + treatment(column);
      List<String> sources = alike.getOrDefault(key, new ArrayList<>());
      sources.add(column.source());
      alike.put(key, sources);
    }
    for (Map.Entry<String, List<String>> group : alike.entrySet()) {
      String role =
          (group.getValue().size() > 1 ? "s " : " ") + String.join(", ", group.getValue());
      text.append(' ').append(group.getKey().replace("\n", role + ": "));
    }
    if (rowsSkipped == 0) {
      text.append(" No rows skipped.");
    }
    for (String note : notes) {
      text.append(' ').append(note);
    }
    return text.toString();
  }

  private static String treatment(Column column) {
    String how =
        column.input() == Input.PRICES
            ? "prices, turned into log returns"
            : column.input() == Input.RETURNS ? "returns" : "values, used as they stand";
    return how + " (" + column.reason() + ").";
  }
}
