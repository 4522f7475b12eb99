package org.nsvt.studies.hypergeometric;

import java.util.List;
import org.nsvt.api.Components;
import org.nsvt.api.HypergeometricEvaluator;

/** The error and speed of every evaluator of ₂F₁ on one table of arguments. */
public record EvaluatorComparison(ArgumentTable arguments, List<Row> rows) {
  /** One evaluator, and its time per value over the whole table. */
  public record Row(String name, EvaluatorTrial trial, double nanoseconds) {
    /** Returns whether fits use this evaluator by default. */
    public boolean isDefault() {
      return name.equals(Components.DEFAULT_EVALUATOR);
    }
  }

  /** Evaluates and times every loaded evaluator. */
  public static EvaluatorComparison run(Components components, ArgumentTable arguments) {
    return new EvaluatorComparison(
        arguments,
        components.names(HypergeometricEvaluator.class).stream()
            .map(name -> measureEvaluator(components, name, arguments))
            .toList());
  }

  private static Row measureEvaluator(Components components, String name, ArgumentTable arguments) {
    var trial = new EvaluatorTrial(components.get(HypergeometricEvaluator.class, name), arguments);
    return new Row(name, trial, trial.nanosecondsPerValue());
  }
}
