package org.nsvt.io.internal.returns;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.nsvt.io.Input;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.internal.columns.Variable;
import org.nsvt.io.internal.text.Remarks;

/** The reader's warnings, for a series that was not read from a file of its own. */
public final class SeriesChecks {
  private SeriesChecks() {}

  /**
   * Returns what may mislead a fit of at least two values, oldest first.
   *
   * @param options say what the values are, whether flat rows were dropped, and whether halts are
   *     kept
   * @param times local nanoseconds from 1970, if there are dates
   * @param place names a row by its index
   */
  public static List<String> warnings(
      String name,
      double[] values,
      long @Nullable [] times,
      ReadOptions options,
      IntFunction<String> place) {
    Remarks remarks = new Remarks("");
    remarks.namePlaces(place);
    Variable variable = Variable.response(name, values, times, remarks);
    new InputRules(variable, name, false).decide(options.input(), options.input(), options.input());
    if (!options.keepHalts()) {
      Halts.markRows(variable);
    }
    Alignment alignment = new Alignment(List.of(variable), remarks);
    alignment.checkSpacing();
    new ReturnChecks(alignment, 0, alignment.observations(List.of(name)).columns()[0], remarks)
        .run(options);
    return remarks.warnings.stream().map(warning -> warning.substring(": ".length())).toList();
  }

  /** Returns the indices of the prices in trading halts, which {@link #warnings} reports. */
  public static BitSet findHaltedRows(double[] prices, long @Nullable [] times) {
    Variable variable = Variable.response("", prices, times, new Remarks(""));
    variable.input = Input.PRICES;
    Halts.markRows(variable);
    return variable.halted;
  }

  /** Do the values scatter around 1, as gross returns do? */
  public static boolean areGross(double[] values) {
    Shape shape = new Shape(values);
    return shape.isGross() && Math.abs(shape.median - 1) < 0.05 && shape.isErratic();
  }
}
