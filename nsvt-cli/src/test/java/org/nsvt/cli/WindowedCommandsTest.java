package org.nsvt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nsvt.cli.CommandRun.EURO_RATES;
import static org.nsvt.cli.CommandRun.nsvt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class WindowedCommandsTest {
  private static final String FACTORS = " --x MTUM,QUAL,SIZE,USMV,VLUE";

  @TempDir Path folder;

  private static JsonNode json(Path file, String words) {
    return nsvt(words, "--json", file).json();
  }

  /** A price a minute from 09:20. With gaps, F misses every fourth. */
  private Path minutes(int days, boolean gaps) throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("time,A,B,F"));
    double[] prices = {100, 50, 80};
    for (int day = 0; day < days; day++) {
      for (int minute = 0; minute < 390; minute++) {
        double factor = 1e-3 * random.nextGaussian();
        double noise = 3e-4 * Math.exp(Math.sin(minute / 20.0));
        prices[0] *= Math.exp(factor + noise * random.nextGaussian());
        prices[1] *= Math.exp(0.3 * factor + noise * random.nextGaussian());
        prices[2] *= Math.exp(factor);
        boolean blank = gaps && minute % 4 == 2;
        lines.add(
            LocalDateTime.of(2019, 6, 3, 9, 20).plusDays(day).plusMinutes(minute)
                + ":00,"
                + prices[0]
                + ","
                + prices[1]
                + ","
                + (blank ? "" : prices[2]));
      }
    }
    return Files.write(folder.resolve("minutes-" + gaps + ".csv"), lines);
  }

  @Test
  void oneUnstandardisedWindowOverEverythingIsAPlainFit() throws IOException {
    JsonNode fit = json(EURO_RATES, "fit --y GBP --x USD --order 2");
    JsonNode roll =
        json(
            EURO_RATES,
            "roll --y GBP --x USD --order 2 --no-standardise --window " + fit.get("observations"));
    assertThat(roll.at("/fits/0/objective")).isEqualTo(fit.get("objective"));
    assertThat(roll.at("/averages/GBP/USD/upper").asDouble())
        .isEqualTo(fit.at("/coefficients/USD/upper").asDouble());
  }

  @Test
  void thePresetRunsThePapersProtocol() throws IOException {
    Path file = minutes(23, false);
    JsonNode portfolio = json(file, "portfolio --x F --preset paper");
    assertThat(portfolio.get("windows").asInt()).isEqualTo(15);
    assertThat(portfolio.at("/settings/method").asString()).isEqualTo("clem");
    assertThat(portfolio.at("/periods/14/training/rows").asInt()).isEqualTo(720);
    assertThat(portfolio.at("/periods/14/evaluation/start").asString())
        .isEqualTo("2019-06-23 09:32:00");
    assertThat(portfolio.at("/periods/14/evaluation/end").asString())
        .isEqualTo("2019-06-24 15:30:00");
    assertThat(portfolio.at("/summary/0/solved").asInt()).isEqualTo(15);
    JsonNode roll =
        json(file, "roll --y A,B --x F --preset paper --windows 2 --method cl --bar 5m");
    assertThat(roll.get("fits")).hasSize(4);
    assertThat(roll.at("/fits/3/rows").asInt()).isEqualTo(4 * 72);
    assertThat(roll.at("/settings/method").asString()).isEqualTo("cl");
  }

  @Test
  void aGapInOneTickerLeavesTheBarsOfAnotherAlone() throws IOException {
    String words = "roll --y A --x F --bar 2m --order 1";
    JsonNode whole = json(minutes(4, false), words).at("/fits/0/scaling");
    JsonNode gapped = json(minutes(4, true), words).at("/fits/0/scaling");
    assertThat(gapped.at("/response/sd").isNumber()).isTrue();
    assertThat(gapped.get("response")).isEqualTo(whole.get("response"));
    assertThat(gapped.get("regressors")).isNotEqualTo(whole.get("regressors"));
  }

  @Test
  void intradayRowsLoseTheNightsUnlessAsked() throws IOException {
    Path file = minutes(4, false);
    assertThat(json(file, "roll --y A --order 1").get("observations").asInt()).isEqualTo(4 * 389);
    assertThat(json(file, "roll --y A --order 1 --keep-nights").get("observations").asInt())
        .isEqualTo(4 * 390 - 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {" --y CVX,XOM | 2 | 21", " --step 252 | 20 | 252"})
  @Tag("slow")
  void runsOnRealStocks(String words, int count, int hold) throws IOException {
    Path stocks = CommandRun.shared("data/stocks-and-etfs-daily.csv");
    JsonNode result = json(stocks, "portfolio --method cl " + words + FACTORS);
    assertThat(result.get("stocks")).hasSize(count);
    int windows = result.get("windows").asInt();
    assertThat(windows).isEqualTo((2263 - 252) / hold);
    assertThat(result.get("summary"))
        .hasSize(15)
        .allMatch(row -> row.get("solved").asInt() > windows / 2);
    JsonNode roll = json(stocks, "roll --step 500 " + (count == 2 ? words : "--all") + FACTORS);
    assertThat(roll.get("fits"))
        .hasSize(5 * count)
        .allMatch(fit -> fit.get("status").asString().equals("converged"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "roll --all --csv | 8 | window,start,end,rows,response,status,order,objective,intercept,intercept.stdError",
        "roll --y GBP --table averages | 5 | response,name,estimate,lower,upper,stdError,median",
        "roll --y GBP --table variances | 502 | window,response,time,varianceGivenPast,varianceGivenPrevious",
        "portfolio --csv | 6 | window,method,factor,status,evaluationStart,evaluationEnd,trainingReturn",
        "portfolio --table weights --betas ridge | 2 | window,method,factor,status,chosenAt,GBP,JPY,CAD,AUD",
        "portfolio --table betas | 24 | window,start,end,method,stock,penalty,USD,reason",
        "portfolio --table summary | 3 | factor,method,solved,atBound,infeasible,failed,meanReturn"
      })
  void printsTables(String words, int rows, String header) {
    String csv = nsvt(words + " --x USD --windows 2", EURO_RATES).succeeds().out();
    assertThat(csv).startsWith(header).hasLineCount(rows + 1).doesNotContain("NaN", "null");
  }

  @Test
  void exitsWith3OnlyIfNothingConverged() {
    CommandRun stopped = nsvt("roll --y GBP --windows 2 --max-iterations 1", EURO_RATES);
    assertThat(stopped.status()).isEqualTo(3);
    assertThat(stopped.out()).contains("0 of 2 windows", "not-converged");
    assertThat(
            nsvt("portfolio --y GBP,CAD --x USD --windows 2 --max-weight 0.6", EURO_RATES)
                .succeeds()
                .out())
        .containsPattern("USD +nsvt +0 +0 +2 +0 +-");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "roll --y GBP --window 4w | 4d for trading days",
        "roll --y GBP --step 2d | one unit for both",
        "roll --y GBP --window 9999 | use a shorter window",
        "roll --y GBP --preset paper | several times a day",
        "roll --y GBP --preset papers | there is paper",
        "roll --y GBP --fix mu=1 | cannot fix 'mu'",
        "roll --y GBP --runner nowhere | threads",
        "roll --y GBP --json --csv | choose one",
        "portfolio | needs factors",
        "portfolio --y GBP --x USD | at least two stocks",
        "portfolio --x USD --betas ols | nsvt, ridge, lasso",
        "portfolio --x USD --return-type simple | GBP is prices",
        "portfolio --x USD --min-weight 1 | smallest weight"
      })
  void refusesMistakes(String words, String message) {
    nsvt(words, EURO_RATES).isRefused(message);
  }
}
