package org.nsvt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nsvt.cli.CommandRun.CLEAN;
import static org.nsvt.cli.CommandRun.nsvt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class PoolCommandTest {
  private static final String MEMBERS = "--member log-normal,t --member log-normal,realized";

  @TempDir Path folder;

  /** Writes 301 daily bars, which are twice as wild from bar {@code changed} on. */
  private Path bars(String name, int changed) throws IOException {
    Random random = new Random(7);
    List<String> lines = new ArrayList<>(List.of("date,open,high,low,close"));
    double price = 100;
    double h = 0;
    for (int day = 0; day <= 300; day++) {
      double open = price;
      double high = price;
      double low = price;
      for (int tick = 0; tick < 25; tick++) {
        price *=
            Math.exp((day < changed ? 0.002 : 0.004) * Math.exp(h / 2) * random.nextGaussian());
        high = Math.max(high, price);
        low = Math.min(low, price);
      }
      h = 0.9 * h + 0.35 * random.nextGaussian();
      lines.add(
          LocalDate.of(2020, 1, 1).plusDays(day)
              + ","
              + open
              + ","
              + high
              + ","
              + low
              + ","
              + price);
    }
    return Files.write(folder.resolve(name), lines);
  }

  @Test
  @Tag("slow")
  void aSavedPoolForecastsAsAFreshOneDoes() throws IOException {
    Path data = bars("bars.csv", 999);
    Path saved = folder.resolve("pool.json");
    Path page = folder.resolve("risk.html");
    JsonNode fit = nsvt("fit", data, MEMBERS, "--json --save", saved).json();
    JsonNode fresh = nsvt("forecast", data, MEMBERS, "--horizon 2 --json --report", page).json();
    assertThat(nsvt("forecast", saved, data, "--horizon 2 --json").json().get("steps"))
        .isEqualTo(fresh.get("steps"));
    assertThat(fit.at("/members/1/parameters/measureSlope/estimate").doubleValue())
        .isBetween(0.6, 1.4);
    assertThat(fit.at("/members/1/weight")).isEqualTo(fresh.at("/members/1/weight"));
    assertThat(fresh.at("/steps/0/cumulativeRisk")).isEqualTo(fresh.at("/steps/0/risk"));

    double[] volatility = nsvt("filter", saved, data).succeeds().column("filteredStdDev");
    assertThat(fresh.at("/volatility/annualised").doubleValue())
        .isCloseTo(volatility[299] * Math.sqrt(365), within(1e-12));
    assertThat(Files.readString(page))
        .contains("Risk by horizon", "Weights over time", "annualised");
    assertThat(nsvt("forecast", saved, data, "--measure none --json").json().get("members"))
        .hasSize(1);
  }

  @Test
  @Tag("slow")
  void laterRowsHighsAndLowsChangeNoEarlierForecast() throws IOException {
    for (int horizon : new int[] {1, 10}) {
      List<CommandRun> runs = new ArrayList<>();
      for (int changed : new int[] {999, 271}) {
        Path days = folder.resolve("days.csv");
        String options = "--train 220 --refit-every 50 --baselines all --horizon " + horizon;
        nsvt("backtest", bars("bars.csv", changed), MEMBERS, options, "--save-days", days)
            .succeeds();
        runs.add(new CommandRun(0, Files.readString(days), ""));
      }
      for (String prefix :
          List.of("", "garch.", "gjr.", "gjr-skew-t.", "egarch-skew-t.", "gjr-x.")) {
        for (String column : List.of("logScore", "valueAtRisk.0.01", "expectedShortfall.0.05")) {
          // The first changed return is forecast from unchanged ones, and only its score moves.
          assertThat(
                  Arrays.mismatch(
                      runs.get(0).column(prefix + column), runs.get(1).column(prefix + column)))
              .as(prefix + column)
              .isEqualTo(50 / horizon + (column.equals("logScore") ? 0 : 1));
        }
      }
    }
  }

  @Test
  @Tag("slow")
  void theLeagueHoldsWhatBacktestsGiveAndNamesWhatItLeavesOut() throws IOException {
    Path data = bars("bars.csv", 999);
    Files.writeString(folder.resolve("notes.txt"), "nothing to fit\n");
    JsonNode league = nsvt("league", folder, MEMBERS, "--json").json();
    JsonNode ranged = nsvt("backtest", data, MEMBERS, "--train 200 --json").json();
    JsonNode plain =
        nsvt("backtest", data, "--latent log-normal --noise t --train 200 --json").json();
    assertThat(league.at("/withMeasure/meanGain").doubleValue())
        .isCloseTo(ranged.at("/baselines/1/meanDifference").doubleValue(), within(1e-12));
    assertThat(league.at("/returnsOnly/meanGain").doubleValue())
        .isCloseTo(plain.at("/baselines/1/meanDifference").doubleValue(), within(1e-12));
    assertThat(league.at("/risk/0/quantileLoss")).isEqualTo(ranged.at("/risk/0/quantileLoss"));
    assertThat(league.get("coverage")).hasSize(7 * 2 * 2);
    assertThat(league.get("warnings").toString()).contains("notes.txt is left out");
  }

  @Test
  void aForecastAfterAHalvingSaysWhatLinearLeverageImplies() throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("y"));
    random.doubles(200).forEach(u -> lines.add(Double.toString(0.03 * (u - 0.5))));
    Path calm = Files.write(folder.resolve("calm.csv"), lines);
    lines.add(Double.toString(Math.log(0.5)));
    Path halved = Files.write(folder.resolve("halved.csv"), lines);
    Path saved = folder.resolve("model.json");
    String model =
        "--input returns --latent log-normal --noise t --leverage-form linear --fix intercept=0,sigma2=7e-5,rho=0.98,sigmaEta=0.21,leverage=-0.83,df=12";
    nsvt("fit", calm, model, "--save", saved).succeeds();
    assertThat(nsvt("forecast", saved, halved).succeeds().err())
        .contains("variance is infinite", "Linear leverage", "--leverage-form copula");
    assertThat(nsvt("forecast", saved, calm).succeeds().err()).doesNotContain("infinite");
  }

  @Test
  void refusesWhatCannotWork() {
    nsvt("fit", CLEAN, "--pool --noise t").isRefused("--member");
    nsvt("fit", CLEAN, "--member log-normal,cauchy").isRefused("cannot have 'cauchy'");
    nsvt("fit", CLEAN, "--member log-normal,t,normal").isRefused("more than one noise law");
    nsvt("fit", CLEAN, "--member log-normal,ar=1").isRefused("the members share");
    nsvt("forecast model.json").isRefused("give the data too");
    nsvt("forecast model.json", CLEAN, "--pool").isRefused("for a new fit");
    nsvt("backtest", CLEAN, "--train 200 --baselines gjr-x").isRefused("needs a measure");
  }
}
