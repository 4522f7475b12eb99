package org.nsvt.api.internal;

import java.util.List;
import java.util.Optional;
import org.nsvt.api.Component;
import org.nsvt.api.Dependence;
import org.nsvt.api.Estimator;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.LatentProcess;
import org.nsvt.api.LikelihoodBuilder;
import org.nsvt.api.Noise;
import org.nsvt.api.Observation;
import org.nsvt.api.Optimizer;
import org.nsvt.api.Sampler;
import org.nsvt.api.TaskRunner;

/**
 * An SPI, with the words for it. Loading, error messages and listings all read {@link #ALL}.
 *
 * @param type the interface that components implement
 * @param key its key in JSON, which also names its option
 * @param noun what a message calls one component
 * @param title the heading of its components in a listing
 */
public record ExtensionPoint(
    Class<? extends Component> type, String key, String noun, String title) {
  /** Every extension point, in the order of listings. */
  public static final List<ExtensionPoint> ALL =
      List.of(
          new ExtensionPoint(LatentProcess.class, "latent", "latent process", "Latent processes"),
          new ExtensionPoint(Noise.class, "noise", "noise law", "Noise laws"),
          new ExtensionPoint(
              Observation.class, "observation", "observation law", "Observation laws"),
          new ExtensionPoint(
              Dependence.class, "dependence", "dependence", "Dependences of several series"),
          new ExtensionPoint(
              LikelihoodBuilder.class, "likelihood", "likelihood", "Likelihood builders"),
          new ExtensionPoint(Estimator.class, "method", "method", "Estimators"),
          new ExtensionPoint(Optimizer.class, "optimizer", "optimizer", "Optimizers"),
          new ExtensionPoint(
              HypergeometricEvaluator.class,
              "hyp2f1",
              "hypergeometric evaluator",
              "Hypergeometric evaluators"),
          new ExtensionPoint(TaskRunner.class, "runner", "task runner", "Task runners"),
          new ExtensionPoint(Sampler.class, "sampler", "sampler", "Samplers"));

  /** Returns the extension point whose interface is {@code type}, if there is one. */
  public static Optional<ExtensionPoint> of(Class<?> type) {
    return ALL.stream().filter(point -> point.type.equals(type)).findFirst();
  }

  /** Returns the command-line option that selects a component. */
  public String option() {
    return "--" + key;
  }
}
