package org.nsvt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nsvt.cli.CommandRun.EURO_RATES;
import static org.nsvt.cli.CommandRun.nsvt;
import static org.nsvt.cli.CommandRun.piped;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

/** The commands on several series. */
class JointCommandsTest {
  private static final String COMMON =
      "--dependence common --params nu=6,rho=0.8,scale=1e-4,correlation=0.5";

  @TempDir Path folder;

  private Path simulated(int rows) throws IOException {
    return Files.writeString(
        folder.resolve("returns.csv"),
        nsvt("simulate --y A,B.X,C", COMMON, "--n", rows).succeeds().out());
  }

  @Test
  void theCommonModelHasTheReferenceLikelihoods() throws IOException {
    Path prices = CommandRun.shared("data/stocks-and-etfs-daily.csv");
    JsonNode cases =
        new ObjectMapper()
            .readTree(
                CommandRun.ROOT.resolve("nsvt-cli/src/test/resources/joint/common.json").toFile());
    assertThat(cases).hasSize(2);
    for (JsonNode one : cases) {
      List<String> names = new ArrayList<>();
      one.get("columns").forEach(name -> names.add(name.asString()));
      StringBuilder options =
          new StringBuilder(
              "--json --no-intercept --dependence common --y " + String.join(",", names));
      options.append(" --fix nu=" + one.get("nu") + ",rho=" + one.get("rho"));
      for (int i = 0; i < names.size(); i++) {
        for (int j = i; j < names.size(); j++) {
          options.append(
              ",scale."
                  + names.get(i)
                  + "."
                  + names.get(j)
                  + "="
                  + one.at("/scale/" + i + "/" + j));
        }
      }
      Map.of("exact", "--method exact", "pairwise1", "--order 1")
          .forEach((key, method) ->
              assertThat(
                      nsvt("fit", prices, options.toString(), method)
                          .json()
                          .get("objective")
                          .asDouble())
                  .isCloseTo(one.get(key).asDouble(), within(2e-6)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"common --method exact", "copula"})
  void aSavedModelFiltersAndForecastsAsItsFitDid(String dependence) throws IOException {
    Path data = simulated(300);
    Path saved = folder.resolve("model.json");
    Path report = folder.resolve("fit.html");
    String weights = "--weights a=0.7,C=0.3 --json";
    JsonNode fit =
        nsvt(
                "fit",
                data,
                "--all --dependence",
                dependence,
                weights,
                "--save",
                saved,
                "--report",
                report)
            .json();
    assertThat(StatUtils.sum(nsvt("filter", saved, data).column("logDensity")))
        .isCloseTo(fit.get("objective").asDouble(), within(1e-5));
    JsonNode forecast = nsvt("forecast", saved, data, weights).json();
    assertThat(forecast.get("steps")).isEqualTo(fit.at("/forecast/steps"));
    assertThat(forecast.at("/steps/0/covariance/2/2"))
        .isEqualTo(forecast.at("/steps/0/variance/C"));
    assertThat(nsvt("filter", saved, data, "--y C,A").column("correlation.C.A"))
        .containsExactly(nsvt("filter", saved, data).column("correlation.A.C"), within(1e-12));
    assertThat(Files.readString(report))
        .contains("class=\"heat\"", "Mean correlation", "A and B.X");
    Files.writeString(saved, Files.readString(saved).replaceFirst("\"intercept.C\".*\n", ""));
    nsvt("filter", saved, data).isRefused("no value for intercept.C");
  }

  @Test
  @Tag("slow")
  void aBacktestScoresWhatTheFilterOfItsFitGivesAndEarnsSimpleReturns() throws IOException {
    Path data = simulated(260);
    List<String> lines = Files.readAllLines(data);
    Path saved = folder.resolve("model.json");
    Path days = folder.resolve("days.csv");
    piped(String.join("\n", lines.subList(0, 251)), "fit - --all --dependence common --save", saved)
        .succeeds();
    double[] logDensities = nsvt("filter", saved, data).column("logDensity");
    JsonNode backtest =
        nsvt(
                "backtest",
                data,
                "--all --dependence common --train 250 --weights A=1.5,C=-0.5 --json --save-days",
                days,
                "--report",
                folder.resolve("b.html"))
            .json();
    assertThat(backtest.get("meanLogScore").asDouble())
        .isCloseTo(StatUtils.mean(logDensities, 250, 10), within(1e-9));
    double[] last = Stream.of(lines.get(260).split(",")).mapToDouble(Double::parseDouble).toArray();
    CommandRun table = new CommandRun(0, Files.readString(days), "");
    assertThat(table.column("portfolioReturn")[9])
        .isCloseTo(1.5 * Math.expm1(last[0]) - 0.5 * Math.expm1(last[2]), within(1e-14));
    assertThat(backtest.at("/baselines/0/realisedMinimumVariance").asDouble())
        .isCloseTo(StatUtils.variance(table.column("dcc.minimumVarianceReturn")), within(1e-15));
    String before = String.join("\n", lines.subList(0, 260));
    double forecast =
        piped(before, "forecast", saved, "- --weights A=1.5,C=-0.5 --json")
            .json()
            .at("/steps/0/risk/0/valueAtRisk")
            .asDouble();
    assertThat(table.column("valueAtRisk.0.01")[9]).isCloseTo(forecast, within(0.005 * -forecast));
    JsonNode refitted =
        nsvt("backtest", data, "--all --dependence common --train 250 --refit-every 4 --json")
            .json();
    assertThat(refitted.get("fits").findValuesAsString("observations"))
        .containsExactly("250", "254", "258");
  }

  /** The rival's figure is a prototype's, which shares no code with it. */
  @Test
  @Tag("slow")
  void theCopulaBeatsDccOnTheCurrencies() {
    JsonNode backtest =
        nsvt(
                "backtest",
                CommandRun.shared("data/euro-23-currencies.csv"),
                "--y AUD,CAD,CHF,GBP,JPY,NOK,SEK,USD --dependence copula --train 2092 --json")
            .json();
    double rival = backtest.at("/baselines/0/meanLogScore").asDouble();
    assertThat(rival).isCloseTo(30.79, within(0.03));
    assertThat(backtest.get("meanLogScore").asDouble()).isGreaterThan(rival);
  }

  @Test
  void holidaysAndALateStartCostTheRowsThatAreStatedAndNoOthers() throws IOException {
    List<String> rows = Files.readAllLines(EURO_RATES).subList(0, 401);
    StringBuilder ragged = new StringBuilder("date,A,B\n");
    StringBuilder shared = new StringBuilder(ragged);
    for (int t = 1; t < rows.size(); t++) {
      String[] cells = rows.get(t).split(",");
      String line =
          cells[0]
              + ","
              + (t % 100 == 50 ? "" : cells[1])
              + ","
              + (t <= 30 || t == 77 ? "" : cells[2])
              + "\n";
      ragged.append(line);
      shared.append(line.contains(",,") || line.endsWith(",\n") ? "" : line);
    }
    String command = "fit - --y A,B --dependence common --json";
    JsonNode fit = piped(ragged.toString(), command).json();
    assertThat(fit.at("/data/rowsSkipped").asInt()).isEqualTo(35);
    piped(String.join("\n", ragged.toString().lines().limit(20).toList()), command)
        .isRefused("\"B\"");
    piped(String.join("\n", ragged.toString().lines().limit(38).toList()), command)
        .isRefused("the shortest series is \"B\", with 7 values");
    assertThat(fit.get("objective"))
        .isEqualTo(piped(shared.toString(), command).json().get("objective"));
  }

  @Test
  void optionsThatDoNotGoTogetherAreRefused() {
    nsvt("fit", EURO_RATES, "--all").isRefused("--all is for several series");
    nsvt("fit", EURO_RATES, "--dependence copula").isRefused("--y A,B,... or --all");
    nsvt("fit", EURO_RATES, "--all --dependence copula --pool")
        .isRefused("--pool is for one series");
    nsvt("fit", EURO_RATES, "--all --dependence vine").isRefused("common, copula");
    nsvt("fit", EURO_RATES, "--y USD --dependence copula").isRefused("from 2 to 1000 series");
    nsvt("fit", EURO_RATES, "--y USD,GBP --dependence common --weights JPY=1")
        .isRefused("no series 'JPY'");
    nsvt("fit", EURO_RATES, "--all --dependence common --return-type simple")
        .isRefused("is prices");
    nsvt("forecast", EURO_RATES, "--y USD --weights USD=1").isRefused("several series");
    nsvt("simulate --y A,B --n 5 --dependence common --params nu=5,rho=0.5")
        .isRefused("no value for scale.A.A");
  }
}
