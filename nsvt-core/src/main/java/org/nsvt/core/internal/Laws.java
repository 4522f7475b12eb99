package org.nsvt.core.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.FiniteStateLaw;
import org.nsvt.api.GaussianStepLaw;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.LeveragedLaw;
import org.nsvt.api.Model;
import org.nsvt.api.NoiseLaw;
import org.nsvt.api.ObservationLaw;
import org.nsvt.api.internal.ParameterLayout;
import org.nsvt.api.internal.ParameterLayout.Part;

/**
 * The parts of a model at fixed parameters: all that filtering or simulating its residuals needs.
 *
 * @param sigma2 the scale of the variance
 * @param first the latent process, on which any leverage acts
 * @param second a process whose log variance adds to it
 * @param copula the correlation of copula leverage
 * @param noise the law of ε
 * @param normalNoise whether that is the standard normal law
 * @param observation the law of what is seen, which is {@link #PLAIN} for e = s·ε
 */
public record Laws(
    double sigma2,
    LatentLaw first,
    @Nullable LatentLaw second,
    OptionalDouble copula,
    NoiseLaw noise,
    boolean normalNoise,
    ObservationLaw observation) {
  /** The observation e = s·ε. */
  public static final ObservationLaw PLAIN = new ObservationLaw() {};

  /**
   * A Gaussian step of the first process when its shock is normal and unseen.
   *
   * @param drift the mean of the next state
   * @param sd its standard deviation
   */
  public record GaussianStep(DoubleUnaryOperator drift, double sd) {}

  /** Binds a model at θ. */
  public static Laws of(Model model, double[] theta) {
    ParameterLayout layout = ParameterLayout.of(model, theta);
    return new Laws(
        model.sigma2(theta),
        model.latentLaw(theta),
        model
            .secondLatent()
            .map(second -> second.bind(layout.values(theta, Part.SECOND)))
            .orElse(null),
        Arrays.stream(layout.values(theta, Part.COPULA)).findFirst(),
        model.noiseLaw(theta),
        model.noise().isNormal(),
        model
            .observation()
            .map(law -> law.bind(layout.values(theta, Part.OBSERVATION)))
            .orElse(PLAIN));
  }

  /** Binds a model at its usual starting values, to see what kinds of law it has. */
  public static Laws atStarts(Model model) {
    return of(
        model,
        model.parameters().stream().mapToDouble(parameter -> parameter.starts().get(0)).toArray());
  }

  /** Says whether the observation is e = s·ε and no more. */
  @SuppressWarnings("ReferenceEquality") // Laws have no equality but identity.
  public boolean isPlain() {
    return observation == PLAIN;
  }

  /** Says whether there are two processes, neither of which has finitely many states. */
  public boolean hasTwoContinuous() {
    return second != null && !(second instanceof FiniteStateLaw || first instanceof FiniteStateLaw);
  }

  /** Says whether the shock moves the next state. */
  public boolean hasLeverage() {
    return copula.isPresent() || first instanceof LeveragedLaw;
  }

  /** Returns the correlation λ of leverage in either form, or 0. */
  public double correlation() {
    return first instanceof LeveragedLaw law
        ? law.shockLoading() / Math.hypot(law.shockLoading(), law.innovationSd())
        : copula.orElse(0);
  }

  /** Returns the step of the first process, if it is Gaussian. */
  public Optional<GaussianStep> gaussianStep() {
    if (first instanceof LeveragedLaw law) {
      return Optional.of(
          new GaussianStep(law::drift, Math.hypot(law.shockLoading(), law.innovationSd())));
    }
    return first instanceof GaussianStepLaw law
        ? Optional.of(new GaussianStep(law::drift, law.stepSd()))
        : Optional.empty();
  }
}
