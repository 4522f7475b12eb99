package org.nsvt.io.internal.results;

import java.util.List;
import java.util.Optional;
import org.nsvt.api.Components;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.SignedLog;
import org.nsvt.io.internal.Csv;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.format.Format;
import org.nsvt.studies.hypergeometric.ArgumentTable;

/** One value of ₂F₁. */
public final class HypergeometricValue implements Description {
  private final String evaluator;
  private final ArgumentTable arguments;
  private final SignedLog result;

  /** Evaluates the function at a, b, c and z, by the evaluator of this name. */
  public HypergeometricValue(Components components, String evaluator, double... arguments) {
    this.evaluator = evaluator;
    this.arguments = ArgumentTable.of(arguments);
    this.result =
        this.arguments.evaluate(components.get(HypergeometricEvaluator.class, evaluator), 0);
  }

  @Override
  public Json json() {
    return new Json()
        .put("evaluator", evaluator)
        .putAll(HypergeometricValues.argumentColumns(arguments).object(0))
        .put("value", representable() ? result.value() : null)
        .put("logAbs", result.logAbs())
        .put("sign", result.sign());
  }

  @Override
  public Optional<String> text() {
    return Optional.of(
        Format.plain(
            "value   %s\nlogAbs  %s\nsign    %s\n",
            representable() ? Csv.number(result.value()) : scientific(),
            Csv.number(result.logAbs()),
            result.sign()));
  }

  @Override
  public List<String> jsonWarnings() {
    if (!representable()) {
      return List.of(
          "The value, about "
              + scientific()
              + ", is outside the range of a double; use logAbs and sign.");
    }
    return result.sign() == 0 ? List.of("The value is zero, so it has no logarithm.") : List.of();
  }

  private boolean representable() {
    return result.sign() == 0
        || (Double.isFinite(result.value()) && Math.abs(result.value()) >= Double.MIN_NORMAL);
  }

  private String scientific() {
    double decimalLog = result.logAbs() / Math.log(10);
    double exponent = Math.floor(decimalLog);
    return Format.plain("%.6fE%.0f", result.sign() * Math.pow(10, decimalLog - exponent), exponent);
  }
}
