package org.nsvt.studies.montecarlo;

import java.util.LinkedHashMap;
import java.util.Map;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.api.LeverageForm;
import org.nsvt.api.Model;
import org.nsvt.api.ModelSpec;

/**
 * Lets a checkpoint that was begun under other defaults resume with the same command.
 *
 * @param saved the settings in the checkpoint's header
 */
record CheckpointDefaults(Nsvt nsvt, Map<String, String> saved) {
  private static final String LEVERAGE_FORM = "leverage-form";

  /** Returns the settings with the checkpoint's method and leverage form, where they name none. */
  Fitter applyTo(Fitter fitter) {
    Fitter adopted =
        fitter.hasDefaultMethod() && "cl:auto".equals(saved.get("estimators"))
            ? fitter.method("cl")
            : fitter;
    ModelSpec spec = fitter.spec();
    return omitsLeverageForm() && spec.leverage() && spec.leverageForm() == LeverageForm.AUTO
        ? adopted.spec(spec.withLeverageForm(findOmittedForm(spec)))
        : adopted;
  }

  /** Returns the header that a checkpoint of this design and of the saved one's layout has. */
  Map<String, String> getExpectedSettings(Design design) {
    Map<String, String> settings = new LinkedHashMap<>(design.settings());
    if (omitsLeverageForm() && design.spec().leverageForm() == findOmittedForm(design.spec())) {
      settings.remove(LEVERAGE_FORM);
    }
    return settings;
  }

  private boolean omitsLeverageForm() {
    return "true".equals(saved.get("leverage")) && !saved.containsKey(LEVERAGE_FORM);
  }

  /** A header without the form means the one that the process takes under normal noise. */
  private LeverageForm findOmittedForm(ModelSpec spec) {
    ModelSpec normal =
        spec.withNoise(ModelSpec.DEFAULT.noise()).withLeverageForm(LeverageForm.AUTO);
    return Model.of(normal, nsvt.components()).resolveLeverageForm(normal).leverageForm();
  }
}
