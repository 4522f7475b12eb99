package org.nsvt.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nsvt.Nsvt;
import org.nsvt.OnlineFilter;
import org.nsvt.api.ModelSpec;
import org.nsvt.cli.Main;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

/** Series whose volatility falls or rises far, with the values of a dense filter in logs. */
class StressCasesTest {
  private static final Path FOLDER = PluginJar.ROOT.resolve("nsvt-it/src/test/resources/stress");
  private static final ObjectMapper JSON = new ObjectMapper();

  static List<JsonNode> cases() throws IOException {
    return List.of(JSON.readValue(FOLDER.resolve("stress.json").toFile(), JsonNode[].class));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theCommandsMatch(JsonNode expected, @TempDir Path folder) throws IOException {
    String data = FOLDER.resolve(expected.get("file").asString()).toString();
    String model = folder.resolve("model.json").toString();
    List<String> fit =
        new ArrayList<>(
            List.of("fit", data, "--save", model, "--fix", expected.get("fix").asString()));
    fit.addAll(List.of(expected.get("options").asString().split(" ")));
    assertLogLikelihood(run(fit).get("objective").asDouble(), expected);
    JsonNode filtered = run(List.of("filter", model, data));
    assertLogLikelihood(filtered.get("logLikelihood").asDouble(), expected);
    List<JsonNode> volatilities = filtered.findValues("filteredStdDev");
    assertVolatility(volatilities.get(volatilities.size() - 1).asDouble(), expected);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theOnlineFilterMatches(JsonNode expected) throws IOException {
    Map<String, Double> values = new LinkedHashMap<>();
    for (String assignment : expected.get("fix").asString().split(",", -1)) {
      String[] sides = assignment.split("=", -1);
      values.put(sides[0], Double.valueOf(sides[1]));
    }
    ModelSpec spec =
        ModelSpec.DEFAULT
            .withLatent("log-normal")
            .withIntercept(false)
            .withLeverage(values.containsKey("leverage"));
    OnlineFilter filter = Nsvt.create().model(spec, values).online();
    Files.readAllLines(FOLDER.resolve(expected.get("file").asString())).stream()
        .skip(1)
        .forEach(line -> filter.update(Double.parseDouble(line)));
    assertLogLikelihood(filter.logLikelihood(), expected);
    assertVolatility(filter.volatility(), expected);
  }

  private static void assertLogLikelihood(double actual, JsonNode expected) {
    assertThat(actual).isCloseTo(expected.get("logLikelihood").asDouble(), within(1e-4));
  }

  private static void assertVolatility(double actual, JsonNode expected) {
    assertThat(actual)
        .isCloseTo(expected.get("lastFilteredStdDev").asDouble(), withinPercentage(1e-3));
  }

  private static JsonNode run(List<String> words) throws IOException {
    String[] arguments = Stream.concat(words.stream(), Stream.of("--json")).toArray(String[]::new);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Main.run(arguments, InputStream.nullInputStream(), out, err);
    assertThat(status).as(err.toString(StandardCharsets.UTF_8)).isZero();
    return JSON.readTree(out.toByteArray());
  }
}
