package org.nsvt.spark;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.DecimalMark;
import org.nsvt.io.internal.rows.Row;
import org.nsvt.io.internal.rows.Rows;
import org.nsvt.io.internal.rows.Separators;
import org.nsvt.io.internal.text.Kind;
import org.nsvt.io.internal.text.Numbers;

/**
 * What the first lines of a CSV file show, by the rules of the reader of single files.
 *
 * @param names one for each field of a row; those with no heading are column1, column2 and so on
 */
record CsvHead(char separator, boolean header, List<String> names, boolean decimalComma) {
  private static final int HEAD_BYTES = 1 << 16;

  static CsvHead of(Path file, FileSystem files, Configuration hadoop) throws IOException {
    CompressionCodec codec = new CompressionCodecFactory(hadoop).getCodec(file);
    byte[] bytes;
    try (InputStream raw = files.open(file);
        InputStream in = codec == null ? raw : codec.createInputStream(raw)) {
      bytes = in.readNBytes(HEAD_BYTES);
    }
    String text = new String(bytes, StandardCharsets.UTF_8).replace("\ufeff", "");
    if (text.indexOf(0) >= 0) {
      throw new InvalidInputException(
          "cannot read " + file + ", which is neither Parquet nor text in UTF-8");
    }
    char found = Separators.detect(text, bytes.length < HEAD_BYTES, DecimalMark.AUTO);
    char separator = found == Rows.NO_SEPARATOR ? ',' : found;
    List<Row> rows =
        text.lines()
            .filter(line -> !line.isBlank())
            .limit(50)
            .map(line -> Separators.split(line, separator))
            .toList();
    if (rows.isEmpty()) {
      return new CsvHead(separator, false, List.of(), false);
    }
    Row first = rows.get(0);
    boolean header = isHeader(first, rows.subList(1, rows.size()));
    List<String> names = new ArrayList<>();
    // R writes no heading above its row names.
    if (header
        && rows.size() > 1
        && rows.stream().skip(1).limit(5).allMatch(row -> row.size() == first.size() + 1)
        && rows.get(1).text(0).equals("1")) {
      names.add("column1");
    }
    for (int cell = 0; cell < first.size(); cell++) {
      String name = header ? first.text(cell) : "";
      boolean taken = names.stream().anyMatch(name::equalsIgnoreCase);
      names.add(
          name.isEmpty()
              ? "column" + (names.size() + 1)
              : taken ? name + (names.size() + 1) : name);
    }
    return new CsvHead(separator, header, names, votesForComma(rows) > 0);
  }

  /** A header has no values at all, or else a word above a column of values. */
  private static boolean isHeader(Row first, List<Row> below) {
    int dates = first.count(Kind.DATE);
    return dates + first.count(Kind.NUMBER) == 0
        || (dates == 0
            && IntStream.range(0, first.size())
                .anyMatch(cell ->
                    first.kind(cell) == Kind.TEXT
                        && 2 * below.stream().filter(row -> row.kind(cell).isValue()).count()
                            > below.size()));
  }

  private static int votesForComma(List<Row> rows) {
    int votes = 0;
    for (Row row : rows) {
      for (int cell = 0; cell < row.size(); cell++) {
        votes += Numbers.isNumber(row.chars, row.from(cell), row.to(cell), ',') ? 1 : 0;
        votes -= Numbers.isNumber(row.chars, row.from(cell), row.to(cell), '.') ? 1 : 0;
      }
    }
    return votes;
  }
}
