package org.nsvt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nsvt.cli.CommandRun.CLEAN;
import static org.nsvt.cli.CommandRun.EUR_USD;
import static org.nsvt.cli.CommandRun.INPUTS;
import static org.nsvt.cli.CommandRun.nsvt;
import static org.nsvt.cli.CommandRun.piped;
import static org.nsvt.cli.CommandRun.shared;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.Estimate;
import org.nsvt.Fit;
import org.nsvt.Nsvt;
import org.nsvt.io.DataFiles;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

class FitCommandTest {
  private static final String PAPER =
      "--x XLF,XLE,OIH,XLK,XLP,XLV,XLU,GDX,XLI,IYE,XME --no-intercept --json";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "CVX, studentT, --method marginal", "CVX, pairwise1, --order 1", "CVX, pairwise5, --order 5",
    "XOM, studentT, --method marginal", "XOM, pairwise1, --order 1", "XOM, pairwise5, --order 5",
    "CVX, pairwise1, --order 1 --method clem", "CVX, exact, --method exact"
  })
  void reachesTheMaximaThatSciPyFound(String stock, String key, String options) throws IOException {
    JsonNode expected = new ObjectMapper().readTree(shared("reference/etf-fits.json").toFile());
    JsonNode fit =
        nsvt("fit", shared("data/etf-june-2019.csv"), "--y", stock, PAPER, options).json();
    assertThat(fit.get("objective").doubleValue())
        .isCloseTo(expected.get(stock).get(key).get("logLikelihood").doubleValue(), within(1e-4));
    assertThat(fit.get("observations").intValue()).isEqualTo(720);
    assertThat(fit.get("order").isNull()).isEqualTo(!key.startsWith("pairwise"));
  }

  @Test
  void theExampleFitsWithNoOptionAndNoWarning() {
    CommandRun run = nsvt("fit", EUR_USD).succeeds();
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).contains("2559 returns", "prices", "2013-01-02 to 2022-12-30", "sigma2");
  }

  @Test
  void jsonHasTheLibrarysNumbersToTheBit() {
    Fit fit = Nsvt.create().estimator().order(2).fit(DataFiles.read(EUR_USD).series());
    JsonNode json = nsvt("fit", EUR_USD, "--order 2 --json").json();
    assertThat(json.get("method").stringValue()).isEqualTo("cl");
    assertThat(json.get("order").intValue()).isEqualTo(2);
    assertThat(json.get("converged").booleanValue()).isTrue();
    assertThat(json.get("iterations").intValue()).isEqualTo(fit.iterations());
    assertThat(json.get("objective").doubleValue()).isEqualTo(fit.objective());
    assertThat(json.at("/criteria/bic").doubleValue())
        .isEqualTo(fit.criteria().orElseThrow().bic());
    assertThat(json.at("/data/columns/0/input").stringValue()).isEqualTo("prices");
    Estimate nu = fit.estimate("nu");
    assertThat(json.at("/parameters/nu/estimate").doubleValue()).isEqualTo(nu.value());
    assertThat(json.at("/parameters/nu/stdError").doubleValue())
        .isEqualTo(nu.stdError().orElseThrow());
    assertThat(json.at("/parameters/nu/upper").doubleValue())
        .isEqualTo(nu.interval().orElseThrow().upper());
    assertThat(json.at("/parameters/nu").has("pValue")).isFalse();
    assertThat(json.at("/coefficients/intercept/pValue").doubleValue())
        .isEqualTo(fit.estimate("intercept").pValue().orElseThrow());
  }

  @Test
  void whatIsNotEstimatedIsNullWithAReason() {
    CommandRun run = nsvt("fit", CLEAN, "--method marginal --json");
    assertThat(run.json().at("/parameters/rho/estimate").isNull()).isTrue();
    assertThat(run.json().at("/parameters/rho/status").stringValue()).isEqualTo("not-estimated");
    assertThat(run.err()).contains("Warning: " + run.json().at("/warnings/0").stringValue(), "rho");
    assertThat(nsvt("fit", CLEAN, "--method marginal --json --quiet").err()).isEmpty();
  }

  @Test
  void everyVendorsFileGivesTheCleanFit() throws IOException {
    JsonNode clean = nsvt("fit", CLEAN, "--json").json();
    try (Stream<Path> files = Files.list(INPUTS)) {
      assertThat(files.filter(Files::isRegularFile).toList())
          .hasSizeGreaterThan(10)
          .allSatisfy(file -> {
            JsonNode fit = nsvt("fit", file, "--json").json();
            assertThat(fit.get("objective")).isEqualTo(clean.get("objective"));
            assertThat(fit.get("parameters")).isEqualTo(clean.get("parameters"));
          });
    }
  }

  @Test
  void aFitThatDoesNotConvergeIsPrintedWithStatus3() {
    CommandRun run =
        nsvt(
            "fit", EUR_USD, "--order 1 --method clem --em-plain --max-iterations 3 --trace --json");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.jsonOfAnyStatus().get("converged").booleanValue()).isFalse();
    assertThat(run.jsonOfAnyStatus().get("trace")).hasSize(4);
    assertThat(run.err()).contains("did not converge");
  }

  @Test
  void aSeedGivesTheSameBootstrapOnAnyNumberOfThreads() throws IOException {
    Path replicates = folder.resolve("replicates.csv");
    String options = "--order 1 --se bootstrap --replicates 24 --json --seed";
    CommandRun one = nsvt("fit", CLEAN, options, "7 --threads 1 --save-replicates", replicates);
    assertThat(nsvt("fit", CLEAN, options, "7 --threads 2")).isEqualTo(one);
    assertThat(nsvt("fit", CLEAN, options, "7 --threads 3")).isEqualTo(one);
    JsonNode bootstrap = one.json().get("bootstrap");
    assertThat(nsvt("fit", CLEAN, options, "8").json().get("bootstrap")).isNotEqualTo(bootstrap);

    double[] draws = new CommandRun(0, Files.readString(replicates), "").column("intercept");
    double mean = Arrays.stream(draws).average().orElseThrow();
    double squares = Arrays.stream(draws).map(draw -> (draw - mean) * (draw - mean)).sum();
    assertThat(draws).hasSize(24 - bootstrap.get("failed").intValue());
    assertThat(bootstrap.at("/intervals/intercept/stdError").doubleValue())
        .isCloseTo(Math.sqrt(squares / (draws.length - 1)), withinPercentage(1e-9));
  }

  @Test
  void lightTailsPutNuAtItsEdgeWithAReason() {
    String uniform =
        new Random(1)
            .doubles(500, -1, 1)
            .mapToObj(Double::toString)
            .collect(Collectors.joining("\n", "y\n", "\n"));
    CommandRun run = piped(uniform, "fit - --json");
    assertThat(run.json().at("/parameters/nu/status").stringValue()).isEqualTo("at-edge");
    assertThat(run.json().at("/parameters/nu/stdError").isNull()).isTrue();
    assertThat(run.err()).contains("nu is at the edge");
  }

  @ParameterizedTest
  @ValueSource(strings = {"nu=1e6,rho=0.5", "nu=4,rho=1e-9"})
  void normalAndIndependentDataHaveAReasonForEachMissingError(String values) {
    String data = nsvt("simulate --n 1500 --params sigma2=1," + values).succeeds().out();
    CommandRun run = piped(data, "fit - --json");
    run.json()
        .get("parameters")
        .properties()
        .forEach(entry -> {
          if (entry.getValue().get("stdError").isNull()) {
            assertThat(run.err()).contains(entry.getKey());
          }
        });
    assertThat(run.json().at("/parameters/sigma2/estimate").doubleValue())
        .isCloseTo(1, within(0.2));
    assertThat(piped(data, "fit -").succeeds().out()).doesNotContain("NaN", "Infinity");
  }

  @Test
  void withEverythingFixedItEvaluates() {
    // At nu = 1 and sigma2 = 1 the marginal law is the standard Cauchy.
    double[] y = new Random(2).doubles(40, -3, 3).toArray();
    String data =
        Arrays.stream(y).mapToObj(Double::toString).collect(Collectors.joining("\n", "y\n", "\n"));
    JsonNode fit =
        piped(data, "fit - --json --method marginal --fix intercept=0,sigma2=1,nu=1,rho=0.5")
            .json();
    assertThat(fit.get("objective").doubleValue())
        .isCloseTo(
            Arrays.stream(y).map(v -> -Math.log(Math.PI * (1 + v * v))).sum(), within(1e-10));
    assertThat(fit.at("/parameters/nu/status").stringValue()).isEqualTo("fixed");
  }

  @ParameterizedTest
  @CsvSource({
    "--method cl --em-plain, --em-plain", "--method exact --em-nu cl, --em-nu",
        "--method marginal --order 2, --order", "--replicates 5, --replicates",
    "--seed 5, --seed", "--se none --confidence 0.9, --confidence", "--trace, --trace",
        "--runner threads, --runner",
    "--method clem --em-tolerance 0.1, --em-tolerance"
  })
  void anOptionWithoutEffectGetsAWarning(String options, String named) {
    assertThat(nsvt("fit", CLEAN, options).succeeds().err())
        .contains("Warning: " + named + " has no");
  }

  @Test
  void anExactFitShowsDiagnostics() {
    assertThat(nsvt("fit", CLEAN, "--method exact --se hessian").succeeds().out())
        .contains("Kolmogorov-Smirnov", "Ljung-Box", "hessian");
  }

  @Test
  @Tag("slow")
  void compareAgreesWithAnExactFitAndRanksByAic() {
    JsonNode models = nsvt("compare", CLEAN, "--json").json().get("models");
    assertThat(models).hasSize(20);
    assertThat(models.findValues("aic").stream().map(JsonNode::doubleValue).toList()).isSorted();
    JsonNode best = models.get(0);
    JsonNode fit =
        nsvt(
                "fit",
                CLEAN,
                "--method exact --json --latent",
                best.get("latent").stringValue(),
                "--noise",
                best.get("noise").stringValue(),
                "--leverage=" + best.get("leverage"))
            .json();
    assertThat(best.get("logLikelihood")).isEqualTo(fit.get("objective"));
  }
}
