package org.nsvt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nsvt.cli.CommandRun.nsvt;
import static org.nsvt.cli.CommandRun.piped;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nsvt.Nsvt;
import org.nsvt.SvModel;
import org.nsvt.api.ModelSpec;
import tools.jackson.databind.JsonNode;

class SimulateCommandTest {
  private static final String SIMULATE = "simulate --params sigma2=2,nu=6,rho=0.8";

  @TempDir Path folder;

  @Test
  void fitRecoversWhatWasSimulated() {
    CommandRun data = nsvt(SIMULATE + ",intercept=3,ar1=0.4 --ar 1 --n 20000 --seed 4").succeeds();
    JsonNode fit = piped(data.out(), "fit - --ar 1 --json").json();
    Map.of(
            "/coefficients/intercept",
            3.0,
            "/coefficients/ar1",
            0.4,
            "/parameters/sigma2",
            2.0,
            "/parameters/nu",
            6.0,
            "/parameters/rho",
            0.8)
        .forEach((key, truth) ->
            assertThat(fit.at(key + "/estimate").doubleValue())
                .isCloseTo(truth, within(4 * fit.at(key + "/stdError").doubleValue())));
    assertThat(fit.get("observations").intValue()).isEqualTo(19999);
  }

  @Test
  void theSeedDecidesTheSeries() {
    double[] y = nsvt(SIMULATE, "--n 50 --seed 9").column("y");
    SvModel model =
        Nsvt.create()
            .model(
                ModelSpec.DEFAULT, Map.of("intercept", 0.0, "sigma2", 2.0, "nu", 6.0, "rho", 0.8));
    assertThat(y)
        .isEqualTo(model.simulate(50, 9).series().response())
        .isNotEqualTo(nsvt(SIMULATE, "--n 50 --seed 10").column("y"));
    assertThat(nsvt(SIMULATE, "--n 50 --seed 9 --json").json().at("/rows/49/y").doubleValue())
        .isEqualTo(y[49]);
  }

  @Test
  void regressorsAndLagsEnterTheMeanRowForRow() throws IOException {
    Path x = Files.writeString(folder.resolve("x.csv"), "=f,other\n1,9\n2,8\n-4,7\n");
    CommandRun run =
        nsvt("simulate --ar 1 --params sigma2=1e-20,nu=6,rho=0.8,=f=3,ar1=0.5 --x-file", x);
    assertThat(run.column("y")).containsExactly(new double[] {3, 7.5, -8.25}, within(1e-8));
    assertThat(run.out()).startsWith("y,'=f,trueStdDev\n");
    nsvt(SIMULATE, "--x other --x-file", x).isRefused("other", "coefficient");
  }

  @Test
  void mistakesInTheParametersAreNamed() {
    nsvt(SIMULATE + ",phi=1 --n 5").isRefused("phi", "intercept, sigma2, nu, rho");
    nsvt("simulate --params sigma2=1,nu=5 --n 5").isRefused("rho");
    nsvt("simulate --params sigma2=1,nu=-5,rho=0.5 --n 5").isRefused("nu", "-5");
    nsvt(SIMULATE, "--n 0").isRefused("--n");
    nsvt(SIMULATE).isRefused("--n");
  }
}
