package org.nsvt.cli.internal.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.Dataset;
import org.nsvt.io.ReadOptions;
import org.nsvt.multivariate.Portfolio;
import picocli.CommandLine.Option;

/** The options that describe a portfolio of several series. */
public final class HoldingsOptions {
  @Option(
      names = "--weights",
      order = 233,
      split = ",",
      paramLabel = "NAME=WEIGHT",
      description =
          "For several series: the portfolio whose risk is wanted. Default: equal weights.")
  private List<String> weights = new ArrayList<>();

  @Option(
      names = "--return-type",
      order = 234,
      paramLabel = "TYPE",
      description =
          "If its series are given as returns: log (default), simple, log-percent or simple-percent.")
  private @Nullable String returnType;

  /** Says whether weights were given. */
  public boolean hasWeights() {
    return !weights.isEmpty();
  }

  /** Refuses these options for a model of one series. */
  public void requireUnused() {
    if (hasWeights() || returnType != null) {
      throw new InvalidInputException(
          "--weights and --return-type are for a model of several series, from fit --dependence");
    }
  }

  /** Returns the options that read the series for a forecast of this portfolio. */
  public ReadOptions requireCurrent(ReadOptions options) {
    return options.withCurrentResponses(
        parseWeights().entrySet().stream()
            .filter(it -> it.getValue() != 0)
            .map(Map.Entry::getKey)
            .toList());
  }

  /** Returns the portfolio, once it is checked against the data. */
  public Portfolio portfolio(Dataset data) {
    Map<String, Double> named = parseWeights();
    // A series with no weight may have been left out of the data.
    named.values().removeIf(weight -> weight == 0);
    Portfolio portfolio = hasWeights() ? Portfolio.of(named) : Portfolio.equalWeights();
    portfolio.weights(data.responseNames());
    return ReturnTypes.resolve(returnType, data.summary())
        .map(portfolio::withReturnType)
        .orElse(portfolio);
  }

  private Map<String, Double> parseWeights() {
    return Assignments.numbers("--weights", weights);
  }
}
