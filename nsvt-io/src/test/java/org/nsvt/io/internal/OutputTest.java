package org.nsvt.io.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.DateOrder;

class OutputTest {
  @TempDir Path folder;

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("out.txt"), "old");
    assertThatThrownBy(() ->
            OutputFiles.write(
                file,
                out -> {
                  out.write("new".repeat(100_000));
                  throw new IOException("disk full");
                }))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("out.txt", "disk full");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("out.txt");
  }

  @Test
  void writingToALinkKeepsTheLink() throws IOException {
    Path file = Files.writeString(folder.resolve("out.txt"), "old");
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    OutputFiles.write(link, out -> out.write("new"));
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("new");
  }

  @Test
  void csvKeepsTextAsTextAndNumbersAsNumbers() throws IOException {
    StringWriter out = new StringWriter();
    Csv.write(
        out,
        List.of("=cmd()", "a,\"b\"", "-x", "n"),
        Stream.of(Arrays.asList(-0.1, Double.NaN, Double.NEGATIVE_INFINITY, -3)));
    assertThat(out).hasToString("'=cmd(),\"a,\"\"b\"\"\",'-x,n\n-0.1,,-Inf,-3\n");
  }

  @Test
  void jsonHasNullForWhatIsNotFinite() throws IOException {
    StringWriter out = new StringWriter();
    new Json()
        .put("a\"", new double[] {0.1 + 0.2, Double.NaN, Double.POSITIVE_INFINITY})
        .put("b", OptionalInt.empty())
        .put("c", DateOrder.DAY_FIRST)
        .writeTo(out);
    assertThat(out.toString())
        .isEqualToIgnoringWhitespace(
            "{\"a\\\"\": [0.30000000000000004, null, null], \"b\": null, \"c\": \"day-first\"}");
  }
}
