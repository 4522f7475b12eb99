package org.nsvt.io.internal.models;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.nsvt.SvModel;
import org.nsvt.api.Series;
import org.nsvt.io.Dataset;
import org.nsvt.io.internal.format.Format;
import org.nsvt.multivariate.JointModel;
import org.nsvt.multivariate.internal.Panel;
import org.nsvt.studies.rolling.ReturnTable;

/** Fits the columns of a file to a model of several series that was made from another. */
public final class JointData {
  /** A crisis is some five times the usual volatility, and percent is 100 times a fraction. */
  private static final double FAR = 8;

  private JointData() {}

  /** Returns the data under the model's names. Their responses are in the model's order. */
  public static ReturnTable table(JointModel model, Dataset data) {
    List<Series> series =
        data.responseNames().stream()
            .map(name ->
                NewData.renamed(
                    data.series(name), model.regressorNames(), model.spec().varianceRegressors()))
            .toList();
    ReturnTable table =
        Panel.table(
            model.series(),
            series.stream().map(Series::response).toArray(double[][]::new),
            series.get(0));
    for (int i = 0; i < series.size(); i++) {
      Optional<double[]> measure = series.get(i).measure();
      table = measure.isPresent() ? table.withMeasure(model.series().get(i), measure.get()) : table;
    }
    return table;
  }

  /** Warns of the first series whose units do not fit the model. */
  public static Optional<String> unitsWarning(JointModel model, ReturnTable table) {
    Panel panel = Panel.of(table, model.series());
    double[][] matrix = model.matrix();
    for (int i = 0; i < panel.width(); i++) {
      String name = panel.names().get(i);
      Series series = panel.series().get(i);
      Optional<SvModel> margin = model.margin(name);
      Optional<String> warning =
          margin.isPresent()
              ? Units.warning(margin.get(), series)
              : ofScale(series, Math.sqrt(matrix[i][i]));
      if (warning.isPresent()) {
        return Optional.of(name + ": " + warning.get());
      }
    }
    return Optional.empty();
  }

  /** Regressors may explain most of a return, so with them only one that is too small shows. */
  private static Optional<String> ofScale(Series series, double scale) {
    double size = Arrays.stream(series.response()).map(Math::abs).average().orElse(0);
    boolean far = size < scale / FAR || (size > FAR * scale && series.regressorNames().isEmpty());
    return far && series.size() >= 5
        ? Optional.of(
            Format.plain(
                "The units of the data do not fit the model: the returns have a typical size of %.2g, where the model expects %.2g. Give the data in the units of the fit, or fit again.",
                size, scale))
        : Optional.empty();
  }
}
