package org.nsvt.io.internal.models;

import java.util.List;
import org.nsvt.SvModel;
import org.nsvt.api.LeverageForm;
import org.nsvt.api.ModelSpec;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.JsonValue;
import org.nsvt.io.internal.Words;
import org.nsvt.io.internal.format.Columns;
import org.nsvt.io.internal.format.Medium;

/** A model's description as the key {@code model} of results and model files holds it. */
public final class SpecJson {
  private SpecJson() {}

  /** Returns a model's description, with the form of leverage that it has in fact. */
  public static ModelSpec resolved(SvModel model) {
    return model.parts().resolveLeverageForm(model.spec());
  }

  /** Returns the columns of the latent process, the noise and the mean. */
  public static Columns<ModelSpec> basicColumns() {
    return new Columns<ModelSpec>()
        .add("latent", ModelSpec::latent)
        .add("noise", ModelSpec::noise)
        .add("leverage", ModelSpec::leverage)
        .add("intercept", ModelSpec::intercept)
        .add("ar", ModelSpec::ar);
  }

  /** Returns the columns of the optional parts, which a file of format 1 lacks. */
  public static Columns<ModelSpec> variantColumns() {
    return new Columns<ModelSpec>()
        .add("leverageForm", spec -> spec.leverage() ? spec.leverageForm() : null)
        .add("observation", ModelSpec::observation)
        .add("varianceRegressors", ModelSpec::varianceRegressors)
        .only(Medium.JSON)
        .add("varianceRegressors", spec -> String.join(",", spec.varianceRegressors()))
        .only(Medium.CSV);
  }

  /** Returns a description as a JSON object. */
  public static Json of(ModelSpec spec) {
    return basicColumns().object(spec).putAll(variantColumns().object(spec));
  }

  /** Reads a description of any format. */
  public static ModelSpec parse(JsonValue model) {
    boolean leverage = model.get("leverage").flag();
    return ModelSpec.DEFAULT
        .withLatent(model.get("latent").text())
        .withNoise(model.get("noise").text())
        .withLeverage(leverage)
        .withIntercept(model.get("intercept").flag())
        .withAr(model.get("ar").integer())
        .withLeverageForm(
            model
                .get("leverageForm")
                .optional()
                .map(word -> Words.parse(LeverageForm.class, word.text()))
                // Format 1 has only the linear form, and no key for it.
                .orElse(leverage ? LeverageForm.LINEAR : LeverageForm.AUTO))
        .withObservation(model.get("observation").optional().map(JsonValue::text).orElse(null))
        .withVarianceRegressors(
            model.get("varianceRegressors").optional().map(JsonValue::texts).orElse(List.of()));
  }
}
