package org.nsvt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nsvt.cli.CommandRun.CLEAN;
import static org.nsvt.cli.CommandRun.nsvt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nsvt.Nsvt;
import org.nsvt.io.DataFiles;
import org.nsvt.io.PosteriorFile;
import tools.jackson.databind.JsonNode;

class SampleCommandTest {
  private static final String MODEL =
      "--latent log-normal --prior rho=beta(20,2) --prior sigmaEta=gamma(6,20)";

  @TempDir static Path folder;
  private static Path early;
  private static Path saved;
  private static JsonNode result;

  @BeforeAll
  static void sample() throws IOException {
    early = Files.write(folder.resolve("early.csv"), Files.readAllLines(CLEAN).subList(0, 102));
    saved = folder.resolve("posterior.json");
    result =
        nsvt(
                "sample",
                early,
                MODEL,
                "--draws 2002 --json --save",
                saved,
                "--save-draws",
                folder.resolve("draws.csv"),
                "--report",
                folder.resolve("page.html"))
            .json();
  }

  @Test
  void theSummaryIsThatOfTheSavedDraws() throws IOException {
    CommandRun draws = new CommandRun(0, Files.readString(folder.resolve("draws.csv")), "");
    assertThat(draws.out()).startsWith("chain,intercept,sigma2,rho,sigmaEta\n");
    assertThat(draws.column("chain")).hasSize(2002).isSorted().containsOnly(1, 2, 3, 4);
    JsonNode rho = result.at("/parameters/rho");
    assertThat(rho.propertyNames()).contains("mean", "sd", "lower", "upper", "ess", "rHat");
    assertThat(rho.get("mean").asDouble())
        .isCloseTo(
            Arrays.stream(draws.column("rho")).average().orElseThrow(), withinPercentage(1e-9));
    assertThat(result.get("coefficients").propertyNames()).containsExactly("intercept");
    assertThat(result.get("warnings")).isEmpty();
  }

  @Test
  void theReportHasItsPlots() {
    assertThat(folder.resolve("page.html"))
        .content()
        .contains("Trace of rho", "against the prior rho", "95% band");
  }

  @Test
  void thePrintedPriorsGiveTheSameRunAndTooFewDrawsExitWith3() {
    CommandRun first = nsvt("sample", early, MODEL, "--draws 40");
    assertThat(first.status()).isEqualTo(3);
    assertThat(first.err()).contains("have not mixed");
    assertThat(first.out()).contains("NOT MIXED", "log(sigma2)=normal(", "Log marginal likelihood");
    StringBuilder priors = new StringBuilder("--latent log-normal --draws 40");
    result.get("priors").forEach(prior -> priors.append(" --prior ").append(prior.asString()));
    assertThat(nsvt("sample", early, priors.toString()).out()).isEqualTo(first.out());
  }

  @Test
  void aSavedPosteriorForecastsAndFilters() {
    JsonNode forecast = nsvt("forecast", saved, early, "--horizon 2 --json").json();
    assertThat(forecast.at("/posterior/newObservations").intValue()).isZero();
    assertThat(forecast.at("/steps/1/cumulativeRisk/0/valueAtRisk").asDouble()).isNegative();
    double variance = forecast.at("/steps/0/variance").asDouble();
    assertThat(variance)
        .isEqualTo(
            PosteriorFile.read(saved)
                .model(Nsvt.create())
                .forecast(DataFiles.read(early).series(), 2)
                .steps()
                .get(0)
                .variance());

    JsonNode filter = nsvt("filter", saved, CLEAN, "--json").json();
    assertThat(filter.at("/posterior/newObservations").intValue()).isEqualTo(199);
    assertThat(filter.at("/rows/100/predictedVariance").asDouble())
        .isCloseTo(variance, withinPercentage(1e-4));
  }

  @Test
  void mistakesAreRefused() throws IOException {
    nsvt("sample", early, "--prior rho=beta(0,1)").isRefused("'rho=beta(0,1)'", "positive");
    nsvt("sample", early, "--sampler gibbs").isRefused("gibbs", "mixture, nuts");
    nsvt("sample", early, "--save-draws", early).isRefused("will not overwrite");
    Path damaged = folder.resolve("damaged.json");
    Files.writeString(damaged, Files.readString(saved).replaceFirst("\"rho\" *: *", "\"rho\": 1"));
    nsvt("forecast", damaged, early).isRefused("damaged.json", "rho must lie in");
  }
}
