package org.nsvt;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Parameter;
import org.nsvt.api.internal.Digits;

/** A fit as a table of text. */
final class FitSummary {
  private FitSummary() {}

  static String of(Fit fit) {
    Fitter settings = fit.fitter();
    StringBuilder text = new StringBuilder();
    line(text, "Model", describeModel(fit.model()));
    String order =
        fit.order().isEmpty()
            ? ""
            : ", of order "
                + fit.order().getAsInt()
                + (settings.order().isEmpty() ? " (chosen from the data)" : "");
    line(text, "Method", settings.describeMethod() + order);
    line(text, "Observations", Integer.toString(fit.observations()));
    line(text, "Log-likelihood", format("%.6f", fit.objective()) + kind(fit));
    fit.criteria()
        .ifPresent(criteria ->
            line(
                text,
                criteria.composite() ? "CL-AIC, CL-BIC" : "AIC, BIC",
                format("%.2f, %.2f", criteria.aic(), criteria.bic())));
    line(
        text,
        "Converged",
        (fit.converged() ? "yes" : "NO")
            + ", after "
            + fit.iterations()
            + (fit.iterations() == 1 ? " iteration" : " iterations"));
    line(
        text,
        "Std. errors",
        FitDescription.lowerCase(settings.standardErrors())
            + fit.bootstrap()
                .map(b ->
                    ", "
                        + b.succeeded()
                        + " of "
                        + b.requested()
                        + " replicates, percentile intervals")
                .orElse(""));
    Optional<Diagnostics> diagnostics = appendLatestVolatility(text, fit);
    line(text, "Long-run vol.", VolatilityFacts.longRun(fit));
    line(text, "Half-life", VolatilityFacts.halfLife(fit));
    // The warning that goes with this is shared by many fits, so it has no count.
    fit.tooFewCycles()
        .ifPresent(count -> line(text, "Series spans", "about " + count + " volatility cycles"));
    return text + tables(fit) + diagnostics.map(FitSummary::formatDiagnostics).orElse("");
  }

  /** Adds the line of the last filtered volatility, and returns the tests of that filter. */
  private static Optional<Diagnostics> appendLatestVolatility(StringBuilder text, Fit fit) {
    String label = "Volatility now";
    if (fit.isComposite()
        && fit.fitter().parameters().stream().anyMatch(it -> isAtUnitRoot(fit, it))) {
      // The filter would also need a grid that costs hundreds of times as much as such a fit.
      line(text, label, "unknown: at these estimates volatility never changes");
      return Optional.empty();
    }
    try {
      Filtered filtered = fit.filter();
      double latest = filtered.filteredVolatility[filtered.size() - 1];
      line(
          text,
          label,
          Double.isFinite(latest)
              ? format("%.4g (filtered standard deviation at the last observation)", latest)
              : "infinite");
      return filtered.diagnostics();
    } catch (NumericalException e) {
      line(text, label, "unknown: " + e.getMessage());
      return Optional.empty();
    }
  }

  private static boolean isAtUnitRoot(Fit fit, Parameter parameter) {
    return parameter.independentValue().isPresent()
        && fit.estimate(parameter.name()).value() >= parameter.searchUpper();
  }

  private static String describeModel(SvModel model) {
    ModelSpec spec = model.parts().resolveLeverageForm(model.spec());
    ModelSpec paper = ModelSpec.DEFAULT.withIntercept(spec.intercept()).withAr(spec.ar());
    return spec.equals(paper) ? "Student-t stochastic volatility (NSVt): " + spec : spec.toString();
  }

  private static String formatDiagnostics(Diagnostics tests) {
    String ljungBox = " (Ljung-Box, " + tests.lags() + " lags)";
    return format("\n%-36s %9s %8s\n", "Diagnostics", "Statistic", "P-value")
        + formatTest("PIT is uniform (Kolmogorov-Smirnov)", tests.uniformity())
        + formatTest("Normal scores" + ljungBox, tests.scoreAutocorrelation())
        + formatTest("Their squares" + ljungBox, tests.squareAutocorrelation());
  }

  private static String formatTest(String title, TestResult test) {
    return format("%-36s %9.4f %8s\n", title, test.statistic(), formatPValue(test.pValue()));
  }

  private static String formatPValue(double p) {
    return p < 1e-4 ? "<0.0001" : format("%." + Digits.decimals(p, 4, 0, 1) + "f", p);
  }

  private static String formatDegrees(Estimate estimate) {
    return estimate.degreesOfFreedom().stream()
        .mapToObj(degrees -> Double.isInfinite(degrees) ? "inf" : format("%.0f", degrees))
        .findFirst()
        .orElse("");
  }

  private static String tables(Fit fit) {
    Fitter settings = fit.fitter();
    StringBuilder text = new StringBuilder();
    int width =
        Math.max(
            12,
            fit.estimates().stream()
                .mapToInt(estimate -> estimate.name().length())
                .max()
                .orElse(0));
    boolean degreesDiffer =
        fit.estimates().stream()
                .map(FitSummary::formatDegrees)
                .filter(it -> !it.isEmpty())
                .distinct()
                .count()
            > 1;
    // A precision of 0 hides the column.
    String row =
        "%-" + width + "s %12s %12s %8s" + (degreesDiffer ? " %7s" : "%.0s") + " %9s %12s %12s";
    String level =
        BigDecimal.valueOf(settings.confidence())
                .movePointRight(2)
                .stripTrailingZeros()
                .toPlainString()
            + "%";
    for (List<Estimate> group : List.of(fit.coefficients(), fit.parameters())) {
      if (!group.isEmpty()) {
        String title = group.equals(fit.parameters()) ? "Variance" : "Mean";
        text.append('\n')
            .append(
                format(
                    row,
                    title,
                    "Estimate",
                    "Std. error",
                    "t",
                    "d.f.",
                    "P(>|t|)",
                    "Lower " + level,
                    "Upper " + level))
            .append('\n');
        group.forEach(estimate ->
            text.append(format(row, cells(estimate, settings.parameters())).stripTrailing())
                .append('\n'));
      }
    }
    return text.toString();
  }

  private static String kind(Fit fit) {
    if (fit.isComposite()) {
      return " (composite: not comparable with an exact one"
          + (fit.order().isPresent() ? ", or across orders)" : ")");
    }
    return fit.model().usesMeasure() ? " (of the returns and the measure together)" : "";
  }

  /** Returns the end of a range as a word or a short number. */
  static String limit(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "infinity" : "minus infinity";
    }
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private static Object[] cells(Estimate estimate, List<Parameter> parameters) {
    Parameter range =
        parameters.stream()
            .filter(it -> it.name().equals(estimate.name()))
            .findFirst()
            .orElse(Parameter.real("coefficient", 0));
    String absent =
        switch (estimate.status()) {
          case FIXED -> "fixed";
          case AT_EDGE -> "at edge";
          case NOT_ESTIMATED, ESTIMATED -> "-";
        };
    boolean tested = estimate.pValue().isPresent();
    return new Object[] {
      estimate.name(),
      estimate.status() == Estimate.Status.NOT_ESTIMATED ? "-" : number(estimate.value(), range),
      estimate.stdError().isPresent() ? format("%.4g", estimate.stdError().getAsDouble()) : absent,
      tested ? format("%.2f", estimate.value() / estimate.stdError().getAsDouble()) : "",
      formatDegrees(estimate),
      tested ? formatPValue(estimate.pValue().getAsDouble()) : "",
      estimate.interval().map(interval -> number(interval.lower(), range)).orElse(""),
      estimate.interval().map(interval -> number(interval.upper(), range)).orElse("")
    };
  }

  /** A value gets the digits that keep it off the edges of its range, and eight if just under 1. */
  private static String number(double value, Parameter range) {
    return format(
        Math.abs(value) > 0.99999 && Math.abs(value) < 1
            ? "%." + Digits.decimals(value, 8, range.lower(), range.upper()) + "f"
            : "%." + Digits.significant(value, 6, range.lower(), range.upper()) + "g",
        value);
  }

  private static void line(StringBuilder text, String label, String value) {
    text.append(format("%-16s", label + ":")).append(value).append('\n');
  }

  @SuppressWarnings("AnnotateFormatMethod") // Some patterns are built at run time.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
