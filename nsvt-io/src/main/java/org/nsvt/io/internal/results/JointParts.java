package org.nsvt.io.internal.results;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.format.Columns;
import org.nsvt.io.internal.format.Format;
import org.nsvt.io.internal.format.Listing;
import org.nsvt.multivariate.JointModel;

/** What the results for several series have in common. */
final class JointParts {
  /** The most series whose matrix fits a line of text. */
  private static final int WIDEST_MATRIX = 12;

  private JointParts() {}

  /** Returns a model in words. */
  static String title(JointModel model) {
    return model.dependence()
        + " of "
        + model.series().size()
        + " series"
        + (isCopula(model) ? ", each " + model.spec() : "");
  }

  static boolean isCopula(JointModel model) {
    return model.margin(model.series().get(0)).isPresent();
  }

  /** Returns the members that describe a model. */
  static Json json(JointModel model) {
    return new Json()
        .put("dependence", model.dependence())
        .put("series", model.series())
        .put(
            "model",
            model
                .margin(model.series().get(0))
                .map(Parts::model)
                .orElseGet(() -> Parts.model(model.spec())));
  }

  static Map<String, Double> byName(List<String> series, double[] values) {
    Map<String, Double> named = new LinkedHashMap<>();
    series.forEach(name -> named.put(name, values[named.size()]));
    return named;
  }

  /** Returns a correlation matrix as text, or says where to find one that is too wide. */
  static String correlations(String heading, List<String> series, double[][] matrix) {
    if (series.size() > WIDEST_MATRIX) {
      return "The "
          + series.size()
          + " by "
          + series.size()
          + " correlations are in the output of --json.\n";
    }
    Columns<Integer> columns =
        new Columns<Integer>().add("series", heading, series::get, Format.WORDS);
    for (int j = 0; j < series.size(); j++) {
      columns.add(series.get(j), series.get(j), Listing.at(matrix[j]), Format.fixed(3));
    }
    return Listing.indexed(columns, series.size()).text();
  }
}
