package org.nsvt.io.internal.results;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.Bars;
import org.nsvt.io.Dataset;
import org.nsvt.io.ReadSummary;
import org.nsvt.io.internal.Json;
import org.nsvt.studies.rolling.Intraday;

/** The data behind a result, as far as the output states them. */
public final class Source {
  /** Data that came from no file: observations have numbers, and nothing is said of them. */
  public static final Source UNKNOWN = new Source(null, "", Map.of(), List.of());

  private final @Nullable Dataset data;
  private final String text;
  private final Map<String, String> sampling;
  private final List<String> warnings;

  private Source(
      @Nullable Dataset data, String text, Map<String, String> sampling, List<String> warnings) {
    this.data = data;
    this.text = text;
    this.sampling = sampling;
    this.warnings = warnings;
  }

  /** Takes returns as they were read. */
  public static Source of(Dataset data) {
    return new Source(data, data.summary().text(), Map.of(), data.warnings());
  }

  /** Takes the bars that {@code sampling} made of the data. */
  public static Source of(Dataset data, Intraday sampling, Bars bars) {
    return new Source(data, bars.text(), sampling.describe(), bars.warnings());
  }

  /** Returns what was read, as one paragraph. */
  public String text() {
    return text;
  }

  /** Returns what may mislead a fit of these data. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Refuses data that cannot be those of a result on {@code size} observations, whose times would
   * be wrong.
   */
  Source matching(int size) {
    if (data != null && data.size() != size) {
      throw new InvalidInputException(
          "the result is for "
              + size
              + " observations, but "
              + data.summary().file()
              + " has "
              + data.size()
              + "; give the data that it came from");
    }
    return this;
  }

  /** Returns the paragraph that opens a text. */
  String preface() {
    return text.isEmpty() ? "" : text + "\n\n";
  }

  boolean dated() {
    return data != null && data.times().isPresent();
  }

  String label(int index) {
    return data == null ? Integer.toString(index + 1) : data.label(index);
  }

  /** Returns the member {@code data}, if it is known. */
  Json json() {
    return data == null ? new Json() : new Json().put("data", json(data.summary()));
  }

  /** Returns the members that end the JSON of a result on windows. */
  Json json(int observations, Map<String, String> settings) {
    Map<String, String> all = new LinkedHashMap<>(sampling);
    all.putAll(settings);
    return new Json().put("observations", observations).put("settings", all).putAll(json());
  }

  private static Json json(ReadSummary summary) {
    return new Json()
        .put("file", summary.file())
        .put("columns", summary.columns().stream().map(Source::json))
        .put("observations", summary.observations())
        .put("first", summary.first())
        .put("last", summary.last())
        .put("rowsSkipped", summary.rowsSkipped())
        .put("reordered", summary.reordered())
        .put("notes", summary.notes());
  }

  private static Json json(ReadSummary.Column column) {
    return new Json()
        .put("name", column.name())
        .put("role", column.regressor() ? "regressor" : "response")
        .put("input", column.input())
        .put("source", column.source())
        .put("reason", column.reason());
  }
}
