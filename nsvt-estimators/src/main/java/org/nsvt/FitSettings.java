package org.nsvt;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.Components;
import org.nsvt.api.EmOptions;
import org.nsvt.api.Estimator;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.LikelihoodBuilder;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Optimizer;
import org.nsvt.internal.estimation.FitProblem;

/** The state of a {@link Fitter}, which changes only fresh copies of it. */
final class FitSettings implements Serializable {
  private static final long serialVersionUID = 1L;

  ModelSpec spec = ModelSpec.DEFAULT;
  @Nullable String method;
  @Nullable String likelihood;

  /** 0 lets the data choose. */
  int order;

  /** Whether an order or an evaluator of ₂F₁ was set, which only composite likelihood reads. */
  boolean hasPairwiseSetting;

  /** Whether EM options were set. */
  boolean hasEmSetting;

  String optimizer = "quasi-newton";
  String hyp2f1 = Components.DEFAULT_EVALUATOR;
  final TreeMap<String, Double> fixed = new TreeMap<>();

  /** Values by name from which a fit climbs besides its own start. Other names keep that start. */
  @SuppressWarnings("serial") // Always serializable collections of the JDK.
  List<Map<String, Double>> starts = List.of();

  int maxIterations = FitProblem.DEFAULT_MAX_ITERATIONS;
  EmOptions emOptions = EmOptions.DEFAULT;
  StandardErrors standardErrors = StandardErrors.SANDWICH;
  double confidence = 0.95;
  int replicates = 1_000;
  long seed = 1;

  /** Whether the approximation of a likelihood will do, where there is one. */
  boolean rough;

  FitSettings copy() {
    FitSettings copy = new FitSettings();
    copy.spec = spec;
    copy.method = method;
    copy.likelihood = likelihood;
    copy.order = order;
    copy.hasPairwiseSetting = hasPairwiseSetting;
    copy.hasEmSetting = hasEmSetting;
    copy.optimizer = optimizer;
    copy.hyp2f1 = hyp2f1;
    copy.fixed.putAll(fixed);
    copy.starts = starts;
    copy.maxIterations = maxIterations;
    copy.emOptions = emOptions;
    copy.standardErrors = standardErrors;
    copy.confidence = confidence;
    copy.replicates = replicates;
    copy.seed = seed;
    copy.rough = rough;
    return copy;
  }

  /** Returns the method that was named, or else the one that the other settings select. */
  String method(Nsvt nsvt) {
    if (method != null) {
      return method;
    }
    Components components = nsvt.components();
    String preferred =
        (hasPairwiseSetting || hasEmSetting) && nsvt.resolve(spec).hasClosedFormPairs()
            ? hasEmSetting ? "clem" : "cl"
            : "exact";
    if (likelihood == null) {
      return preferred;
    }
    return Stream.concat(Stream.of(preferred), components.names(Estimator.class).stream())
        .filter(name -> {
          Estimator estimator = components.get(Estimator.class, name);
          return (estimator.isDefaultForLikelihood() || name.equals(preferred))
              && estimator.likelihood().equals(likelihood);
        })
        .findFirst()
        .orElse(preferred);
  }

  String likelihood(Nsvt nsvt) {
    return likelihood != null ? likelihood : estimator(nsvt).likelihood();
  }

  Estimator estimator(Nsvt nsvt) {
    return nsvt.components().get(Estimator.class, method(nsvt));
  }

  LikelihoodBuilder builder(Nsvt nsvt) {
    return nsvt.components().get(LikelihoodBuilder.class, likelihood(nsvt));
  }

  /** Refuses the first component that is not known. */
  void check(Nsvt nsvt) {
    nsvt.resolve(spec);
    estimator(nsvt);
    nsvt.components().get(Optimizer.class, optimizer);
    nsvt.components().get(HypergeometricEvaluator.class, hyp2f1);
    builder(nsvt);
  }
}
