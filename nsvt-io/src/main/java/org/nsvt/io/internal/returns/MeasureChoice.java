package org.nsvt.io.internal.returns;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.internal.columns.BarPart;
import org.nsvt.io.internal.columns.Role;
import org.nsvt.io.internal.columns.Variable;
import org.nsvt.io.internal.text.Remarks;

/** The measures that the options ask for, one for each response, on the rows of an alignment. */
final class MeasureChoice {
  /** Each response's measure for each row of its block; empty if there is no measure. */
  private final List<double[]> byRow = new ArrayList<>();

  private final Alignment alignment;

  /** Why a range that was to be taken if sound was not. */
  @Nullable String declined;

  MeasureChoice(
      List<Variable> responses,
      double[][] returns,
      Alignment alignment,
      ReadOptions options,
      Remarks remarks) {
    this.alignment = alignment;
    for (int v = 0; v < responses.size() && declined == null; v++) {
      Variable response = responses.get(v);
      if (response.measure != null) {
        byRow.add(Measures.ofColumn(response, response.measure));
      } else if (Role.wantsRange(options)) {
        byRow.add(Measures.ofRange(response));
        declined = Measures.fault(response, alignment.atEnds(v, byRow.get(v)), returns[v]);
      }
    }
    if (declined != null && options.measure().isPresent()) {
      throw remarks.refuse(
          "--measure range cannot be used: "
              + declined
              + ". Pass --measure none to use the closes alone, or name a column of variances");
    } else if (declined != null) {
      byRow.clear();
      remarks.note("The range was not used: " + declined + ".");
    } else if (!byRow.isEmpty()) {
      describe(responses, remarks);
    }
  }

  /** Returns the measures of the observations. */
  double[][] observed() {
    double[][] measures = new double[byRow.size()][];
    for (int v = 0; v < measures.length; v++) {
      measures[v] = alignment.atEnds(v, byRow.get(v));
    }
    return measures;
  }

  /** Returns the measures on the rows of the levels. */
  double[][] levels() {
    double[][] measures = new double[byRow.size()][];
    for (int v = 0; v < measures.length; v++) {
      measures[v] = alignment.atLevels(v, byRow.get(v));
    }
    return measures;
  }

  private void describe(List<Variable> responses, Remarks remarks) {
    int missing = 0;
    double[][] measures = observed();
    for (int v = 0; v < measures.length; v++) {
      int present = Measures.present(measures[v]);
      if (present == 0) {
        throw remarks.refuse(
            "the measure "
                + source(responses.get(v))
                + " is blank or zero for every return; choose another");
      }
      missing += measures[v].length - present;
    }
    remarks.note(
        "Measure of variance: "
            + source(responses.get(0))
            + (responses.size() > 1 ? ", and likewise for the others" : "")
            + (missing == 0
                ? "."
                : "; it is missing for " + Remarks.count(missing, "return") + "."));
  }

  private static String source(Variable response) {
    return response.measure != null
        ? response.measure.source
        : "the range of "
            + Objects.requireNonNull(response.bar.get(BarPart.HIGH)).source
            + " and "
            + Objects.requireNonNull(response.bar.get(BarPart.LOW)).source;
  }
}
