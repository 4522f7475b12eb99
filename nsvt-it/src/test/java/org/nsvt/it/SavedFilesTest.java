package org.nsvt.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.nsvt.io.JointModelFile;
import org.nsvt.io.ModelFile;
import org.nsvt.io.PoolFile;
import org.nsvt.io.PosteriorFile;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * Opens the files that each release saved, which lie in a directory named after its commit. {@code
 * forecasts.json} holds the forecast that the same release made from each. Never edit these files.
 */
class SavedFilesTest {
  private static final Path SAVED = PluginJar.ROOT.resolve("nsvt-it/src/test/resources/saved");
  private static final ObjectMapper MAPPER = new ObjectMapper();

  @TempDir Path directory;

  static Stream<Arguments> readForecasts() {
    return MAPPER
        .readTree(SAVED.resolve("forecasts.json"))
        .valueStream()
        .map(it ->
            Arguments.of(
                it.get("file").asString(),
                it.get("forecastArguments").asString(),
                it.get("expectedStep")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("readForecasts")
  void aModelFileGivesItsReleasesForecast(String file, String arguments, JsonNode expectedStep)
      throws IOException {
    JsonNode forecast = new Shell(SAVED).runAsJson("./nsvt forecast " + file + " " + arguments);
    assertContains(forecast.at("/steps/0"), expectedStep, 2e-5, "step");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("readForecasts")
  void savingAModelFileAgainKeepsEveryValue(String file) {
    Path original = SAVED.resolve(file);
    Path copy = directory.resolve("copy.json");
    ObjectNode expected = (ObjectNode) MAPPER.readTree(original);
    switch (expected.path("kind").asString("model")) {
      case "pool" -> PoolFile.read(original).write(copy);
      case "posterior" -> PosteriorFile.read(original).write(copy);
      case "joint" -> JointModelFile.read(original).write(copy);
      default -> ModelFile.read(original).write(copy);
    }
    assertContains(MAPPER.readTree(copy), expected.without("formatVersion"), 0, file);
  }

  @ParameterizedTest
  @CsvSource({
    "8cba24f, ' --params nu=4 --estimators cl:2,marginal', ''",
    "3b43621, ' --params nu=4', ' --method cl'",
    "3b43621/leverage, ' --latent log-normal --noise t --leverage --params sigmaEta=0.4,leverage=-0.5,df=6', ' --leverage-form linear'"
  })
  void aHalfFinishedStudyResumesWithItsOwnCommand(
      String release, String options, String releaseDefaults) throws IOException {
    String saved = Files.readString(SAVED.resolve(release).resolve("study.checkpoint"));
    Path checkpoint = Files.writeString(directory.resolve("study.checkpoint"), saved);
    Shell shell = new Shell(directory);
    String study = "./nsvt study --n 500 --params rho=0.7,0.8 --runs 4" + options;

    JsonNode resumed = shell.runAsJson(study + " --checkpoint study.checkpoint");

    // Each line holds the time that its run took, so a run that was repeated would differ.
    assertThat(Files.readString(checkpoint)).startsWith(saved);
    assertThat(parseRuns(saved)).hasSize(4);
    assertThat(parseRuns(Files.readString(checkpoint))).hasSize(8);
    String median = "/outcomes/0/parameters/rho/median";
    assertThat(resumed.at(median).doubleValue())
        .isCloseTo(shell.runAsJson(study + releaseDefaults).at(median).doubleValue(), within(1e-4));
  }

  private static List<String> parseRuns(String checkpoint) {
    return checkpoint.split("\n\n", 2)[1].lines().toList();
  }

  /** Allows {@code actual} to have keys that {@code expected} lacks. */
  private static void assertContains(
      JsonNode actual, JsonNode expected, double relativeTolerance, String path) {
    if (expected.isObject()) {
      expected.forEachEntry((key, value) ->
          assertContains(actual.path(key), value, relativeTolerance, path + "." + key));
    } else if (expected.isArray()) {
      assertThat(actual.size()).as(path).isEqualTo(expected.size());
      for (int i = 0; i < expected.size(); i++) {
        assertContains(actual.get(i), expected.get(i), relativeTolerance, path + "[" + i + "]");
      }
    } else if (expected.isNumber()) {
      double value = expected.doubleValue();
      assertThat(actual.doubleValue())
          .as(path)
          .isCloseTo(value, within(relativeTolerance * Math.abs(value)));
    } else {
      assertThat((Object) actual).as(path).isEqualTo(expected);
    }
  }
}
