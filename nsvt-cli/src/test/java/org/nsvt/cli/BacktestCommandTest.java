package org.nsvt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nsvt.cli.CommandRun.CLEAN;
import static org.nsvt.cli.CommandRun.nsvt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nsvt.Nsvt;
import org.nsvt.io.DataFiles;
import org.nsvt.io.Dataset;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.internal.Csv;
import org.nsvt.studies.backtest.Backtest;
import org.nsvt.studies.backtest.BacktestResult;
import org.nsvt.studies.backtest.Scorecard;
import tools.jackson.databind.JsonNode;

class BacktestCommandTest {
  private static final String OPTIONS = "--train 200 --refit-every 40 --level 0.1,0.2 --ar 1";

  @TempDir Path folder;

  @Test
  void everyFormatHoldsWhatTheLibraryGives() throws IOException {
    Nsvt library = Nsvt.create();
    Dataset data = DataFiles.read(CLEAN, ReadOptions.defaults());
    BacktestResult expected =
        Backtest.of(library.estimator().ar(1), 200)
            .refitEvery(40)
            .levels(List.of(0.1, 0.2))
            .run(library, data.series());
    Scorecard gjr = expected.scorecards().get(2);
    Path days = folder.resolve("days.csv");

    JsonNode json = nsvt("backtest", CLEAN, OPTIONS, "--json --save-days", days).json();
    assertThat(json.at("/meanLogScore").doubleValue()).isEqualTo(expected.model().meanLogScore());
    assertThat(json.at("/baselines/1/risk/1/hits").intValue())
        .isEqualTo(gjr.tails().get(1).hitCount());
    assertThat(json.at("/baselines/1/dieboldMariano/statistic").doubleValue())
        .isEqualTo(expected.contests().get(1).dieboldMariano().orElseThrow().statistic());
    assertThat(json.at("/fits")).hasSize(3);

    CommandRun saved = new CommandRun(0, Files.readString(days), "");
    assertThat(saved.out().lines().skip(1)).first().asString().startsWith(data.label(200) + ",");
    assertThat(saved.column("logScore")).isEqualTo(expected.model().logScores());
    assertThat(saved.column("gjr.valueAtRisk.0.2")).isEqualTo(gjr.tails().get(1).valueAtRisk());
    assertThat(nsvt("backtest", CLEAN, OPTIONS, "--csv").succeeds().out().lines())
        .hasSize(7)
        .last()
        .asString()
        .startsWith("GJR-t,true,99," + Csv.number(gjr.meanLogScore()));
    assertThat(nsvt("backtest", CLEAN, OPTIONS).succeeds().out())
        .containsPattern("GJR-t +" + String.format(Locale.ROOT, "%.4f", gjr.meanLogScore()));
  }

  @Test
  void aFitThatDoesNotConvergeIsPrintedAndFlagged() {
    CommandRun run = nsvt("backtest", CLEAN, "--train 200 --max-iterations 1 --json");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.jsonOfAnyStatus().at("/fits/0/converged").asString()).isEqualTo("false");
  }

  @Test
  void refusesBadOptions() throws IOException {
    Path input = Files.copy(CLEAN, folder.resolve("prices.csv"));
    nsvt("backtest", input).isRefused("--train");
    nsvt("backtest", input, "--train 299").isRefused("less than the 299 returns");
    nsvt("backtest", input, "--train 200 --level 5").isRefused("(0, 1)");
    nsvt("backtest", input, "--train 200 --save-days", input).isRefused("will not overwrite");
  }
}
