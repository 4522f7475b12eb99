package org.nsvt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nsvt.cli.CommandRun.nsvt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Fits of series on which others have published their results. */
class PublishedEstimatesTest {
  /** From the vignette of the R package SVDNF. A dense grid gives 13,074.5 at its estimates. */
  @Test
  @Tag("slow")
  void leverageWithJumpsOnTheSp500() {
    JsonNode fit =
        fit("sp500-2007-2022-svdnf.csv", "--latent log-normal --leverage --observation jumps");

    assertThat(fit.get("objective").asDouble()).isGreaterThanOrEqualTo(13_074.4);
    Map.of(
            "sigma2",
            Math.exp(-9.097),
            "rho",
            0.964,
            "sigmaEta",
            0.298,
            "leverage",
            -0.838,
            "jumpRate",
            0.039,
            "jumpMean",
            -0.007,
            "jumpSd",
            0.011)
        .forEach((name, published) ->
            assertThat(estimate(fit, name))
                .as(name)
                .isCloseTo(
                    published, within(fit.get("parameters").get(name).get("stdError").asDouble())));
  }

  /**
   * From ADMB's example. It maximises a Laplace approximation, so the estimates differ a little.
   */
  @Test
  @Tag("slow")
  void logNormalOnThePoundAgainstTheDollar() {
    JsonNode fit = fit("pound-dollar.csv", "--latent log-normal");

    assertThat(estimate(fit, "rho")).isCloseTo(0.9743, within(0.001));
    assertThat(estimate(fit, "sigmaEta")).isCloseTo(0.1697, within(0.003));
    assertThat(Math.sqrt(estimate(fit, "sigma2"))).isCloseTo(0.6318, within(0.003));
  }

  /**
   * From the vignette of the R package invgamstochvol, on the residuals of a least-squares AR(4).
   */
  @Test
  void theExactLikelihoodOfUsInflation() throws IOException {
    Path file = CommandRun.shared("data/published/us-inflation-invgam.csv");
    double[] y =
        Files.readAllLines(file).stream()
            .skip(1)
            .mapToDouble(line -> Double.parseDouble(line.split(",")[1]))
            .toArray();
    OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
    regression.newSampleData(
        Arrays.copyOfRange(y, 4, y.length),
        IntStream.range(4, y.length)
            .mapToObj(t -> new double[] {y[t - 1], y[t - 2], y[t - 3], y[t - 4]})
            .toArray(double[][]::new));
    double[] beta = regression.estimateRegressionParameters();
    String mean =
        IntStream.rangeClosed(1, 4)
            .mapToObj(lag -> ",ar" + lag + "=" + beta[lag])
            .collect(Collectors.joining("", ",intercept=" + beta[0], ""));

    JsonNode fit =
        nsvt(
                "fit",
                file,
                "--y inflation --input returns --ar 4 --method exact --json --fix nu=4.1,rho=0.9025,sigma2=0.1170193059"
                    + mean)
            .json();

    assertThat(fit.get("observations").asInt()).isEqualTo(243);
    assertThat(fit.get("objective").asDouble()).isCloseTo(-125.9855, within(1e-4));
  }

  private static JsonNode fit(String name, String options) {
    return nsvt(
            "fit", CommandRun.shared("data/published/" + name), options, "--no-intercept --json")
        .json();
  }

  private static double estimate(JsonNode fit, String name) {
    return fit.get("parameters").get(name).get("estimate").asDouble();
  }
}
