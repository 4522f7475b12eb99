package org.nsvt.cli.internal.options;

import org.jspecify.annotations.Nullable;
import org.nsvt.Nsvt;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.LeverageForm;
import org.nsvt.api.Model;
import org.nsvt.api.ModelSpec;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that describe a model, its mean included. */
public final class ModelOptions {
  /** The observation law that a measure selects. */
  private static final String MEASURE_LAW = "realized";

  @Mixin private final MeanOptions mean = new MeanOptions();

  @Option(
      names = "--latent",
      order = 210,
      paramLabel = "NAME",
      description =
          "inverse-gamma (default), gamma, log-normal, regimes, a plugin's, or a sum A+B.")
  private String latent = ModelSpec.DEFAULT.latent();

  @Option(
      names = "--noise",
      order = 211,
      paramLabel = "NAME",
      description = "normal (default), t, skew-t, skew-normal, or a plugin's.")
  private String noise = ModelSpec.DEFAULT.noise();

  @Option(
      names = "--leverage",
      order = 212,
      description = "Let each return move the next variance.")
  private boolean leverage;

  @Option(
      names = "--leverage-form",
      order = 213,
      paramLabel = "FORM",
      description =
          "linear or copula; turns leverage on. Default: copula, or linear for log-normal with normal noise, where they agree.")
  private @Nullable LeverageForm leverageForm;

  @Option(
      names = "--observation",
      order = 214,
      paramLabel = "NAME",
      description = "in-mean, jumps, realized (which a measure selects), or a plugin's.")
  private @Nullable String observation;

  /** Returns the model that these options alone describe. */
  public ModelSpec spec() {
    return mean.spec()
        .withLatent(latent)
        .withNoise(noise)
        .withLeverage(leverage || leverageForm != null)
        .withLeverageForm(leverageForm == null ? LeverageForm.AUTO : leverageForm)
        .withObservation(observation);
  }

  /**
   * Returns the model for data that have a measure or have none. Its variance regressors are left
   * to the data, which know how the file spells them.
   *
   * @throws InvalidInputException if the observation law would ignore the measure, or lack one
   */
  public ModelSpec spec(Nsvt nsvt, boolean measured) {
    return forMeasure(nsvt, spec(), measured);
  }

  /** Does the same for any model. */
  public static ModelSpec forMeasure(Nsvt nsvt, ModelSpec given, boolean measured) {
    ModelSpec spec =
        measured && given.observation().isEmpty() ? given.withObservation(MEASURE_LAW) : given;
    if (Model.of(spec, nsvt.components()).usesMeasure() != measured) {
      throw new InvalidInputException(
          "the observation law "
              + spec.observation().orElseThrow()
              + (measured
                  ? " reads no measure, and a model has only one such law; leave out that law or --measure"
                  : " needs a measure of each return's variance; give --measure COLUMN or --measure range"));
    }
    return spec;
  }
}
