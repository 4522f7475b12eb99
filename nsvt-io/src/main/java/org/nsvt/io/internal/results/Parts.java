package org.nsvt.io.internal.results;

import static org.nsvt.io.internal.format.Medium.CSV;
import static org.nsvt.io.internal.format.Medium.HTML;
import static org.nsvt.io.internal.format.Medium.JSON;
import static org.nsvt.io.internal.format.Medium.TEXT;

import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nsvt.Interval;
import org.nsvt.SvModel;
import org.nsvt.TestResult;
import org.nsvt.api.ModelSpec;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.format.Columns;
import org.nsvt.io.internal.format.Format;
import org.nsvt.io.internal.models.SpecJson;
import org.nsvt.studies.rolling.Rolling;
import org.nsvt.studies.rolling.Window;

/** What several results have in common. */
public final class Parts {
  private static final int FORMAT_VERSION = 1;

  private Parts() {}

  /** Returns a whole JSON document: a body between its {@code formatVersion} and its warnings. */
  public static Json document(Json body, Collection<String> warnings) {
    return new Json().put("formatVersion", FORMAT_VERSION).putAll(body).put("warnings", warnings);
  }

  /** Returns the description of a model. */
  public static Json model(ModelSpec spec) {
    return SpecJson.of(spec);
  }

  /** Returns the same, with the form of leverage that the model has in fact. */
  public static Json model(SvModel model) {
    return model(SpecJson.resolved(model));
  }

  /** Returns an interval as two limits, or on a page as one cell. */
  static <T> Columns<T> interval(String pageHeading, Function<T, Optional<Interval>> interval) {
    return new Columns<T>()
        .add("lower", "Lower", row -> interval.apply(row).map(Interval::lower), Format.NUMBER)
        .notIn(HTML)
        .add("upper", "Upper", row -> interval.apply(row).map(Interval::upper), Format.NUMBER)
        .notIn(HTML)
        .add("interval", pageHeading, interval, Format.NUMBER)
        .only(HTML);
  }

  /** Returns a test as an object in JSON, as two columns in CSV, and to people as its p-value. */
  static <T> Columns<T> test(String key, String heading, Function<T, Optional<TestResult>> test) {
    return new Columns<T>()
        .add(key, row -> test.apply(row).map(Parts::test))
        .only(JSON)
        .add(key, row -> test.apply(row).map(TestResult::statistic))
        .only(CSV)
        .add(key, heading, row -> test.apply(row).map(TestResult::pValue), Format.P_VALUE)
        .as(CSV, key + ".pValue")
        .notIn(JSON);
  }

  static Json test(TestResult test) {
    return new Json().put("statistic", test.statistic()).put("pValue", test.pValue());
  }

  static Json span(Window window) {
    return spanColumns().object(window);
  }

  static Columns<Window> spanColumns() {
    return new Columns<Window>()
        .add("start", "From", Window::start, Format.WORDS)
        .notIn(TEXT)
        .add("end", "To", Window::end, Format.WORDS)
        .as(TEXT, "Window ends")
        .add("rows", Window::size);
  }

  /** Returns the windows, and the model if the settings name one, as a line. */
  static String windows(Rolling design, int count, Map<String, String> settings) {
    String model =
        Stream.of(
                "latent",
                "noise",
                "leverage-form",
                "observation",
                "variance-x",
                "method",
                "order",
                "se")
            .filter(settings::containsKey)
            .map(option -> option + " " + settings.get(option))
            .collect(Collectors.joining(", "));
    return count
        + (count == 1 ? " window of " : " windows of ")
        + design.windows()
        + (model.isEmpty() ? "" : "; " + model + (design.spec().leverage() ? ", leverage" : ""))
        + ".\n";
  }
}
