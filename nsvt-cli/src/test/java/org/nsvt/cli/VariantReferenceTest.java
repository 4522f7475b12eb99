package org.nsvt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nsvt.cli.CommandRun.nsvt;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

/**
 * The command line against log-likelihoods from a dense grid filter that shares no code with it.
 */
class VariantReferenceTest {
  static final Path FOLDER = CommandRun.ROOT.resolve("nsvt-cli/src/test/resources/variants");
  static final Path DATA = FOLDER.resolve("variants.csv");

  static Stream<Arguments> cases() throws IOException {
    JsonNode cases = new ObjectMapper().readTree(FOLDER.resolve("variants.json").toFile());
    assertThat(cases).hasSize(15);
    return StreamSupport.stream(cases.spliterator(), false)
        .map(it ->
            Arguments.of(
                it.get("options").asString(),
                it.get("fix").asString(),
                it.get("logLikelihood").asDouble(),
                it.get("ofReturns").asDouble()));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void aFitAndItsSavedModelHaveTheReferenceLikelihood(
      String options, String fix, double logLikelihood, double ofReturns, @TempDir Path folder) {
    Path saved = folder.resolve("model.json");

    JsonNode fit = nsvt("fit", DATA, options, "--fix", fix, "--json --save", saved).json();
    JsonNode filter = nsvt("filter", saved, DATA, "--json").json();

    assertThat(fit.get("objective").asDouble()).isCloseTo(logLikelihood, within(1e-3));
    assertThat(filter.get("logLikelihood").asDouble()).isCloseTo(logLikelihood, within(1e-3));
    assertThat(filter.get("model")).isEqualTo(fit.get("model"));
    assertThat(DoubleStream.of(nsvt("filter", saved, DATA).column("logDensity")).sum())
        .isCloseTo(ofReturns, within(1e-3));
  }
}
