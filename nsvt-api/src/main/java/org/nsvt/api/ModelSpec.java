package org.nsvt.api;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An immutable description of a model: its components by name, and the form of its mean. */
public final class ModelSpec implements Serializable {
  /** The paper's model, with an intercept. */
  public static final ModelSpec DEFAULT =
      new ModelSpec("inverse-gamma", "normal", false, true, 0, Variant.NONE);

  private static final long serialVersionUID = 1L;

  private final String latent;
  private final String noise;
  private final boolean leverage;
  private final boolean intercept;
  private final int ar;
  private final Variant variant;

  private record Variant(
      LeverageForm form, @Nullable String observation, List<String> varianceRegressors)
      implements Serializable {
    static final Variant NONE = new Variant(LeverageForm.AUTO, null, List.of());
  }

  private ModelSpec(
      String latent, String noise, boolean leverage, boolean intercept, int ar, Variant variant) {
    this.latent = latent;
    this.noise = noise;
    this.leverage = leverage;
    this.intercept = intercept;
    this.ar = ar;
    this.variant = variant;
  }

  /** Returns this description with another latent process, or with the sum {@code A+B} of two. */
  public ModelSpec withLatent(String name) {
    return new ModelSpec(name, noise, leverage, intercept, ar, variant);
  }

  /** Returns this description with another noise law. */
  public ModelSpec withNoise(String name) {
    return new ModelSpec(latent, name, leverage, intercept, ar, variant);
  }

  /** Returns this description with or without leverage. */
  public ModelSpec withLeverage(boolean on) {
    return new ModelSpec(latent, noise, on, intercept, ar, variant);
  }

  /** Returns this description with or without a coefficient named {@code intercept}. */
  public ModelSpec withIntercept(boolean on) {
    return new ModelSpec(latent, noise, leverage, on, ar, variant);
  }

  /**
   * Returns this description with lags of the response as regressors, named {@code ar1}, {@code
   * ar2}, ….
   */
  public ModelSpec withAr(int lags) {
    return new ModelSpec(
        latent, noise, leverage, intercept, Limits.check("ar", lags, 0, Limits.MAX_AR), variant);
  }

  /** Returns this description with another form of leverage. Naming a form turns leverage on. */
  public ModelSpec withLeverageForm(LeverageForm form) {
    return with(new Variant(form, variant.observation, variant.varianceRegressors))
        .withLeverage(leverage || form != LeverageForm.AUTO);
  }

  /** Returns this description with an {@link Observation} law, or with none for null. */
  public ModelSpec withObservation(@Nullable String name) {
    return with(new Variant(variant.form, name, variant.varianceRegressors));
  }

  /**
   * Returns this description with these {@linkplain Series#withVarianceRegressors regressors of the
   * log variance}, whose coefficients are named {@code variance.NAME}. A fit whose description
   * names none takes those of its series.
   */
  public ModelSpec withVarianceRegressors(List<String> names) {
    return with(new Variant(variant.form, variant.observation, List.copyOf(names)));
  }

  /** Returns the name of the latent process. */
  public String latent() {
    return latent;
  }

  /** Returns the name of the noise law. */
  public String noise() {
    return noise;
  }

  /** Says whether the model has leverage. */
  public boolean leverage() {
    return leverage;
  }

  /** Says whether the mean has an intercept. */
  public boolean intercept() {
    return intercept;
  }

  /** Returns the number of lags of the response in the mean. */
  public int ar() {
    return ar;
  }

  /** Returns the form of leverage that was asked for. */
  public LeverageForm leverageForm() {
    return variant.form;
  }

  /** Returns the name of the observation law, if there is one. */
  public Optional<String> observation() {
    return Optional.ofNullable(variant.observation);
  }

  /** Returns the names of the regressors of the log variance. */
  public List<String> varianceRegressors() {
    return variant.varianceRegressors;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ModelSpec that
        && latent.equals(that.latent)
        && noise.equals(that.noise)
        && leverage == that.leverage
        && intercept == that.intercept
        && ar == that.ar
        && variant.equals(that.variant);
  }

  @Override
  public int hashCode() {
    return Objects.hash(
        latent, noise, leverage, intercept, ar, variant.observation, variant.varianceRegressors);
  }

  /** Returns the variance part in words, such as {@code log-normal, t noise, leverage}. */
  @Override
  public String toString() {
    String form =
        variant.form == LeverageForm.AUTO ? "" : variant.form.name().toLowerCase(Locale.ROOT) + " ";
    return latent
        + ", "
        + noise
        + " noise"
        + (leverage ? ", " + form + "leverage" : "")
        + observation().map(name -> ", " + name).orElse("")
        + (varianceRegressors().isEmpty()
            ? ""
            : ", variance on " + String.join(" and ", varianceRegressors()));
  }

  private ModelSpec with(Variant other) {
    return new ModelSpec(latent, noise, leverage, intercept, ar, other);
  }
}
