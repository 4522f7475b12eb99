package org.nsvt.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The figures that the README and the tutorial quote are those that their commands give. */
class QuotedFiguresTest {
  private static final ManualPage README = new ManualPage(PluginJar.ROOT, "README.md");
  private static final ManualPage TUTORIAL = new ManualPage(PluginJar.ROOT, "docs/tutorial.md");

  @TempDir Path directory;

  @Test
  void theReadmesEstimates() throws IOException {
    JsonNode fit =
        README
            .createShell(directory)
            .runAsJson(README.readCommands().getFirst().replaceFirst(" +#.*", ""));
    fit.get("parameters")
        .forEachEntry((name, estimate) -> {
          String[] quoted = README.findMatches("(?m)^" + name + " +(.*)").getFirst().split(" +");
          List<String> keys = List.of("estimate", "stdError", "lower", "upper");
          for (int k = 0; k < keys.size(); k++) {
            assertThat(Double.parseDouble(quoted[k]))
                .isCloseTo(estimate.get(keys.get(k)).doubleValue(), withinPercentage(0.1));
          }
        });
    assertQuoted(
        "fit of the same file has `rho` = %.2f.", readNumber(fit, "/parameters/rho/estimate"));
  }

  @Test
  @Tag("slow")
  void theTutorialsForecast() throws IOException {
    JsonNode forecast = runTutorialCommand(0);
    double loss = -readNumber(forecast, "/steps/0/risk/0/valueAtRisk");
    assertQuoted("is −%.4f: a fall of %.2f%% or more", loss, 100 * loss);
    assertQuoted(
        "averages %.2f%%", -100 * readNumber(forecast, "/steps/0/risk/0/expectedShortfall"));
    assertQuoted(
        "the two are %.1f%% and %.1f%%",
        -100 * readNumber(forecast, "/steps/9/cumulativeRisk/0/valueAtRisk"),
        -100 * readNumber(forecast, "/steps/9/cumulativeRisk/0/expectedShortfall"));
  }

  @Test
  @Tag("slow")
  void theTutorialsBacktest() throws IOException {
    JsonNode backtest = runTutorialCommand(1);
    JsonNode risk = backtest.at("/risk/0");
    assertQuoted("each of the other %,d", backtest.get("days").intValue());
    assertQuoted(
        "%d times, where %.1f are expected; p = %.2f",
        risk.get("hits").intValue(),
        readNumber(risk, "/expectedHits"),
        readNumber(risk, "/kupiec/pValue"));
    assertQuoted("`Indep.` | No; p = %.2f", readNumber(risk, "/independence/pValue"));
    assertQuoted("less deep; p = %.2f", readNumber(risk, "/depthTest/pValue"));
    assertQuoted(
        "within chance; p = %.2f", readNumber(backtest, "/baselines/0/dieboldMariano/pValue"));
  }

  @Test
  @Tag("slow")
  void theTutorialsFit() throws IOException {
    assertQuoted(
        "after a day, %.2f here", readNumber(runTutorialCommand(2), "/parameters/rho/estimate"));
  }

  private JsonNode runTutorialCommand(int index) throws IOException {
    return TUTORIAL.createShell(directory).runAsJson(TUTORIAL.readCommands().get(index));
  }

  private static double readNumber(JsonNode document, String pointer) {
    return document.requiredAt(pointer).doubleValue();
  }

  private static void assertQuoted(String format, Object... values) {
    assertThat(TUTORIAL.readText())
        .containsIgnoringWhitespaces(String.format(Locale.ROOT, format, values));
  }
}
