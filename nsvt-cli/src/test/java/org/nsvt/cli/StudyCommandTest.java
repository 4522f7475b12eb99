package org.nsvt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nsvt.cli.CommandRun.nsvt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsvt.Nsvt;
import org.nsvt.io.internal.Csv;
import org.nsvt.studies.montecarlo.Outcome;
import org.nsvt.studies.montecarlo.Study;
import tools.jackson.databind.JsonNode;

class StudyCommandTest {
  private static final String GRID =
      "study --n 100,200 --p 0,2 --params nu=5,rho=0.5,0.7 --estimators cl:1,marginal --runs 3";

  @TempDir Path folder;

  @Test
  void everyFormatHoldsWhatTheLibraryGives() throws IOException {
    Nsvt library = Nsvt.create();
    Outcome expected =
        Study.of(library.estimator().order(1))
            .sizes(List.of(200))
            .regressors(List.of(2))
            .values("nu", List.of(5.0))
            .values("rho", List.of(0.7))
            .runs(3)
            .seed(7)
            .run(library)
            .outcomes()
            .get(0);
    double rmse = expected.accuracy("x2").rmse();
    Path runs = folder.resolve("runs.csv");

    JsonNode json = nsvt(GRID, "--seed 7 --json --save-runs", runs).json();
    assertThat(json.at("/fits").intValue()).isEqualTo(48);
    assertThat(json.at("/outcomes/14/parameters/x2/rmse").doubleValue()).isEqualTo(rmse);
    assertThat(json.at("/outcomes/15/parameters").has("rho")).isFalse();
    assertThat(json.at("/outcomes/0/D").isNull()).isTrue();
    assertThat(Files.readAllLines(runs))
        .hasSize(49)
        .element(45)
        .asString()
        .startsWith("200,2,0.0,1.0,5.0,0.7,cl:1,3,,")
        .contains(Csv.number(expected.slopeErrors()[2]), Csv.number(expected.estimates("x2")[2]));
    assertThat(nsvt(GRID, "--seed 7 --csv").succeeds().out())
        .contains("," + Csv.number(rmse) + ",");
    assertThat(nsvt(GRID, "--seed 7").succeeds().out())
        .contains("cl:1 at " + expected.cell(), String.format(Locale.ROOT, "%.4g", rmse));
    assertThat(nsvt(GRID, "--summary --csv").column("fits")).containsExactly(12, 12, 12, 12);
  }

  @ParameterizedTest
  @CsvSource({
    "--seed 1, 'cl:1,clem:1'",
    "--order 2, 'cl:2,clem:2'",
    "--method clem, clem:1",
    "--estimators marginal, marginal"
  })
  void optionsReplaceTheirPartOfThePreset(String option, String estimators) {
    JsonNode settings =
        nsvt("study --preset paper --n 100 --params rho=0.6 --runs 1 --json", option)
            .json()
            .get("settings");
    assertThat(settings.get("estimators").asString()).isEqualTo(estimators);
    assertThat(settings.get("params").asString())
        .isEqualTo("sigma2=0.5,1.0,nu=3.0,5.0,8.0,rho=0.6");
    assertThat(settings.get("p").asString()).isEqualTo("5,10");
  }

  @Test
  void aCheckpointIsResumedButNeverReplaced() {
    Path file = folder.resolve("study.checkpoint");
    CommandRun first = nsvt(GRID, "--csv --checkpoint", file).succeeds();
    CommandRun second = nsvt(GRID, "--csv --checkpoint", file).succeeds();
    assertThat(second.out()).isEqualTo(first.out());
    assertThat(second.err()).contains("Resumed after 24 samples");
    nsvt(GRID, "--seed 2 --checkpoint", file).isRefused("another study");
    nsvt(GRID, "--checkpoint", file, "--save-runs", file).isRefused("will not overwrite");
  }

  @Test
  void aCellWithNoEstimateIsStillListed() {
    CommandRun run = nsvt("study --n 100 --params nu=5,rho=0.7 --runs 2 --max-iterations 1 --csv");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out().lines()).hasSize(2).last().asString().contains(",,2,2,");
    assertThat(run.err()).contains("2 of 2 fits failed");
  }

  @Test
  void refusesBadOptions() {
    nsvt("study --params 5").isRefused("name=value");
    nsvt("study --params nu=3,rho=0.5,nu=5").isRefused("nu twice");
    nsvt("study --preset book").isRefused("must be paper");
    nsvt("study --preset paper --latent gamma --estimators clem:1").isRefused("closed-form E-step");
    nsvt(GRID, "--csv --json").isRefused("give one");
  }
}
