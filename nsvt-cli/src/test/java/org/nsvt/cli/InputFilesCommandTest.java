package org.nsvt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nsvt.cli.CommandRun.nsvt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Trading halts and workbooks, as the command line shows them. */
class InputFilesCommandTest {
  private static final Path CASES = CommandRun.INPUTS.resolve("cases");
  private static final String FIXED = "--no-intercept --fix nu=6,rho=0.9,sigma2=1e-4";

  @TempDir Path directory;

  @Test
  void forecastsFromBeforeAHalt() throws IOException {
    Path halted = CASES.resolve("halted.csv");
    Path truncated =
        Files.write(directory.resolve("before.csv"), Files.readAllLines(halted).subList(0, 252));
    Path model = directory.resolve("model.json");
    nsvt("fit", truncated, FIXED, "--save", model).succeeds();
    JsonNode forecast = nsvt("forecast", model, halted, "--json").json();
    assertThat(forecast.get("steps"))
        .isEqualTo(nsvt("forecast", model, truncated, "--json").json().get("steps"));
    assertThat(forecast.get("warnings").toString()).contains("line 253 to line 262");
  }

  @Test
  void savesKeepHaltsWithTheModel() {
    Path halted = CASES.resolve("halted.csv");
    Path model = directory.resolve("model.json");
    nsvt("fit", halted, FIXED, "--keep-halts --save", model).succeeds();
    assertThat(nsvt("filter", model, halted).column("filteredStdDev")).hasSize(260);
  }

  @Test
  @Tag("slow")
  void loadsNoWorkbookLibraryForText() throws IOException, InterruptedException {
    assertThat(fitInNewJvm(CommandRun.CLEAN))
        .contains("org.nsvt.io.DataFiles")
        .doesNotContain("org.apache.poi", "com.github.pjfanning", "org.apache.logging");
  }

  @Test
  @Tag("slow")
  void readsAWorkbookWithoutLoggingOrTemporaryFiles() throws IOException, InterruptedException {
    assertThat(fitInNewJvm(CASES.resolve("strict.xlsx"))).contains("org.apache.poi");
  }

  /** Pipes a file to {@code fit}, checks its output streams, and returns the loaded classes. */
  private String fitInNewJvm(Path input) throws IOException, InterruptedException {
    Path temporary = Files.createDirectory(directory.resolve("tmp"));
    Path stdout = directory.resolve("stdout");
    Path stderr = directory.resolve("stderr");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + CommandRun.ROOT.resolve("nsvt-cli/src/main/config/jvm.options"),
                "-Xlog:class+load:file=classes.log",
                "-Djava.io.tmpdir=" + temporary,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(CommandRun.arguments("fit - --json", FIXED)));
    Process process =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectInput(input.toFile())
            .redirectOutput(stdout.toFile())
            .redirectError(stderr.toFile())
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroy();
    }
    assertThat(Files.readAllLines(stderr)).singleElement().asString().startsWith("Warning: Fixed");
    assertThat(process.exitValue()).isZero();
    assertThat(Files.readString(stdout).strip()).startsWith("{").endsWith("}");
    assertThat(temporary).isEmptyDirectory();
    return Files.readString(directory.resolve("classes.log"));
  }
}
