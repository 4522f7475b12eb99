package org.nsvt.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.InvalidInputException;
import org.nsvt.core.NsvtPlugin;
import org.nsvt.special.Evaluators;
import org.openjdk.jmh.runner.options.CommandLineOptions;

class BenchmarksTest {
  /** Reaches the benchmarks only through the service file that a test writes. */
  public static final class GuestPlugin extends NsvtPlugin {
    @Override
    protected void configure() {
      bindComponent(HypergeometricEvaluator.class, "guest").toInstance(Evaluators.eulerSeries());
    }
  }

  /** Needs SciPy and GSL, which CI installs. */
  @Test
  @Tag("slow")
  void aPluginsEvaluatorIsTimedBesideThePeers(@TempDir Path temporary) throws Exception {
    Path folder = Files.createDirectory(temporary.resolve("my plugins"));
    try (OutputStream file = Files.newOutputStream(folder.resolve("guest.jar"));
        JarOutputStream jar = new JarOutputStream(file)) {
      jar.putNextEntry(new JarEntry("META-INF/services/" + NsvtPlugin.class.getName()));
      jar.write(GuestPlugin.class.getName().getBytes(StandardCharsets.UTF_8));
    }
    List<String> words = new ArrayList<>(List.of("--plugins", folder.toString()));
    assertThat(new CommandLineOptions(Benchmarks.forJmh(words)).getParameter("evaluator").get())
        .startsWith("tuned")
        .contains("guest", "series", "vector");

    String brief = "-p evaluator=guest -p nu=4 -p rho=0.5 -p size=9 -wi 0 -i 1 -r 10ms -v SILENT";
    words.addAll(List.of(brief.split(" ")));
    String report = Hyp2f1Comparison.run(new CommandLineOptions(Benchmarks.forJmh(words)));
    assertThat(report)
        .contains("multiple of guest")
        .containsPattern("\\| +4.0 \\| +0.5 \\| +9 \\| +\\d");
    for (String peer : List.of("SciPy", "GSL")) {
      assertThat(report).containsPattern(peer + ".*error.*e-1[3-7]");
    }
  }

  @Test
  @Tag("slow")
  void anyFamilyIsTimedBesideThePeers() throws Exception {
    String report =
        hyp2f1("-p triples=3 -p a=-2:-1 -p z=-0.5:0.5 -p size=9 -w 1ms -r 1ms -v SILENT");
    assertThat(report).containsPattern("(\\| -1\\.\\d{4} \\|.* -0.5:0.5 \\| +9 \\| +\\d.*\\n){3}");
    for (String peer : List.of("SciPy", "GSL")) {
      assertThat(report).containsPattern(peer + ".*error.*e-1[2-7]");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-p a=1, all of",
    "-p a=1 -p b=2 -p c=3:1, range",
    "-p nu=3 -p a=1, not both",
    "-p triples=0, count"
  })
  void aBadFamilyIsRefused(String options, String reason) {
    assertThatThrownBy(() -> hyp2f1("-p evaluator=tuned " + options))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
  }

  private static String hyp2f1(String options) throws Exception {
    List<String> words = List.of(options.split(" "));
    return Hyp2f1Comparison.run(new CommandLineOptions(Benchmarks.forJmh(words)));
  }

  @Test
  void theSummaryGivesTheMedianAndTheWorstRow() {
    RatioTable table = new RatioTable(List.of("ours", "theirs"));
    for (int size : new int[] {30, 20, 90, 50}) {
      table.put(new PairArguments(3, 0.5, size), "ours", 2);
      table.put(new PairArguments(3, 0.5, size), "theirs", 2 * size);
    }
    assertThat(table.summary())
        .startsWith("theirs: median 40x over 4 rows; least 20x")
        .contains("size=20");
  }

  @Test
  void anUnknownEvaluatorListsTheKnownOnes() {
    assertThatThrownBy(() -> Benchmarks.forJmh(List.of("-p", "evaluator=nonesuch")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("nonesuch", "series");
  }

  @Test
  void theTableGivesRatiosAndMarksGaps() {
    RatioTable table = new RatioTable(List.of("ours", "theirs"));
    table.put(new PairArguments(5.3, 0.9, 100), "ours", 2.5);
    table.put(new PairArguments(5.3, 0.9, 100), "theirs", 1000);
    table.put(new PairArguments(5.3, 0.5, 100), "ours", 2);
    assertThat(table.format())
        .endsWith(
            """
            |  5.3 |  0.9 |  100 | 2.50 | 1,000 (400x) |
            |  5.3 |  0.5 |  100 | 2.00 |       failed |
            """);
  }

  /** For large ν, ρ/z = v₁v₂ has a mean close to 1 + 2(1−ρ)/(ν−2). */
  @Test
  void argumentsComeFromStudentResiduals() {
    double[] z = new PairArguments(30, 0.9, 100_000).z();
    double excess = Arrays.stream(z).map(value -> 0.9 / value - 1).average().orElseThrow();
    assertThat(excess).isCloseTo(0.2 / 28, withinPercentage(2));
  }

  @Test
  void aMissingProgramIsReportedAndTheFolderRemoved() throws IOException {
    Path script;
    try (PeerWorkspace workspace = new PeerWorkspace()) {
      script = Path.of(workspace.unpack("hyp2f1_scipy.py"));
      assertThatThrownBy(() -> workspace.run(List.of(workspace.file("absent").toString())))
          .isInstanceOf(IOException.class)
          .hasMessageContaining("absent");
    }
    assertThat(script.getParent()).doesNotExist();
  }
}
