package org.nsvt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nsvt.cli.CommandRun.nsvt;
import static org.nsvt.cli.VariantReferenceTest.DATA;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

/** Every command sees the whole of a variant, and so agrees with the reference or the filter. */
class VariantRoutesTest {
  private static final String STUDENT = "--y y --fix sigma2=5e-5,nu=4.5,rho=0.94,intercept=0";

  @TempDir Path folder;

  /** Between them these have every part. */
  static Stream<Arguments> variants() throws IOException {
    List<Arguments> all = VariantReferenceTest.cases().toList();
    return IntStream.of(4, 7, 10, 11, 14).mapToObj(all::get);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("variants")
  @Tag("slow")
  void rollBacktestAndForecastUseTheWholeModel(String options, String fix, double logLikelihood)
      throws IOException {
    Path model = save(options + " --fix " + fix);
    CommandRun filter = nsvt("filter", model, DATA);
    double[] densities = filter.column("logDensity");
    int n = densities.length;
    List<String> lines = Files.readAllLines(DATA);
    Path past = Files.write(folder.resolve("past.csv"), lines.subList(0, n));
    Path future = Files.write(folder.resolve("future.csv"), List.of(lines.get(0), lines.get(n)));

    CommandRun roll =
        nsvt("roll", DATA, options, "--fix", fix, "--no-standardise --csv --window " + n);
    JsonNode backtest = nsvt("backtest", DATA, options, "--fix", fix, "--train 500 --json").json();
    JsonNode forecast = nsvt("forecast", model, past, "--json --future-x", future).json();

    assertThat(roll.column("objective")[0]).isCloseTo(logLikelihood, within(1e-3));
    assertThat(backtest.findValue("meanLogScore").asDouble())
        .isCloseTo(Arrays.stream(densities, 500, n).average().orElseThrow(), within(1e-5));
    assertThat(forecast.at("/steps/0/variance").asDouble())
        .isCloseTo(filter.column("predictedVariance")[n - 1], withinPercentage(0.01));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("variants")
  void aSimulatedSeriesReadsBackWithUniformPits(String options, String fix) throws IOException {
    String model = options.replace("--y y ", "").replace("--method exact ", "");
    Object[] length =
        options.contains("--variance-x")
            ? new Object[] {"--x-file", DATA}
            : new Object[] {"--n", "600"};
    Path drawn =
        Files.writeString(
            folder.resolve("drawn.csv"),
            nsvt("simulate", model, "--params", fix, length[0], length[1]).succeeds().out());

    JsonNode fit = nsvt("fit", drawn, model, "--method exact --json --fix", fix).json();

    assertThat(fit.at("/diagnostics/uniformity/pValue").asDouble()).isGreaterThan(0.01);
    assertThat(fit.at("/diagnostics/squareAutocorrelation/pValue").asDouble()).isGreaterThan(0.01);
  }

  @Test
  void theFilterAndTheReportShowRegimesJumpsAndFactors() throws IOException {
    Path report = folder.resolve("fit.html");
    Path model =
        save(
            STUDENT
                + ",ratio.2=4,stayLow.2=0.98,stayHigh.2=0.93,jumpRate=0.03,jumpMean=-0.008,jumpSd=0.015"
                + " --latent inverse-gamma+regimes --observation jumps",
            "--report",
            report);
    CommandRun filter = nsvt("filter", model, DATA);
    double[] low = filter.column("smoothedProbability.low.2");
    double[] high = filter.column("smoothedProbability.high.2");
    double[] factor = filter.column("smoothedFactor.2");

    for (int t = 0; t < low.length; t++) {
      // The high regime doubles the volatility.
      assertThat(factor[t]).isCloseTo(low[t] + 2 * high[t], within(1e-9));
    }
    assertThat(Arrays.stream(filter.column("filteredProbability.jump")).average().orElseThrow())
        .isBetween(0.015, 0.05);
    assertThat(Files.readString(report))
        .contains("The two factors", "regime of the second process", "Probability of jump");
  }

  @Test
  void aStandardisedWindowKeepsItsMeasureAndVarianceRegressors() {
    String options =
        "--y y --latent regimes --variance-x event --measure rv --fix stayLow=0.98,stayHigh=0.93,measureDf=9,measureSlope=1 --se none";
    JsonNode fit = nsvt("fit", DATA, options, "--json").json();

    JsonNode roll = nsvt("roll", DATA, options, "--window 600 --json").json();

    assertThat(roll.at("/settings/variance-x").asString()).isEqualTo("event");
    for (String name : List.of("variance.event", "measureLevel", "measureScale", "ratio")) {
      assertThat(roll.findValue(name).findValue("estimate").asDouble())
          .as(name)
          .isCloseTo(fit.get("parameters").get(name).get("estimate").asDouble(), within(2e-3));
    }
  }

  @Test
  void aPortfolioTakesItsBetasFromTheWholeModel() throws IOException {
    List<String> lines = Files.readAllLines(DATA);
    List<String> table = new ArrayList<>(List.of("A,B,F,event"));
    for (int t = 1; t <= 200; t++) {
      String[] row = lines.get(t).split(",");
      table.add(
          String.join(
              ",",
              row[0],
              lines.get(t + 200).split(",")[0],
              lines.get(t + 400).split(",")[0],
              row[2]));
    }
    Path file = Files.write(folder.resolve("stocks.csv"), table);
    Path first = Files.write(folder.resolve("first.csv"), table.subList(0, 151));
    String options = "--x F --variance-x event --order 1 --fix variance.event=3,nu=5,rho=0.8";

    CommandRun betas =
        nsvt(
            "portfolio",
            file,
            "--y A,B",
            options,
            "--window 150 --step 20 --windows 1 --betas nsvt --table betas");

    assertThat(betas.column("F")[0])
        .isCloseTo(
            nsvt("fit", first, "--y A", options, "--json")
                .json()
                .at("/coefficients/F/estimate")
                .asDouble(),
            within(1e-4));
  }

  @Test
  void theBootstrapDrawsAndFitsTheWholeModel() {
    JsonNode fit =
        nsvt(
                "fit",
                DATA,
                "--y y --latent regimes --variance-x event --measure rv --no-intercept --se bootstrap --replicates 20 --json",
                "--fix ratio=4,stayLow=0.98,stayHigh=0.93,measureDf=9,measureSlope=1,measureSign=0,measureSize=0.7")
            .json();

    assertThat(fit.at("/bootstrap/succeeded").asInt()).isEqualTo(20);
    for (String name : List.of("variance.event", "measureScale")) {
      JsonNode estimate = fit.get("parameters").get(name);
      assertThat(estimate.get("estimate").asDouble())
          .isBetween(estimate.get("lower").asDouble(), estimate.get("upper").asDouble());
    }
  }

  @Test
  void aStudyResumesOnlyTheSameVariant() {
    Path checkpoint = folder.resolve("study.txt");
    String study =
        "study --variance-x w --params nu=5,rho=0.8,variance.w=0.5 --runs 10 --order 2 --csv --checkpoint";
    CommandRun first = nsvt(study, checkpoint);

    CommandRun again = nsvt(study, checkpoint);

    assertThat(first.out()).contains("variance.w");
    assertThat(first.column("mean")[4]).isCloseTo(0.5, within(0.05));
    assertThat(again.err()).contains("Resumed after 10");
    assertThat(again.column("mean")).isEqualTo(first.column("mean"));
    nsvt(study.replace("w", "v"), checkpoint).isRefused("variance");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--noise skew-t --fix sigma2=5e-5,nu=4,rho=0.9,df=9,skew=0.1",
        "--leverage --fix sigma2=5e-5,nu=4,rho=0.9,leverage=-0.5",
        "--variance-x event"
      })
  void everyModelIsSavedInTheCurrentFormat(String options) {
    JsonNode saved = new ObjectMapper().readTree(save("--y y --no-intercept " + options).toFile());

    assertThat(saved.get("formatVersion").asInt()).isEqualTo(2);
    assertThat(saved.get("model")).hasSize(8);
  }

  @Test
  void aSavedFileOfFormat2StaysReadable() {
    Path saved = VariantReferenceTest.FOLDER.resolve("version-2.json");

    // The last case of the reference.
    assertThat(nsvt("filter", saved, DATA, "--json").json().get("logLikelihood").asDouble())
        .isCloseTo(1565.731244, within(1e-3));
  }

  @Test
  void otherColumnsCanStandForThoseOfASavedModel() throws IOException {
    Path saved = VariantReferenceTest.FOLDER.resolve("version-2.json");
    Path renamed =
        Files.writeString(
            folder.resolve("renamed.csv"),
            Files.readString(DATA).replace("y,rv,event,wave", "y,rk,news,wave"));

    assertThat(
            nsvt("filter", saved, renamed, "--measure rk --variance-x wave,news --json")
                .json()
                .get("logLikelihood")
                .asDouble())
        .isCloseTo(1565.731244, within(1e-3));
    nsvt("filter", saved, DATA, "--variance-x wave").isRefused("event, wave");
    nsvt("filter", saved, DATA, "--measure none").isRefused("needs a measure");
    nsvt("filter", save(STUDENT), DATA, "--measure rv").isRefused("reads no measure");
    nsvt("filter", save(STUDENT), DATA, "--variance-x wave").isRefused("no variance regressors");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fit | --measure rv --observation jumps | reads no measure",
        "fit | --observation realized | give --measure",
        "fit | --observation jumps --noise t | normal noise only",
        "fit | --latent regimes --leverage | finitely many states",
        "fit | --leverage --leverage-form linear | no linear leverage",
        "fit | --leverage --method cl | use the method exact",
        "fit | --observation jumps --method clem | closed-form E-step",
        "roll | --window 300 --observation realized | give --measure",
        "compare | --measure rv --model log-normal --model log-normal,jumps | reads no measure",
        "compare | --model log-normal,regimes | its own --model",
        "compare | --model log-normal,t,skew-t | more than one noise law",
        "compare | --model regimes --model regimes,normal | given twice"
      })
  void whatCannotWorkIsRefusedWithTheReason(String command, String options, String reason) {
    nsvt(command, DATA, "--y y", options).isRefused(reason);
  }

  @Test
  void namingAFormTurnsLeverageOn() {
    JsonNode fit = nsvt("fit", DATA, STUDENT, "--leverage-form copula --json").json();
    assertThat(fit.at("/model/leverage").booleanValue()).isTrue();
    assertThat(fit.get("parameters").has("leverage")).isTrue();
  }

  @Test
  void compareFitsTheListedModelsAsFitDoes() {
    JsonNode comparison =
        nsvt(
                "compare",
                DATA,
                "--y y --model regimes --model regimes,variance=EVENT,no-intercept --json")
            .json();
    JsonNode fit =
        nsvt("fit", DATA, "--y y --latent regimes --variance-x event --no-intercept --json").json();

    assertThat(comparison.get("models"))
        .hasSize(2)
        .anySatisfy(model -> {
          assertThat(model.get("varianceRegressors"))
              .isEqualTo(fit.at("/model/varianceRegressors"));
          assertThat(model.get("logLikelihood").asDouble())
              .isCloseTo(fit.get("objective").asDouble(), within(1e-6));
        });
  }

  @Test
  void componentsAndCompletionKnowTheObservationLaws() {
    assertThat(nsvt("components").succeeds().out()).contains("jumpRate in (0.0, 1.0)");
    assertThat(nsvt("completion").succeeds().out()).contains("in-mean", "regimes", "skew-t");
  }

  private Path save(Object... options) {
    Path model = folder.resolve("model.json");
    nsvt(Stream.concat(Stream.of("fit", DATA, "--save", model), Stream.of(options)).toArray())
        .succeeds();
    return model;
  }
}
