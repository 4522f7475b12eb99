package org.nsvt.io.internal.models;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.DateOrder;
import org.nsvt.io.DecimalMark;
import org.nsvt.io.Input;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.JsonValue;
import org.nsvt.io.internal.Words;

/** The part of a model file that says which columns were read, and how. */
public final class SavedReadOptions {
  private SavedReadOptions() {}

  /** Returns the options as the key {@code data} holds them. */
  public static Json toJson(ReadOptions options) {
    return new Json()
        .put("responses", options.responses())
        .put("regressors", options.regressors())
        .put("input", options.input())
        .put("columnInputs", options.columnInputs())
        .put("dateOrder", options.dateOrder())
        .put("decimal", options.decimalMark())
        .put("ticker", options.ticker())
        .put("regressorFile", options.regressorFile())
        .put("sheet", options.sheet())
        .put("time", options.timeColumn())
        .put("encoding", options.encoding().map(Charset::name))
        .put("varianceRegressors", options.varianceRegressors())
        .put("measure", options.measure())
        .put("rangeIfSound", options.rangeIfSound())
        .put("skipNonPositive", options.skipNonPositive())
        .put("skipFlat", options.skipFlat())
        .put("keepHalts", options.keepHalts())
        .put("timeZone", options.timeZone().map(ZoneId::getId));
  }

  /** Reads what {@link #toJson} wrote. */
  public static ReadOptions parse(JsonValue data) {
    ReadOptions options =
        ReadOptions.defaults()
            .withResponses(data.get("responses").texts())
            .withRegressors(data.get("regressors").texts())
            .withInput(Words.parse(Input.class, data.get("input").text()))
            .withDateOrder(Words.parse(DateOrder.class, data.get("dateOrder").text()))
            .withDecimalMark(Words.parse(DecimalMark.class, data.get("decimal").text()));
    for (Map.Entry<String, JsonValue> column : data.get("columnInputs").members().entrySet()) {
      options =
          options.withColumnInput(
              column.getKey(), Words.parse(Input.class, column.getValue().text()));
    }
    options =
        options
            .withVarianceRegressors(
                data.get("varianceRegressors").optional().map(JsonValue::texts).orElse(List.of()))
            .withRangeIfSound(flag(data, "rangeIfSound"))
            .withSkipNonPositive(flag(data, "skipNonPositive"))
            .withSkipFlat(flag(data, "skipFlat"))
            .withKeepHalts(flag(data, "keepHalts"));
    options = with(options, data, "measure", ReadOptions::withMeasure);
    options = with(options, data, "timeZone", (o, name) -> o.withTimeZone(ZoneId.of(name)));
    options = with(options, data, "ticker", ReadOptions::withTicker);
    options = with(options, data, "regressorFile", (o, name) -> o.withRegressorFile(Path.of(name)));
    options = with(options, data, "sheet", ReadOptions::withSheet);
    options = with(options, data, "time", ReadOptions::withTimeColumn);
    return with(options, data, "encoding", (o, name) -> o.withEncoding(Charset.forName(name)));
  }

  private static boolean flag(JsonValue data, String key) {
    return data.get(key).optional().map(JsonValue::flag).orElse(false);
  }

  private static ReadOptions with(
      ReadOptions options,
      JsonValue data,
      String key,
      BiFunction<ReadOptions, String, ReadOptions> setter) {
    Optional<String> text = data.get(key).optional().map(JsonValue::text);
    try {
      return text.isPresent() ? setter.apply(options, text.get()) : options;
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new InvalidInputException("\"data." + key + "\" cannot be " + text.orElse(""), e);
    }
  }
}
