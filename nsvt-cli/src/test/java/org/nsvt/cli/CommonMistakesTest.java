package org.nsvt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nsvt.cli.CommandRun.CLEAN;
import static org.nsvt.cli.CommandRun.EUR_USD;
import static org.nsvt.cli.CommandRun.nsvt;
import static org.nsvt.cli.CommandRun.piped;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a newcomer gets wrong is named, with what to do instead. */
class CommonMistakesTest {
  @TempDir Path folder;

  private Path model(String options) {
    Path model = folder.resolve("model.json");
    nsvt("fit", CLEAN, options, "--se none --save", model).succeeds();
    return model;
  }

  /** Returns a column of slowly moving values around {@code centre}, and one of returns. */
  private static String levels(String name, double centre) {
    StringBuilder text = new StringBuilder(name + ",ret\n");
    for (int t = 0; t < 200; t++) {
      text.append(centre + 0.1 * Math.sin(t / 20.0) + 0.003 * Math.sin(t * t));
      text.append(',').append(0.01 * Math.cos(t * t)).append('\n');
    }
    return text.toString();
  }

  @Test
  void logPricesAreNotLoggedAgain() {
    for (String name : new String[] {"log_price", "ln(Close)", "LogAdjClose", "ln_close"}) {
      piped(levels(name, 7), "fit - --y", name).isRefused("log prices", "--input prices");
      piped(levels(name, -0.3), "fit - --y", name).isRefused("log prices");
      piped(levels(name, 7), "fit - --y ret --x", name).isRefused("log prices", "--column-input");
    }
    String evaluate = "--fix intercept=0,sigma2=1e-6,nu=5,rho=0.5 --order 1 --se none";
    piped(levels("log_price", 7), "fit - --y log_price --input prices", evaluate).succeeds();
    piped(levels("LOGI", 7), "fit - --y LOGI", evaluate).succeeds();
  }

  @Test
  void aConfidenceLevelIsToldFromATailProbability() {
    Path model = model("--order 1");
    assertThat(nsvt("forecast", model, CLEAN, "--level 0.975").succeeds().err())
        .contains("pass --level 0.025.");
    assertThat(nsvt("forecast", model, CLEAN, "--level 0.025").succeeds().err()).isEmpty();
    assertThat(nsvt("backtest", CLEAN, "--train 280 --order 1 --level 0.99").err())
        .contains("pass --level 0.01.");
  }

  @Test
  void aMarginalModelSaysThatItHasNoMemory() {
    assertThat(nsvt("forecast", model("--method marginal"), CLEAN).succeeds().err())
        .contains("does not estimate persistence");
  }

  @Test
  void aMissingColumnIsTracedToTheModel() {
    Path model = model("--order 1");
    nsvt("forecast", model, EUR_USD).isRefused("\"close\", to which the model was fitted", "USD");
    nsvt("forecast", model, EUR_USD, "--y GBP").isRefused("\"GBP\" for --y");
  }

  @Test
  void aModelWithAnUnknownComponentAsksForItsPlugin() throws IOException {
    Path model = model("--order 1");
    Files.writeString(model, Files.readString(model).replace("\"normal\"", "\"laplace\""));
    nsvt("forecast", model, CLEAN).isRefused("'laplace'", "in --plugins");
  }

  @Test
  void anUnknownCommandListsTheKnownOnes() {
    nsvt("fti", CLEAN).isRefused("unknown command 'fti'", "fit, compare");
  }
}
