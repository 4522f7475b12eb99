package org.nsvt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nsvt.cli.CommandRun.INPUTS;
import static org.nsvt.cli.CommandRun.nsvt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** A portfolio's risk when its series end early, or its weights or returns have other units. */
class PortfolioInputsTest {
  private static final Path ENDED = INPUTS.resolve("cases/ended-series.csv");
  private static final Path SIGNED = INPUTS.resolve("cases/percent-signs.csv");
  private static final Path PERCENT = INPUTS.resolve("cases/percent-returns.csv");
  private static final String HALVES = "--weights AAA=0.5,BBB=0.5";

  @TempDir static Path directory;
  private static Path endedModel;

  @BeforeAll
  static void fitEndedSeries() {
    endedModel = saveModel(ENDED);
  }

  @Test
  void aSeriesThatIsNotHeldDoesNotMoveTheOrigin() throws IOException {
    JsonNode forecast = nsvt("forecast", endedModel, ENDED, HALVES, "--json").json();
    assertThat(forecast.get("origin").asString()).isEqualTo("2022-07-15");
    assertThat(readRisk(forecast)).isCloseTo(-0.026, withinPercentage(10));
    assertThat(forecast.get("warnings").toString()).contains("CCC", "left out");

    // A vendor may fill the rest of the column with its last price.
    List<String> lines = Files.readAllLines(ENDED);
    String lastPrice =
        lines.stream().filter(it -> !it.endsWith(",")).toList().getLast().split(",")[3];
    Path filled =
        Files.write(
            directory.resolve("filled.csv"),
            lines.stream().map(it -> it.endsWith(",") ? it + lastPrice : it).toList());
    assertThat(nsvt("forecast", endedModel, filled, HALVES + ",CCC=0 --json").json().get("steps"))
        .isEqualTo(forecast.get("steps"));
    assertThat(nsvt("fit", ENDED, "--all --dependence copula --se none", HALVES).succeeds().out())
        .contains("Forecast after 2022-07-15");
  }

  @Test
  void aHeldSeriesThatEndsEarlyIsRejected() {
    nsvt("forecast", endedModel, ENDED, "--weights aaa=0.5,ccc=0.5").isRefused("CCC", "ends at");
    nsvt("forecast", endedModel, ENDED).isRefused("CCC", "--weights");
  }

  @Test
  void oneSeriesMayBeAllThatIsLeft() {
    JsonNode alone =
        nsvt("forecast", endedModel, ENDED, "--y AAA,CCC --weights AAA=1 --json").json();
    JsonNode beside = nsvt("forecast", endedModel, ENDED, "--weights AAA=1 --json").json();
    assertThat(readRisk(alone)).isCloseTo(readRisk(beside), withinPercentage(0.5));
  }

  @Test
  void amountsAndPercentagesAreNotTakenForWeights() {
    nsvt("forecast", endedModel, ENDED, "--weights AAA=2000000,BBB=2000000").isRefused("fractions");
    nsvt("forecast", endedModel, ENDED, "--weights AAA=60,BBB=40").isRefused("percentages");
    nsvt("forecast", endedModel, ENDED, "--weights AAA=5000,BBB=-5000").isRefused("fractions");
    nsvt("forecast", endedModel, ENDED, "--weights AAA=3,BBB=-2").succeeds();
  }

  @Test
  void percentSignsAreAppliedOnce() throws IOException {
    Path model = saveModel(SIGNED);
    JsonNode stated = nsvt("forecast", model, SIGNED, "--return-type simple-percent --json").json();
    assertThat(readRisk(stated)).isCloseTo(-0.018, withinPercentage(10));
    assertThat(readRisk(nsvt("forecast", model, SIGNED, "--return-type simple --json").json()))
        .isEqualTo(readRisk(stated));
    String portfolio = "--x C --window 250 --step 25 --order 1 --table summary --return-type";
    assertThat(nsvt("portfolio", SIGNED, portfolio, "log-percent").succeeds().out())
        .isEqualTo(nsvt("portfolio", SIGNED, portfolio, "log").out());

    Path mixed =
        Files.write(
            directory.resolve("mixed.csv"),
            Files.readAllLines(SIGNED).stream().map(it -> it.replaceFirst("%", "")).toList());
    nsvt("forecast", model, mixed, "--return-type simple-percent")
        .isRefused("B, C", "percent signs");
  }

  @Test
  void returnsThatMayBeInPercentNeedTheirType() throws IOException {
    Path model = saveModel(PERCENT);
    nsvt("forecast", model, PERCENT).isRefused("--return-type");
    assertThat(
            readRisk(nsvt("forecast", model, PERCENT, "--return-type log-percent --json").json()))
        .isCloseTo(-0.018, withinPercentage(10));

    // Bonds in percent are calm, but one move of 1.2% is too large for a fraction.
    Path bonds =
        Files.write(
            directory.resolve("bonds.csv"),
            IntStream.range(-1, 100)
                .mapToObj(t ->
                    t < 0
                        ? "A,B"
                        : (t == 50 ? -1.2 : 0.2 * Math.sin(t * t)) + "," + 0.2 * Math.cos(t * t))
                .toList());
    nsvt("backtest", bonds, "--all --dependence common --train 80").isRefused("--return-type");
  }

  private static Path saveModel(Path data) {
    Path model = directory.resolve(data.getFileName() + ".json");
    nsvt("fit", data, "--all --dependence copula --save", model).succeeds();
    return model;
  }

  private static double readRisk(JsonNode forecast) {
    return forecast.at("/steps/0/risk/0/valueAtRisk").doubleValue();
  }
}
