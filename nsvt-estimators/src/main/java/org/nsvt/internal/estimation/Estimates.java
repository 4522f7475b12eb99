package org.nsvt.internal.estimation;

import java.util.List;
import org.nsvt.Estimate;
import org.nsvt.Fit;

/** Selects among a fit's warnings. */
public final class Estimates {
  private Estimates() {}

  /** Returns the warnings of a fit, apart from those of an estimate at the edge of its range. */
  public static List<String> warningsBesideEdges(Fit fit) {
    return fit.warnings().stream().filter(warning -> !isOfAnEdge(warning, fit)).toList();
  }

  private static boolean isOfAnEdge(String warning, Fit fit) {
    return fit.estimates().stream()
        .anyMatch(
            it -> it.status() == Estimate.Status.AT_EDGE && warning.startsWith(it.name() + " "));
  }
}
