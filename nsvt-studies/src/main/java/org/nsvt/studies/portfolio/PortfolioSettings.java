package org.nsvt.studies.portfolio;

import java.io.Serializable;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nsvt.Nsvt;
import org.nsvt.api.InvalidInputException;
import org.nsvt.studies.rolling.ReturnTable;
import org.nsvt.studies.rolling.Rolling;

/** The state of {@link Portfolios}, which changes only fresh copies of it. */
final class PortfolioSettings implements Serializable {
  private static final long serialVersionUID = 1L;

  /** By default the sizes of the weights add up to at most this, however many stocks there are. */
  private static final double GROSS_EXPOSURE = 10;

  final Rolling rolling;
  int extra;
  int hold;
  EnumSet<BetaMethod> methods = EnumSet.allOf(BetaMethod.class);
  final EnumMap<BetaMethod, Double> penalties = new EnumMap<>(BetaMethod.class);
  boolean standardisedBetas;
  boolean allFactors;
  boolean twoSided;
  double delta = 1e-4;
  @Nullable Double maxWeight;
  @Nullable Double minWeight;
  ReturnType returnType = ReturnType.LOG;

  PortfolioSettings(Rolling rolling) {
    this.rolling = rolling;
    this.hold = Math.min(rolling.windows().step(), Portfolios.LONGEST_PERIOD);
  }

  PortfolioSettings copy() {
    PortfolioSettings copy = new PortfolioSettings(rolling);
    copy.extra = extra;
    copy.hold = hold;
    copy.methods = methods;
    copy.penalties.putAll(penalties);
    copy.standardisedBetas = standardisedBetas;
    copy.allFactors = allFactors;
    copy.twoSided = twoSided;
    copy.delta = delta;
    copy.maxWeight = maxWeight;
    copy.minWeight = minWeight;
    copy.returnType = returnType;
    return copy;
  }

  WeightLimits limits(int stocks) {
    double max = maxWeight != null ? maxWeight : GROSS_EXPOSURE / stocks;
    if (max * stocks < 1) {
      throw new InvalidInputException(
          stocks
              + " weights of at most "
              + max
              + " cannot add up to 1; the largest weight must be at least "
              + 1.0 / stocks);
    }
    return new WeightLimits(minWeight != null ? minWeight : -max, max, delta, twoSided);
  }

  Map<String, String> describe(Nsvt nsvt, ReturnTable table) {
    int stocks = table.responses().size();
    Map<String, String> options = new LinkedHashMap<>(rolling.windows().describe());
    String unit = rolling.windows().inDays() ? "d" : "";
    options.put("extra", extra + unit);
    options.put("hold", hold + unit);
    options.put(
        "betas", methods.stream().map(BetaMethod::toString).collect(Collectors.joining(",")));
    penalties.forEach((method, penalty) -> options.put(method + "-penalty", penalty.toString()));
    options.put("beta-units", standardisedBetas ? "standardised" : "returns");
    options.put("all-factors", Boolean.toString(allFactors));
    options.put("two-sided", Boolean.toString(twoSided));
    options.put("delta", Double.toString(delta));
    options.put("min-weight", Double.toString(limits(stocks).min()));
    options.put("max-weight", Double.toString(limits(stocks).max()));
    options.put("return-type", returnType.toString());
    if (methods.contains(BetaMethod.NSVT)) {
      options.putAll(rolling.suitedTo(nsvt, table).describe(nsvt));
      options.keySet().removeAll(List.of("standardise", "se", "confidence"));
    }
    return Collections.unmodifiableMap(options);
  }
}
