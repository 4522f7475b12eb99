package org.nsvt.io.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nsvt.api.Series;

/** Opens every kind of report in headless Chromium, at the width of a phone. */
@Tag("slow")
class BrowserTest {
  @TempDir Path folder;

  @Test
  void everyReportShowsItsPlotsWithNoScriptAndNoNetwork() throws Exception {
    String chromium = chromium();
    Map<String, Report> reports = new LinkedHashMap<>();
    reports.put(
        "fit",
        Report.of(Results.FITTER.fit(Series.of(Results.returns(1))))
            .withSource(Results.MARKUP)
            .withCommand(Results.MARKUP));
    reports.put("regression", Report.of(Results.regression()).withTimes(Results.DAYS));
    reports.put("study", Report.of(Results.study()));
    reports.put("roll", Report.of(Results.rolling()));
    reports.put("portfolio", Report.of(Results.portfolios(-1)));
    reports.put("backtest", Report.of(Results.backtest()).withTimes(Results.DAYS));
    reports.put("hyp2f1", Report.ofEvaluators(Results.NSVT));
    StringBuilder frames = new StringBuilder();
    for (var report : reports.entrySet()) {
      Path file = folder.resolve(report.getKey() + ".html");
      report.getValue().write(file);
      assertThat(Files.readString(file)).doesNotContain("://", "url(", "@import", "href=");
      frames.append("<iframe width=360 src=").append(file.getFileName()).append("></iframe>");
    }
    try (InputStream script = BrowserTest.class.getResourceAsStream("inspect.js")) {
      Files.copy(script, folder.resolve("inspect.js"));
    }
    Path harness =
        Files.writeString(
            folder.resolve("harness.html"), frames + "<script src=inspect.js></script>");

    assertThat(open(chromium, harness).lines().filter(line -> line.contains(" plots, ")))
        .containsExactly(
            "fit: 6 plots, markup shown as text, no faults",
            "regression: 10 plots, markup shown as text, no faults",
            "study: 4 plots, no markup, no faults",
            "roll: 6 plots, markup shown as text, no faults",
            "portfolio: 2 plots, markup shown as text, no faults",
            "backtest: 5 plots, no markup, no faults",
            // Two for all, and eight for each of the six evaluators.
            "hyp2f1: 50 plots, no markup, no faults");
  }

  private static String chromium() {
    Optional<Path> found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(entry ->
                Stream.of("chromium", "chromium-browser").map(name -> Path.of(entry, name)))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(
        found.isPresent() || "true".equals(System.getenv("CI")),
        "there is no chromium on the PATH");
    return found.orElseThrow(() -> new AssertionError("CI needs chromium on the PATH")).toString();
  }

  /** Returns the page's document once it has loaded. */
  private String open(String chromium, Path page) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                chromium,
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                // So that the harness may look inside its frames.
                "--allow-file-access-from-files",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                page.toUri().toString()));
    if ("root".equals(System.getProperty("user.name"))) {
      command.add(1, "--no-sandbox");
    }
    Path out = folder.resolve("out.txt");
    Path err = folder.resolve("err.txt");
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertThat(browser.waitFor(3, TimeUnit.MINUTES)).as("Chromium finished").isTrue();
      assertThat(browser.exitValue()).as(Files.readString(err)).isZero();
    } finally {
      browser.descendants().forEach(ProcessHandle::destroyForcibly);
      browser.destroyForcibly();
    }
    return Files.readString(out);
  }
}
