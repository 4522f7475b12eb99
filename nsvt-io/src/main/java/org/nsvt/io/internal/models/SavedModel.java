package org.nsvt.io.internal.models;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nsvt.Nsvt;
import org.nsvt.SvModel;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.ModelSpec;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.JsonValue;

/** One model in a file: the keys {@code model}, {@code coefficients} and {@code parameters}. */
public record SavedModel(
    ModelSpec spec, Map<String, Double> coefficients, Map<String, Double> parameters) {

  /** Takes a model. Its form of leverage is saved, so that no later default can change it. */
  public static SavedModel of(SvModel model) {
    return new SavedModel(SpecJson.resolved(model), model.coefficients(), model.parameters());
  }

  /** Reads an object that has the three keys. */
  public static SavedModel parse(JsonValue object) {
    return new SavedModel(
        SpecJson.parse(object.get("model")),
        object.get("coefficients").numbers(),
        object.get("parameters").numbers());
  }

  /** Returns the three keys. */
  public Json json() {
    return new Json()
        .put("model", SpecJson.of(spec))
        .put("coefficients", coefficients)
        .put("parameters", parameters);
  }

  /**
   * Returns the model.
   *
   * @param regressors the columns of the mean in order, which a tool that sorts the keys of the
   *     file cannot change
   * @throws InvalidInputException if a component is not loaded, or a value does not suit it
   */
  public SvModel model(Nsvt nsvt, List<String> regressors) {
    Map<String, Double> values = new LinkedHashMap<>(coefficients);
    values.putAll(parameters);
    SvModel model = nsvt.model(spec, values, regressors);
    if (!model.parameters().equals(parameters)) {
      throw new InvalidInputException(
          "the parameters of this model are "
              + String.join(", ", model.parameters().keySet())
              + ", but the file has "
              + String.join(", ", parameters.keySet()));
    }
    return model;
  }
}
