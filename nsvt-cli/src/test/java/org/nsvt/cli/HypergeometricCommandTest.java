package org.nsvt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nsvt.cli.CommandRun.nsvt;
import static org.nsvt.cli.CommandRun.piped;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class HypergeometricCommandTest {
  /** 2F1(1, 1; 2; z) = −log(1 − z)/z. */
  private static double logAbs(double z) {
    return Math.log(-Math.log1p(-z) / z);
  }

  @Test
  void oneValueTakesNegativeArguments() {
    // 2F1(a, b; b; z) = (1 − z)^−a.
    JsonNode json = nsvt("hyp2f1 -0.5 2 2 -3 --json").json();
    assertThat(json.get("value").doubleValue()).isCloseTo(2, within(1e-13));
    assertThat(json.get("sign").intValue()).isEqualTo(1);
  }

  @Test
  void aValueBeyondADoubleKeepsItsLogarithm() {
    JsonNode json = nsvt("hyp2f1 2000 2 2 0.5 --json").json();
    assertThat(json.get("value").isNull()).isTrue();
    assertThat(json.get("logAbs").doubleValue()).isCloseTo(2000 * Math.log(2), within(1e-9));
    assertThat(nsvt("hyp2f1 2000 2 2 0.5").succeeds().out()).contains("1.148131E602");
  }

  @Test
  void aTableKeepsTheRowsThatHaveNoValue() {
    CommandRun run =
        piped("z,a,b,c\n0.5,1,1,2\n3,1,1,2\n-4,1,1,2\n", "hyp2f1 --table -").succeeds();
    List<String> lines = run.out().lines().toList();
    assertThat(lines).hasSize(4).startsWith("a,b,c,z,logAbs,sign").contains("1.0,1.0,2.0,3.0,,");
    assertThat(Double.parseDouble(lines.get(3).split(",")[4])).isCloseTo(logAbs(-4), within(1e-13));
    assertThat(run.err()).contains("Row 2");
  }

  @Test
  @Tag("slow")
  void compareMeasuresErrorsAndCountsRefusals() {
    String table =
        "a,b,c,z,logAbs\n1,1,2,0.5," + logAbs(0.5) + "\n1,1,2,-4," + (logAbs(-4) + 0.001) + "\n";
    Map<String, JsonNode> byName = new HashMap<>();
    piped(table, "hyp2f1 --table - --compare --json")
        .json()
        .get("evaluators")
        .forEach(entry -> byName.put(entry.get("name").stringValue(), entry));
    JsonNode tuned = byName.get("tuned");
    assertThat(tuned.get("default").booleanValue()).isTrue();
    assertThat(tuned.get("maxError").doubleValue()).isCloseTo(0.001, within(1e-12));
    assertThat(tuned.get("nsPerValue").doubleValue()).isPositive();
    JsonNode series = byName.get("series");
    assertThat(series.get("default").booleanValue()).isFalse();
    assertThat(series.get("refused").intValue()).isEqualTo(1);
    assertThat(series.get("maxError").doubleValue()).isLessThan(1e-13);
  }

  @Test
  @Tag("slow")
  void compareNeedsNoTable() {
    JsonNode json = nsvt("hyp2f1 --compare --json").json();
    assertThat(json.get("rows").intValue()).isEqualTo(984);
    JsonNode tuned =
        json.get("evaluators").findParents("default").stream()
            .filter(entry -> entry.get("default").booleanValue())
            .findFirst()
            .orElseThrow();
    assertThat(tuned.get("refused").intValue()).isZero();
    assertThat(tuned.get("wrongSigns").intValue()).isZero();
    assertThat(tuned.get("maxError").doubleValue()).isBetween(1e-16, 1e-13);
  }

  @Test
  @Tag("slow")
  void theReportMarksRefusalsAndWrongSignsEvenWithNoErrors(@TempDir Path folder)
      throws IOException {
    Path page = folder.resolve("page.html");
    String table = "a,b,c,z,sign\n1,1,2,0.5,-1\n1,1,2,-4,1\n1,1,2,0.1,1\n";
    piped(table, "hyp2f1 --table - --compare --report " + page).succeeds();
    assertThat(Files.readString(page))
        .contains(
            "Time of series on each row against z",
            "</b> Refused",
            "</b> Wrong sign",
            "in a batch",
            "No errors are plotted")
        .doesNotContain("Error by");
  }

  @Test
  void badArgumentsAreRefused() {
    nsvt("hyp2f1 1 2 3").isRefused("A B C Z");
    nsvt("hyp2f1 1 2 3 0.5 --report page.html").isRefused("--compare");
    nsvt("hyp2f1 1 2 -3 0.5").isRefused("-3");
    nsvt("hyp2f1 1 2 3 NaN").isRefused("NaN");
    nsvt("hyp2f1 1 2 3 half").isRefused("half");
    piped("a,b,c\n1,2,3\n", "hyp2f1 --table -").isRefused("z");
  }
}
