package org.nsvt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nsvt.cli.CommandRun.CLEAN;
import static org.nsvt.cli.CommandRun.INPUTS;
import static org.nsvt.cli.CommandRun.nsvt;
import static org.nsvt.cli.CommandRun.shared;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsvt.Fit;
import org.nsvt.Nsvt;
import org.nsvt.api.Series;
import org.nsvt.io.DataFiles;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The results of commands that leave the method and the model to their defaults. */
class DefaultsCommandTest {
  private static final Path CASES = INPUTS.resolve("cases");

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({
    "--se none, exact",
    "--order auto, cl",
    "--hyp2f1 tuned, cl",
    "--em-stop score, clem"
  })
  void anOptionOfThePapersEstimatorsSelectsThem(String options, String method) {
    JsonNode fit = nsvt("fit", CLEAN, options, "--json").json();
    assertThat(fit.get("method").asString()).isEqualTo(method);
    assertThat(fit.get("objective"))
        .isEqualTo(nsvt("fit", CLEAN, "--json --method", method).json().get("objective"));
  }

  @Test
  void compareReportsCopulaLeverageForHeavyTails() {
    JsonNode models =
        nsvt("compare", CLEAN, "--model log-normal,t,leverage --json").json().get("models");
    assertThat(models.get(0).get("leverageForm").asString()).isEqualTo("copula");
  }

  @ParameterizedTest
  @CsvSource({
    "--noise t, log-normal, t, true",
    "--method exact, log-normal, t, true",
    "--leverage, log-normal, t, false",
    "--noise normal, log-normal, normal, false",
    "--order 5, inverse-gamma, normal, false"
  })
  @Tag("slow")
  void anOptionChangesOnlyItsPartOfACopulasMargins(
      String options, String latent, String noise, String share) {
    JsonNode fit =
        nsvt(
                "fit",
                CASES.resolve("ended-series.csv"),
                "--y AAA,BBB --dependence copula --se none --json",
                options)
            .jsonOfAnyStatus();
    assertThat(fit.at("/model/latent").asString()).isEqualTo(latent);
    assertThat(fit.at("/model/noise").asString()).isEqualTo(noise);
    assertThat(fit.at("/settings/share").asString()).isEqualTo(share);
  }

  @Test
  void aSavedMemberThatDidNotConvergeGetsNoWeight() {
    Path pool = directory.resolve("pool.json");
    Path alone = directory.resolve("alone.json");
    nsvt("fit", CLEAN, "--member inverse-gamma --member log-normal --save", pool).succeeds();
    ObjectMapper mapper = new ObjectMapper();
    JsonNode document = mapper.readTree(pool);
    ((ObjectNode) document.at("/members/1")).put("converged", false);
    mapper.writeValue(pool, document);
    ((ArrayNode) document.get("members")).remove(1);
    mapper.writeValue(alone, document);
    assertThat(nsvt("forecast", pool, CLEAN, "--json").json().get("steps"))
        .isEqualTo(nsvt("forecast", alone, CLEAN, "--json").json().get("steps"));
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"halted.csv, -0.019", "stale-tail.csv, -0.034", "illiquid.csv, -0.09"})
  void thePoolDoesNotTakeFlatPricesForCalm(String file, double expected) {
    assertThat(forecastRisk(CASES.resolve(file))).isCloseTo(expected, withinPercentage(15));
  }

  /** Without a second factor, the normal quantile of the sample is about right. */
  @Tag("slow")
  @Test
  void thePoolFinishesWhereOneFactorIsRedundant() {
    assertThat(forecastRisk(CASES.resolve("one-factor.csv"))).isBetween(-0.03, -0.015);
  }

  @Test
  void bitcoinGetsNoLongRunVolatility() {
    assertThat(nsvt("fit", shared("data/league/bitcoin.csv")).succeeds().out())
        .containsPattern("not determined by these data .* 0\\.03[67]");
  }

  @Tag("slow")
  @Test
  void noFitOfOneYearOfRealReturnsFailsOrHasAUnitRoot() throws IOException {
    Nsvt nsvt = Nsvt.create();
    List<Series> windows;
    try (Stream<Path> files = Files.list(shared("data/league"))) {
      windows =
          files
              .map(file -> DataFiles.read(file).series())
              .flatMap(series ->
                  IntStream.range(0, series.size() / 250)
                      .mapToObj(k -> series.slice(250 * k, 250 * (k + 1))))
              .toList();
    }
    List<Fit> fits = windows.parallelStream().map(nsvt::fit).toList();
    assertThat(fits)
        .hasSizeGreaterThan(380)
        .allMatch(Fit::converged)
        .allMatch(fit -> fit.estimate("rho").value() < 1 - 1e-4);
  }

  private static double forecastRisk(Path file) {
    return nsvt("forecast", file, "--json").json().at("/steps/0/risk/0/valueAtRisk").doubleValue();
  }
}
