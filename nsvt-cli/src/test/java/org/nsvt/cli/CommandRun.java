package org.nsvt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

/** One run of the command line in this process. */
record CommandRun(int status, String out, String err) {
  static final Path ROOT = Path.of(System.getProperty("nsvt.root"));
  static final Path EUR_USD = ROOT.resolve("examples/eur-usd.csv");
  static final Path EURO_RATES = ROOT.resolve("examples/euro-rates.csv");
  static final Path INPUTS = ROOT.resolve("nsvt-io/src/test/resources/inputs");
  static final Path CLEAN = INPUTS.resolve("clean.csv");

  /** Runs a command. A string is split at spaces, and a path is one argument. */
  static CommandRun nsvt(Object... words) {
    return piped("", words);
  }

  static CommandRun piped(String stdin, Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            arguments(words),
            new ByteArrayInputStream(stdin.getBytes(StandardCharsets.UTF_8)),
            out,
            err);
    return new CommandRun(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  static String[] arguments(Object... words) {
    return Stream.of(words)
        .flatMap(word ->
            word instanceof String text ? Stream.of(text.split(" ")) : Stream.of(word.toString()))
        .toArray(String[]::new);
  }

  /** Returns a file beside the checkout, without which a test is skipped, except in CI. */
  static Path shared(String name) {
    Path file = ROOT.resolve("../shared").resolve(name);
    assumeTrue(Files.exists(file) || "true".equals(System.getenv("CI")), "there is no " + file);
    return file;
  }

  CommandRun succeeds() {
    assertThat(status).as(err).isZero();
    return this;
  }

  JsonNode json() {
    return succeeds().jsonOfAnyStatus();
  }

  JsonNode jsonOfAnyStatus() {
    JsonNode document = new ObjectMapper().readTree(out);
    assertThat(document.path("formatVersion").intValue()).isEqualTo(1);
    assertThat(document.path("warnings").isArray()).isTrue();
    return document;
  }

  /** Returns a column of numbers from CSV that has no quoted cells. */
  double[] column(String name) {
    List<String> lines = succeeds().out.lines().toList();
    int at = List.of(lines.get(0).split(",")).indexOf(name);
    return lines.stream()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[at]))
        .toArray();
  }

  void isRefused(String... causes) {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(err).contains(causes).doesNotContain("Exception", "\tat ");
    assertThat(out).isEmpty();
  }
}
