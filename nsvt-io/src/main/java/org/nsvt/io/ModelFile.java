package org.nsvt.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.nsvt.Fit;
import org.nsvt.Nsvt;
import org.nsvt.SvModel;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.JsonValue;
import org.nsvt.io.internal.models.ModelDocument;
import org.nsvt.io.internal.models.NewData;
import org.nsvt.io.internal.models.SavedModel;
import org.nsvt.io.internal.models.SavedReadOptions;
import org.nsvt.io.internal.models.SpecJson;
import org.nsvt.io.internal.models.Units;

/**
 * A fitted model as versioned JSON: its description, its values to the bit, and how its data were
 * read. Immutable.
 *
 * <pre>{@code
 * ModelFile.of(fit, dataset.options()).write(Path.of("model.json"));
 *
 * ModelFile saved = ModelFile.read(Path.of("model.json"));
 * Series newer = DataFiles.read(Path.of("newer.csv"), saved.readOptions()).series();
 * Forecast tomorrow = saved.model(nsvt).forecast(newer, 1);
 * }</pre>
 */
public final class ModelFile {
  private final SavedModel saved;
  private final String method;
  private final boolean converged;
  private final ReadOptions readOptions;

  /** What warnings call this model: its file, if it was read from one. */
  private final String title;

  private ModelFile(
      SavedModel saved, String method, boolean converged, ReadOptions readOptions, String title) {
    this.saved = saved;
    this.method = method;
    this.converged = converged;
    this.readOptions = readOptions;
    this.title = title;
  }

  /** Takes a fit of data that came from no file. Its regressors will be looked for by name. */
  public static ModelFile of(Fit fit) {
    return of(
        fit,
        ReadOptions.defaults()
            .withRegressors(fit.model().regressorNames())
            .withVarianceRegressors(fit.model().spec().varianceRegressors()));
  }

  /** Takes a fit, with the {@link Dataset#options() options} that its data were read by. */
  public static ModelFile of(Fit fit, ReadOptions readOptions) {
    SvModel model = fit.model();
    return new ModelFile(
        SavedModel.of(model), fit.method(), fit.converged(), readOptions, "this model");
  }

  /**
   * Reads a file of this or any earlier version.
   *
   * @throws InvalidInputException naming the cause, if it is missing, damaged or newer
   */
  public static ModelFile read(Path file) {
    return ModelDocument.read(file, ModelDocument.SINGLE, root -> parse(root, file));
  }

  /**
   * Writes the file whole or not at all.
   *
   * @throws InvalidInputException with the reason, if it cannot be written
   */
  public void write(Path file) {
    ModelDocument.write(
        file,
        ModelDocument.SINGLE,
        new Json()
            .put("model", SpecJson.of(saved.spec()))
            .put("method", method)
            .put("converged", converged)
            .putAll(saved.json())
            .put("data", SavedReadOptions.toJson(readOptions)));
  }

  /**
   * Returns the model, which filters, forecasts and simulates.
   *
   * @throws InvalidInputException if a component is not loaded, or a value does not suit it
   */
  public SvModel model(Nsvt nsvt) {
    return saved.model(nsvt, readOptions.regressors());
  }

  /**
   * Returns what a user of the model's forecasts should know about the fit that made it.
   *
   * @throws InvalidInputException if a component of the model is not loaded
   */
  public List<String> warnings(Nsvt nsvt) {
    List<String> warnings = new ArrayList<>();
    if (!converged) {
      warnings.add("The fit that made " + title + " did not converge.");
    }
    if (model(nsvt).isSeriallyIndependent()) {
      warnings.add(
          title
              + " has no serial dependence, so past returns do not change the predicted variance."
              + " A marginal fit does not estimate persistence; --method exact does.");
    }
    return List.copyOf(warnings);
  }

  /**
   * Returns the same, and then whatever suggests that these data are in other units than the fitted
   * ones, such as percent for fractions.
   *
   * @throws InvalidInputException if a component of the model is not loaded
   */
  public List<String> warnings(Nsvt nsvt, Dataset data) {
    List<String> warnings = new ArrayList<>(warnings(nsvt));
    SvModel model = model(nsvt);
    if (NewData.suits(model, data)) {
      Units.warning(model, NewData.series(model, data)).ifPresent(warnings::add);
    }
    NewData.unitsWarning(readOptions, data).ifPresent(warnings::add);
    return List.copyOf(warnings);
  }

  /** Returns the name of the estimator that fitted the model. */
  public String method() {
    return method;
  }

  /** Says whether that fit converged. */
  public boolean converged() {
    return converged;
  }

  /** Returns the options that read newer data as the fitted data were read. */
  public ReadOptions readOptions() {
    return readOptions;
  }

  private static ModelFile parse(JsonValue root, Path file) {
    return new ModelFile(
        SavedModel.parse(root),
        root.get("method").text(),
        root.get("converged").flag(),
        SavedReadOptions.parse(root.get("data")),
        file.toString());
  }
}
