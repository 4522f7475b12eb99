package org.nsvt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nsvt.cli.CommandRun.CLEAN;
import static org.nsvt.cli.CommandRun.EURO_RATES;
import static org.nsvt.cli.CommandRun.nsvt;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportOptionTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fit FILE --y GBP --order 1 | Stochastic-volatility fit",
        "backtest FILE --y GBP --order 1 --train 2400 | Backtest",
        "roll FILE --y GBP --order 1 --window 500 --step 1000 | Rolling fits",
        "portfolio FILE --x USD --order 1 --window 500 --step 1000 | Factor-neutral portfolios"
      })
  @Tag("slow")
  void aCommandReportsItsDataAndNeverOverwritesThem(String command, String title)
      throws IOException {
    Path data = Files.copy(EURO_RATES, folder.resolve("my rates.csv"));
    String[] words = command.split(" FILE ", -1);
    Path report = folder.resolve("report.html");
    assertThat(nsvt(words[0], data, words[1], "--report", report).succeeds().out())
        .isEqualTo(nsvt(words[0], data, words[1]).out());
    assertThat(Files.readString(report))
        .contains("<h1>" + title + "</h1>", "Read 2559 returns from", "data:image/png")
        .contains("<code>nsvt " + words[0] + " &#39;" + data + "&#39; " + words[1] + "</code>");

    Path link = Files.createSymbolicLink(folder.resolve("link.html"), data);
    nsvt(words[0], data, words[1], "--report", link).isRefused("will not overwrite", "an input");
    assertThat(data).hasSameBinaryContentAs(EURO_RATES);
  }

  @Test
  void threadsAndTheReportsOwnNameChangeNoByte() {
    String study = "study --n 200 --params nu=5,rho=0.7 --runs 8 --order 1 --seed 9";
    Path first = folder.resolve("first.html");
    Path second = folder.resolve("second.html");
    nsvt(study, "--threads 1 --report", first).succeeds();
    nsvt(study, "--threads=2", Path.of("--report=" + second)).succeeds();
    assertThat(first)
        .hasSameBinaryContentAs(second)
        .content(StandardCharsets.UTF_8)
        .contains("<dt>Seed</dt><dd>9</dd>");
  }

  @Test
  void aBadPathIsRefusedBeforeAnyWork() {
    Path checkpoint = folder.resolve("checkpoint");
    nsvt(
            "study --preset paper --runs 1 --checkpoint",
            checkpoint,
            "--report",
            folder.resolve("absent/out.html"))
        .isRefused("there is no folder");
    assertThat(checkpoint).doesNotExist();
    nsvt("fit", CLEAN, "--report", folder).isRefused("it is a folder");
    nsvt("fit", CLEAN, "--save", checkpoint, "--report", checkpoint).isRefused("another output");
  }

  @Test
  @Tag("slow")
  void onlyAReportLoadsGraphicsAndItNeedsNoFontOrDisplay() throws Exception {
    assertThat(fitInNewJvm("-verbose:class"))
        .contains("org.nsvt.Fit ")
        .doesNotContain("java.awt.", "org.knowm.", "com.samskivert.");
    Path report = folder.resolve("report.html");
    assertThat(fitInNewJvm("-verbose:class", "--report", report.toString()))
        .contains("org.knowm.xchart.XYChart ")
        .doesNotContain("sun.font.SunFontManager", "sun.awt.X11.", "Warning: The report");
  }

  @Test
  @Tag("slow")
  void aRuntimeThatCannotDrawStillGivesTheTables() throws Exception {
    Path report = folder.resolve("report.html");
    assertThat(
            fitInNewJvm(
                "--limit-modules=java.base,java.logging,jdk.unsupported",
                "--report",
                report.toString()))
        .contains("Warning: The report has no plots", "java.desktop");
    assertThat(Files.readString(report))
        .contains("<td>sigma2</td>", "Forecast fan. The next return")
        .doesNotContain("<img");
  }

  /** Returns all that a successful fit printed. */
  private String fitInNewJvm(String jvmOption, String... options)
      throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(
            List.of(
                java,
                "-XX:TieredStopAtLevel=1",
                jvmOption,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "fit",
                CLEAN.toString()));
    command.addAll(List.of(options));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
