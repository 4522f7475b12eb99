package org.nsvt.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.junit.jupiter.api.Assumptions;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Series;

/** The clean series, read with the JDK alone, and ways to write it down again. */
final class Fixtures {
  static final Path ROOT = Path.of(System.getProperty("nsvt.root", "."));
  static final Path INPUTS = ROOT.resolve("nsvt-io/src/test/resources/inputs");
  static final Path CASES = INPUTS.resolve("cases");
  static final ReadOptions AUTO = ReadOptions.defaults();
  static final List<Day> DAYS = days();
  static final double[] PRICES = DAYS.stream().mapToDouble(Day::value).toArray();
  static final double[] RETURNS = Series.ofPrices(PRICES).response();

  record Day(int index, LocalDate date, String price) {
    double value() {
      return Double.parseDouble(price);
    }

    long epoch() {
      return date.toEpochDay() * 86_400;
    }

    /**
     * Fills in {p} price, {c} price with a comma, {o} {h} {l}, {i} counter, {e} epoch, {s} serial
     * and [date patterns].
     */
    String fill(String template) {
      String text =
          template
              .replace("{p}", price)
              .replace("{c}", price.replace('.', ','))
              .replace("{o}", Long.toString(Math.round(value()) + (index % 3 - 1) * 4))
              .replace("{h}", Long.toString(Math.round(value()) + 9))
              .replace("{l}", Long.toString(Math.round(value()) - 9))
              .replace("{i}", Integer.toString(index + 1))
              .replace("{e}", Long.toString(epoch()))
              .replace("{s}", Long.toString(date.toEpochDay() + 25_569));
      for (int at = text.indexOf('['); at >= 0; at = text.indexOf('[')) {
        int end = text.indexOf(']');
        String pattern = text.substring(at + 1, end);
        text =
            text.substring(0, at)
                + DateTimeFormatter.ofPattern(pattern.isEmpty() ? "yyyy-MM-dd" : pattern, Locale.US)
                    .format(date)
                + text.substring(end + 1);
      }
      return text;
    }
  }

  private Fixtures() {}

  /** One line a day, from a template. */
  static String rows(String template) {
    return DAYS.stream().map(day -> day.fill(template) + "\n").collect(Collectors.joining());
  }

  static Dataset read(String text) {
    return read(text, AUTO);
  }

  static Dataset read(String text, ReadOptions options) {
    return read(text.getBytes(StandardCharsets.UTF_8), options);
  }

  static Dataset read(byte[] bytes, ReadOptions options) {
    return DataFiles.read(new ByteArrayInputStream(bytes), "test.csv", options);
  }

  /** Reads one of the files that were once misread. */
  static Dataset readCase(String name, ReadOptions options) {
    return DataFiles.read(CASES.resolve(name), options);
  }

  /** Returns the log returns of a case's column, read with the JDK alone, top to bottom. */
  static double[] caseReturns(String name, int skippedLines, int column) throws IOException {
    return Series.ofPrices(
            Files.readAllLines(CASES.resolve(name), StandardCharsets.ISO_8859_1).stream()
                .skip(skippedLines)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
                .toArray())
        .response();
  }

  /** Returns the 199 returns that most of the cases hold. */
  static double[] caseReturns() throws IOException {
    return caseReturns("year-dot-month.csv", 1, 1);
  }

  /** One line for each of the clean prices, after its own time. */
  static String timed(IntFunction<Object> time) {
    return DAYS.stream()
        .map(day -> time.apply(day.index()) + "," + day.price() + "\n")
        .collect(Collectors.joining("", "time,close\n", ""));
  }

  /** Turns a table upside down, under its header. */
  static String newestFirst(String text) {
    List<String> lines = new ArrayList<>(text.lines().toList());
    Collections.reverse(lines.subList(1, lines.size()));
    return String.join("\n", lines) + "\n";
  }

  static void assertWarns(Dataset data, String... parts) {
    assertThat(data.warnings()).singleElement().asString().contains(parts);
  }

  static void assertClean(Dataset data) {
    assertThat(data.series().response()).isEqualTo(RETURNS);
  }

  static void assertCleanAndDated(Dataset data) {
    assertClean(data);
    assertThat(IntStream.range(0, data.size()).mapToObj(data::label))
        .containsExactlyElementsOf(
            DAYS.stream().skip(1).map(day -> day.date().toString()).toList());
  }

  static void assertRefused(String text, ReadOptions options, String... parts) {
    assertThatThrownBy(() -> read(text, options))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(parts);
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  static byte[] workbook(Consumer<Workbook> filler) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(out, "test", "1.0")) {
      filler.accept(book);
    }
    return out.toByteArray();
  }

  static Path sharedData(String name) {
    Path file = ROOT.resolve("../shared/data").resolve(name);
    if (!"true".equals(System.getenv("CI"))) {
      Assumptions.assumeTrue(Files.exists(file), "skipped: there is no " + file);
    }
    return file;
  }

  private static List<Day> days() {
    try {
      List<Day> days = new ArrayList<>();
      for (String line : Files.readAllLines(INPUTS.resolve("clean.csv")).subList(1, 301)) {
        days.add(new Day(days.size(), LocalDate.parse(line.substring(0, 10)), line.substring(11)));
      }
      return days;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
