package org.nsvt.io.internal.results;

import static org.nsvt.io.internal.format.Medium.HTML;

import java.util.List;
import org.nsvt.Diagnostics;
import org.nsvt.TestResult;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.format.Columns;
import org.nsvt.io.internal.format.Format;
import org.nsvt.io.internal.format.Listing;

/** The tests of a model's predictions. */
public final class DiagnosticsTable {
  private record Check(String key, String title, TestResult test) {}

  private DiagnosticsTable() {}

  /** Returns a row for each test. */
  public static Listing<?> of(Diagnostics tests) {
    return listing(tests);
  }

  static Json json(Diagnostics tests) {
    return listing(tests).objectsBy(Check::key).put("lags", tests.lags());
  }

  private static Listing<Check> listing(Diagnostics tests) {
    String ljungBox = " (Ljung-Box, " + tests.lags() + " lags)";
    return new Columns<Check>()
        .add("test", "Test", Check::title, Format.WORDS)
        .only(HTML)
        .add("statistic", "Statistic", row -> row.test().statistic(), Format.NUMBER)
        .add("pValue", "p-value", row -> row.test().pValue(), Format.P_VALUE)
        .over(
            List.of(
                new Check("uniformity", "Uniform PIT (Kolmogorov-Smirnov)", tests.uniformity()),
                new Check(
                    "scoreAutocorrelation",
                    "No missed mean" + ljungBox,
                    tests.scoreAutocorrelation()),
                new Check(
                    "squareAutocorrelation",
                    "No missed volatility (Ljung-Box on squares)",
                    tests.squareAutocorrelation())));
  }
}
