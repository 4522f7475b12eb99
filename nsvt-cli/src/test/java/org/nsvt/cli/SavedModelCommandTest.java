package org.nsvt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nsvt.cli.CommandRun.CLEAN;
import static org.nsvt.cli.CommandRun.EURO_RATES;
import static org.nsvt.cli.CommandRun.EUR_USD;
import static org.nsvt.cli.CommandRun.INPUTS;
import static org.nsvt.cli.CommandRun.nsvt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nsvt.Forecast;
import org.nsvt.Nsvt;
import org.nsvt.io.DataFiles;
import tools.jackson.databind.JsonNode;

class SavedModelCommandTest {
  @TempDir Path folder;

  private Path save(Path data, String options) {
    Path model = folder.resolve("model.json");
    nsvt("fit", data, options, "--save", model).succeeds();
    return model;
  }

  private Path write(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "data", ".csv"), text);
  }

  @Test
  void aModelWhoseLikelihoodCouldNotSeePersistenceWarns() {
    for (String latent : List.of("inverse-gamma", "gamma", "log-normal")) {
      Path model = save(CLEAN, "--method cl --likelihood marginal --latent " + latent);
      assertThat(nsvt("forecast", model, CLEAN).succeeds().err())
          .contains("has no serial dependence");
    }
    assertThat(nsvt("filter", save(CLEAN, "--method marginal"), CLEAN).succeeds().err())
        .contains("has no serial dependence");
    for (String options : List.of("--order 1", "--method cl --likelihood marginal --fix rho=0.9")) {
      assertThat(nsvt("forecast", save(CLEAN, options), CLEAN).succeeds().err())
          .doesNotContain("serial dependence", "marginal");
    }
  }

  @Test
  void savingChangesNoForecastByABit() {
    Forecast direct =
        Nsvt.create().estimator().ar(1).order(3).fit(DataFiles.read(CLEAN).series()).forecast(3);
    JsonNode steps =
        nsvt("forecast", save(CLEAN, "--ar 1 --order 3"), CLEAN, "--horizon 3 --json")
            .json()
            .get("steps");
    assertThat(steps).hasSize(3);
    for (Forecast.Step step : direct.steps()) {
      JsonNode json = steps.get(step.step() - 1);
      assertThat(json.get("step").intValue()).isEqualTo(step.step());
      assertThat(json.get("mean").doubleValue()).isEqualTo(step.mean());
      assertThat(json.get("variance").doubleValue()).isEqualTo(step.variance());
      assertThat(json.get("cumulativeVariance").doubleValue()).isEqualTo(step.cumulativeVariance());
      assertThat(json.at("/risk/1/level").doubleValue()).isEqualTo(0.05);
      assertThat(json.at("/risk/1/valueAtRisk").doubleValue())
          .isEqualTo(step.risk().get(1).valueAtRisk());
      assertThat(json.at("/risk/0/expectedShortfall").doubleValue())
          .isEqualTo(step.risk().get(0).expectedShortfall());
    }
  }

  @Test
  void withoutDependenceTheQuantileIsStudents() {
    Path model = save(CLEAN, "--no-intercept --fix sigma2=0.5,nu=4,rho=1e-12");
    JsonNode step = nsvt("forecast", model, CLEAN, "--level 0.01 --json").json().at("/steps/0");
    assertThat(step.get("variance").doubleValue()).isCloseTo(1, within(1e-6));
    assertThat(step.get("risk")).hasSize(1);
    assertThat(step.at("/risk/0/valueAtRisk").doubleValue()).isCloseTo(-2.6495, within(5e-5));
    assertThat(nsvt("forecast", model, CLEAN).succeeds().out()).contains("VaR 1%", "-2.6494");
  }

  @Test
  void aVarianceThatDoesNotExistIsNullWithAReason() {
    Path model = save(CLEAN, "--fix sigma2=1e-4,nu=1.5,rho=0.5");
    JsonNode forecast = nsvt("forecast", model, CLEAN, "--json").json();
    assertThat(forecast.at("/steps/0/variance").isNull()).isTrue();
    assertThat(forecast.get("warnings").toString()).contains("variance");
    assertThat(nsvt("filter", model, CLEAN).succeeds().out())
        .contains(",Inf,")
        .doesNotContain("NaN");
  }

  @Test
  void filterLabelsEachRowAndSumsToTheLikelihood() {
    Path model = save(CLEAN, "--method exact --ar 1");
    double objective =
        nsvt("fit", CLEAN, "--method exact --ar 1 --json").json().get("objective").doubleValue();
    CommandRun csv = nsvt("filter", model, CLEAN);
    assertThat(csv.out().lines().skip(1).findFirst().orElseThrow()).startsWith("2021-01-06,");
    assertThat(Arrays.stream(csv.column("logDensity")).sum()).isCloseTo(objective, within(1e-4));
    assertThat(csv.column("smoothedStdDev")[297])
        .isCloseTo(csv.column("filteredStdDev")[297], withinPercentage(1e-6));
    JsonNode json = nsvt("filter", model, CLEAN, "--json").json();
    assertThat(json.at("/rows/5/pit").doubleValue()).isEqualTo(csv.column("pit")[5]);
    assertThat(json.at("/diagnostics/uniformity/pValue").doubleValue()).isStrictlyBetween(0.0, 1.0);
  }

  @Test
  void theColumnIsRememberedAndCanBeReplaced() {
    Path model = save(EURO_RATES, "--y GBP --order 5");
    assertThat(
            nsvt("forecast", model, EURO_RATES, "--json")
                .json()
                .at("/data/columns/0/name")
                .stringValue())
        .isEqualTo("GBP");
    nsvt("forecast", model, EUR_USD).isRefused("GBP", "USD");
    assertThat(nsvt("forecast", model, EUR_USD, "--y usd --json").json().get("steps"))
        .isEqualTo(nsvt("forecast", model, EURO_RATES, "--y USD --json").json().get("steps"));
  }

  @Test
  void aNewestFirstFileForecastsFromTheNewestDay() {
    Path model = save(CLEAN, "--order 2");
    assertThat(
            nsvt("forecast", model, INPUTS.resolve("nasdaq.csv"), "--y Close/Last --json")
                .json()
                .get("steps"))
        .isEqualTo(nsvt("forecast", model, CLEAN, "--json").json().get("steps"));
  }

  @Test
  void regressorsNeedTheirFuture() throws IOException {
    Path model =
        save(EURO_RATES, "--y GBP --x USD,JPY --no-intercept --order 1 --fix USD=0.5,JPY=0.25");
    nsvt("forecast", model, EURO_RATES).isRefused("--future-x", "USD, JPY");
    Path future = write("date,jpy,usd\n2023-01-03,0,0.04\n2023-01-02,0.04,0\n");
    JsonNode steps =
        nsvt("forecast", model, EURO_RATES, "--horizon 2 --json --future-x", future)
            .json()
            .get("steps");
    assertThat(steps.findValues("mean"))
        .extracting(JsonNode::doubleValue)
        .containsExactly(0.01, 0.02);
    assertThat(
            nsvt("forecast", model, EURO_RATES, "--x jpy,usd --horizon 2 --json --future-x", future)
                .json()
                .get("steps"))
        .isEqualTo(steps);
    nsvt("forecast", model, EURO_RATES, "--horizon 3 --future-x", future).isRefused("2 rows");
    nsvt("forecast", model, EURO_RATES, "--future-x", write("USD,JPY\n0.01,NA\n")).isRefused("JPY");
    assertThat(
            nsvt("forecast", model, EURO_RATES, "--future-x", write("USD,JPY\n1.07,0\n"))
                .succeeds()
                .err())
        .contains("looks like prices");
    nsvt("filter", model, EURO_RATES, "--x USD").isRefused("USD, JPY");
  }

  @Test
  void aSecondFileIsNotReusedInSilence() {
    Path model = folder.resolve("model.json");
    nsvt("fit", EURO_RATES, "--y GBP --order 1 --x-file", EUR_USD, "--save", model).succeeds();
    nsvt("filter", model, EURO_RATES).isRefused("--x-file");
    assertThat(nsvt("filter", model, EURO_RATES, "--x-file", EUR_USD).column("mean"))
        .isEqualTo(nsvt("filter", model, EURO_RATES, "--x USD").column("mean"));
  }

  @Test
  void aDamagedOrNewerModelIsRefused() throws IOException {
    Path model = save(CLEAN, "--order 1 --fix rho=0.5");
    String good = Files.readString(model);
    nsvt("filter", write(good.substring(0, 200)), CLEAN).isRefused("damaged");
    nsvt("filter", write(good.replace("\"formatVersion\": 2", "\"formatVersion\": 99")), CLEAN)
        .isRefused("newer");
    nsvt("filter", write(good.replace("\"rho\": 0.5", "\"rho\": 1.5")), CLEAN)
        .isRefused("model file", "rho", "1.5");
    nsvt("forecast", CLEAN, model).isRefused("clean.csv", "fit --save");
    nsvt("forecast", model, CLEAN, "--horizon 100000").isRefused("horizon");
    nsvt("forecast", model, CLEAN, "--level 5").isRefused("level");
  }
}
