package org.nsvt.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.nsvt.Nsvt;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.ModelSpec;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.models.ModelDocument;
import org.nsvt.io.internal.models.SavedReadOptions;
import org.nsvt.io.internal.models.SpecJson;
import org.nsvt.multivariate.JointFit;
import org.nsvt.multivariate.JointModel;

/**
 * A fitted model of several series as versioned JSON: its description, its values to the bit, and
 * how its data were read. Immutable.
 */
public final class JointModelFile {
  private final String dependence;
  private final ModelSpec spec;
  private final List<String> series;
  private final Map<String, Double> values;
  private final boolean converged;
  private final ReadOptions readOptions;

  private JointModelFile(
      String dependence,
      ModelSpec spec,
      List<String> series,
      Map<String, Double> values,
      boolean converged,
      ReadOptions readOptions) {
    this.dependence = dependence;
    this.spec = spec;
    this.series = series;
    this.values = values;
    this.converged = converged;
    this.readOptions = readOptions;
  }

  /** Takes a fit of data that came from no file. Its columns will be looked for by name. */
  public static JointModelFile of(JointFit fit) {
    JointModel model = fit.model();
    return of(
        fit,
        ReadOptions.defaults()
            .withResponses(model.series())
            .withRegressors(model.regressorNames())
            .withVarianceRegressors(model.spec().varianceRegressors()));
  }

  /** Takes a fit, with the {@link Dataset#options() options} that its data were read by. */
  public static JointModelFile of(JointFit fit, ReadOptions readOptions) {
    JointModel model = fit.model();
    return new JointModelFile(
        model.dependence(),
        model.margin(model.series().get(0)).map(SpecJson::resolved).orElse(model.spec()),
        model.series(),
        model.values(),
        fit.converged(),
        readOptions);
  }

  /**
   * Reads a file.
   *
   * @throws InvalidInputException naming the cause, if it is missing, damaged, newer or of another
   *     kind
   */
  public static JointModelFile read(Path file) {
    return ModelDocument.read(
        file,
        ModelDocument.JOINT,
        root ->
            new JointModelFile(
                root.get("dependence").text(),
                SpecJson.parse(root.get("margins")),
                root.get("series").texts(),
                root.get("values").numbers(),
                root.get("converged").flag(),
                SavedReadOptions.parse(root.get("data"))));
  }

  /**
   * Writes the file whole or not at all.
   *
   * @throws InvalidInputException with the reason, if it cannot be written
   */
  public void write(Path file) {
    ModelDocument.write(
        file,
        ModelDocument.JOINT,
        new Json()
            .put("dependence", dependence)
            .put("series", series)
            .put("margins", SpecJson.of(spec))
            .put("converged", converged)
            .put("data", SavedReadOptions.toJson(readOptions))
            .put("values", values));
  }

  /**
   * Returns the model.
   *
   * @throws InvalidInputException if a component is not loaded, or a value does not suit it
   */
  public JointModel model(Nsvt nsvt) {
    JointModel model =
        JointModel.of(nsvt, dependence, spec, series, readOptions.regressors(), values);
    // The defaults that serve a user would hide a line that the file has lost.
    for (String name : model.values().keySet()) {
      if (!values.containsKey(name)) {
        throw new InvalidInputException("it has no value for " + name);
      }
    }
    return model;
  }

  /** Says whether the fit converged. */
  public boolean converged() {
    return converged;
  }

  /** Returns the options that read newer data as the fitted data were read. */
  public ReadOptions readOptions() {
    return readOptions;
  }
}
