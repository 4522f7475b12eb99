package org.nsvt.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the manual's commands and Java examples, a page at a time, and follows its links. {@code
 * -Dnsvt.manual=DIRECTORY} takes the manual of another checkout, such as the last release's.
 */
@Execution(ExecutionMode.CONCURRENT)
class ManualTest {
  private static final Path MANUAL_ROOT =
      Path.of(System.getProperty("nsvt.manual", PluginJar.ROOT.toString()));

  /** Their examples need a jar or a cluster, and are run by the checks of those. */
  private static final Set<String> RUN_ELSEWHERE = Set.of("docs/plugins.md", "docs/spark.md");

  private static final List<String> PACKAGES =
      List.of(
          "java.nio.file",
          "java.util",
          "org.nsvt",
          "org.nsvt.api",
          "org.nsvt.core",
          "org.nsvt.special",
          "org.nsvt.io",
          "org.nsvt.io.report",
          "org.nsvt.multivariate",
          "org.nsvt.studies.backtest",
          "org.nsvt.studies.montecarlo",
          "org.nsvt.studies.portfolio",
          "org.nsvt.studies.rolling");

  @TempDir Path directory;

  static List<ManualPage> findPages() throws IOException {
    return ManualPage.findAll(MANUAL_ROOT);
  }

  static Stream<ManualPage> findPagesWithCommands() throws IOException {
    return findPages().stream()
        .filter(page -> !RUN_ELSEWHERE.contains(page.name()) && !page.readCommands().isEmpty());
  }

  static Stream<ManualPage> findPagesWithJava() throws IOException {
    return findPages().stream()
        .filter(page -> !RUN_ELSEWHERE.contains(page.name()) && !page.readCode("java").isEmpty());
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("findPagesWithCommands")
  void commandsPrintAResult(ManualPage page) throws IOException {
    Shell shell = page.createShell(directory);
    for (String command : page.readCommands()) {
      assertThat(shell.run(command)).as(command).containsPattern("\\d\\.\\d").doesNotContain("NaN");
    }
  }

  @ParameterizedTest
  @MethodSource("findPagesWithJava")
  @Tag("slow")
  void javaExamplesCompileAndRun(ManualPage page) throws Exception {
    page.createShell(directory);
    String imports =
        PACKAGES.stream().map(name -> "import " + name + ".*;\n").collect(Collectors.joining());
    String source =
        imports
            + "public class Page { public static void run(Path workingDirectory) throws Exception {\n"
            + page.readCode("java").replace("Path.of(", "workingDirectory.resolve(")
            + "}}";
    PluginJar.compile(
        List.of(Files.writeString(directory.resolve("Page.java"), source)), directory);
    try (var loader = new URLClassLoader(new URL[] {directory.toUri().toURL()})) {
      loader.loadClass("Page").getMethod("run", Path.class).invoke(null, directory);
    }
  }

  @ParameterizedTest
  @MethodSource("findPages")
  void linkTargetsExist(ManualPage page) {
    // Python's "[:](" is no link.
    assertThat(page.findMatches("(?<!:)\\]\\((?!http)([^)#]+)[^)]*\\)"))
        .allSatisfy(
            link -> assertThat(MANUAL_ROOT.resolve(page.name()).resolveSibling(link)).exists());
    if (page.name().startsWith("docs/")) {
      assertThat(new ManualPage(MANUAL_ROOT, "README.md").findMatches("\\]\\((docs/[^)]+)\\)"))
          .contains(page.name());
    }
  }
}
