package org.nsvt.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nsvt.io.Fixtures.AUTO;
import static org.nsvt.io.Fixtures.INPUTS;
import static org.nsvt.io.Fixtures.gzip;
import static org.nsvt.io.Fixtures.read;
import static org.nsvt.io.Fixtures.workbook;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Series;

/** Random series in random forms read back exactly; damaged files are read or refused. */
class ReaderPropertiesTest {
  private static final int TRIES = Integer.getInteger("nsvt.reader.tries", 400);

  @Test
  void randomFormsReadBack() {
    for (int seed = 0; seed < TRIES; seed++) {
      Written file = new Written(new Random(seed * 7919L));
      String story =
          "seed "
              + seed
              + "\n"
              + file.text.substring(0, 200).replace("\r", "\\r").replace("\n", "\\n");
      Dataset data = Assertions.assertDoesNotThrow(() -> read(file.bytes(), AUTO), story);
      assertThat(data.levels().column(data.responseNames().get(0)))
          .as(story)
          .isEqualTo(file.values);
      assertThat(data.series().response())
          .as(story)
          .isEqualTo(file.prices ? Series.ofPrices(file.values).response() : file.values);
      assertThat(data.summary().last()).as(story).isEqualTo(file.last);
    }
  }

  @Test
  @Tag("slow")
  void damagedFilesAreReadOrRefused() {
    int refused = 0;
    for (int seed = 0; seed < 2 * TRIES; seed++) {
      Random random = new Random(seed * 104_729L);
      refused +=
          Assertions.assertTimeoutPreemptively(
                  Duration.ofSeconds(20), () -> isRefused(random), "seed " + seed)
              ? 1
              : 0;
    }
    assertThat(refused).as("both outcomes occur").isBetween(TRIES / 10, 2 * TRIES - TRIES / 10);
  }

  private static boolean isRefused(Random random) throws IOException {
    byte[] bytes =
        random.nextInt(4) > 0
            ? new Written(random).bytes()
            : Files.readAllBytes(
                INPUTS.resolve(
                    pick(random, "yfinance", "polygon", "french", "investing", "ecb") + ".csv"));
    bytes =
        random.nextInt(4) == 0
            ? Arrays.copyOf(bytes, Math.min(bytes.length, 20 + random.nextInt(200)))
            : bytes;
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    for (int edits = 1 + random.nextInt(5); edits > 0; edits--) {
      int at =
          random.nextInt(1 + (random.nextBoolean() ? text.length() : Math.min(80, text.length())));
      int end = Math.min(text.length(), at + pick(random, 0, 0, 1, 1, 5, 40));
      String patch =
          pick(
              random,
              "",
              "\"",
              ",",
              ";",
              "\n",
              " ",
              "-",
              ".",
              "e9",
              "#",
              "'",
              "(",
              ":",
              "99999999999",
              "" + (char) random.nextInt(256),
              text.substring(at, end).repeat(2));
      text = text.substring(0, at) + patch + text.substring(end);
    }
    ReadOptions options =
        pick(
            random,
            AUTO,
            AUTO,
            AUTO,
            AUTO.withAllResponses(),
            AUTO.withTicker("ABC"),
            AUTO.withResponse("2").withRegressors(List.of("3")),
            AUTO.withTimeColumn("1"));
    try {
      Dataset data = read(text.getBytes(StandardCharsets.ISO_8859_1), options);
      assertThat(data.series().size()).isPositive();
      assertThat(data.summary().text()).contains("test.csv");
      return false;
    } catch (InvalidInputException e) {
      assertThat(e).hasMessageStartingWith("test.csv");
      return true;
    }
  }

  @SafeVarargs
  private static <T> T pick(Random random, T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** A random series, and a file of it in a random combination of forms. */
  private static final class Written {
    final Random random;
    final boolean prices;
    final double[] values;
    final Optional<String> last;
    final String text;
    final List<List<String>> table = new ArrayList<>();

    Written(Random random) {
      this.random = random;
      prices = random.nextBoolean();
      values = new double[40 + random.nextInt(300)];
      String separator = pick(random, ",", ";", "\t", "|", "  ");
      boolean spaced = separator.isBlank() && !separator.equals("\t");
      String date =
          pick(
              random,
              "",
              "[]",
              "[M/d/yyyy]",
              "[dd/MM/yyyy]",
              "[dd.MM.yy]",
              "[MMM d, yyyy]",
              "[d-MMM-yy]",
              "[yyyyMMdd]",
              "[] 23:00:00-05:00",
              "{e}",
              "{e}000");
      boolean header = random.nextInt(4) > 0;
      boolean counter =
          random.nextInt(4) == 0 && (header || !date.isEmpty() || !separator.equals(","));
      boolean comma = random.nextBoolean();
      String group = pick(random, "", comma ? "." : ",", "'", "\u00a0");
      String style = prices ? pick(random, "#", "$#", "# €") : pick(random, "#", "#%", "(#)");
      String missing = pick(random, spaced ? "NaN" : "", ".", "null", "NA", "#N/A", "-99.99");
      LocalDate day = LocalDate.of(1985 + random.nextInt(40), 1, 1).plusDays(random.nextInt(365));
      double level = pick(random, 20, 900, 50_000);
      for (int t = 0; t < values.length; t++) {
        day = day.plusDays(1 + random.nextInt(3));
        if (random.nextInt(30) == 0) {
          table.add(cells(counter, new Fixtures.Day(0, day, "1").fill(date), missing));
          day = day.plusDays(1);
        }
        level *= Math.exp(0.01 * random.nextGaussian());
        BigDecimal number =
            prices
                ? BigDecimal.valueOf(Math.round(100 * level), 2)
                : BigDecimal.valueOf(Math.round(1e4 * random.nextGaussian()), 6);
        values[t] = Double.parseDouble(number.toString());
        table.add(
            cells(
                counter,
                new Fixtures.Day(0, day, "1").fill(date),
                spell(number, style, comma, group)));
      }
      last = date.isEmpty() ? Optional.empty() : Optional.of(day.toString());
      if (!date.isEmpty() && random.nextBoolean()) {
        Collections.reverse(table);
      }
      if (header) {
        List<String> names =
            cells(
                counter,
                date.isEmpty() ? "" : pick(random, "Date", "TIMESTAMP", "Datum"),
                pick(random, "ABC", "Größe", prices ? "CLOSE" : "return"));
        if (counter) {
          names.set(0, spaced ? "row" : "");
        }
        table.add(0, names);
      }
      text = text(separator, spaced);
    }

    private List<String> cells(boolean counter, String date, String value) {
      List<String> cells = new ArrayList<>();
      if (counter) {
        cells.add(Integer.toString(table.size()));
      }
      if (!date.isEmpty()) {
        cells.add(date);
      }
      cells.add(value);
      return cells;
    }

    private static String spell(BigDecimal number, String style, boolean comma, String group) {
      BigDecimal shown = style.equals("#%") ? number.movePointRight(2) : number;
      String digits =
          String.format(Locale.ROOT, "%,." + shown.scale() + "f", shown)
              .replace(",", "_")
              .replace(".", comma ? "," : ".")
              .replace("_", group);
      if (style.equals("(#)")) {
        return number.signum() < 0 ? "(" + digits.substring(1) + ")" : digits;
      }
      return style.replace("#", digits);
    }

    private String text(String separator, boolean spaced) {
      boolean quoteAll = random.nextInt(4) == 0;
      String trailing = pick(random, "", "", separator);
      StringBuilder out =
          new StringBuilder(
              pick(random, "", "", "Invented series, 2nd edition\n\n", "# comment\n"));
      for (List<String> row : table) {
        out.append(
            row.stream()
                .map(cell ->
                    quoteAll || cell.contains(spaced ? " " : separator) ? '"' + cell + '"' : cell)
                .collect(Collectors.joining(separator)));
        out.append(trailing).append(random.nextInt(50) == 0 ? "\n\n" : "\n");
      }
      out.append(pick(random, "", "\n\n", "\nSource: invented in 2024\n"));
      return out.toString().replace("\n", pick(random, "\n", "\r\n", "\r"));
    }

    byte[] bytes() throws IOException {
      if (random.nextInt(20) == 0) {
        return workbook(book -> {
          Worksheet sheet = book.newWorksheet("Data");
          for (int r = 0; r < table.size(); r++) {
            for (int c = 0; c < table.get(r).size(); c++) {
              sheet.value(r, c, table.get(r).get(c));
            }
          }
        });
      }
      String charset = pick(random, "UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252");
      String mark = charset.startsWith("UTF") && random.nextBoolean() ? "\ufeff" : "";
      byte[] bytes = (mark + text).getBytes(Charset.forName(charset));
      return random.nextInt(10) == 0 ? gzip(bytes) : bytes;
    }
  }
}
