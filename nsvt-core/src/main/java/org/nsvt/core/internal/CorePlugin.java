package org.nsvt.core.internal;

import java.util.ServiceLoader;
import org.nsvt.api.Components;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.LatentProcess;
import org.nsvt.api.Noise;
import org.nsvt.api.Observation;
import org.nsvt.api.TaskRunner;
import org.nsvt.core.NsvtPlugin;
import org.nsvt.special.Evaluators;

/** Binds the built-in components of this module, as any plugin does. */
public final class CorePlugin extends NsvtPlugin {
  /** For {@link ServiceLoader}. */
  public CorePlugin() {}

  @Override
  protected void configure() {
    bindComponent(LatentProcess.class, "inverse-gamma").toInstance(new InverseGammaProcess());
    bindComponent(LatentProcess.class, "gamma").toInstance(new GammaProcess());
    bindComponent(LatentProcess.class, "log-normal").toInstance(new LogNormalProcess());
    bindComponent(LatentProcess.class, "regimes").toInstance(new RegimeProcess());
    bindComponent(Noise.class, "normal").toInstance(new NormalNoise());
    bindComponent(Noise.class, "t").toInstance(new StudentNoise());
    bindComponent(Noise.class, "skew-normal").toInstance(new SkewNormalNoise());
    bindComponent(Noise.class, "skew-t").toInstance(new SkewStudentNoise());
    bindComponent(Observation.class, "in-mean").toInstance(new VarianceInMean());
    bindComponent(Observation.class, "jumps").toInstance(new Jumps());
    bindComponent(Observation.class, "realized").toInstance(new RealizedMeasure());
    bindComponent(HypergeometricEvaluator.class, Components.DEFAULT_EVALUATOR)
        .toInstance(Evaluators.tuned());
    bindComponent(HypergeometricEvaluator.class, "vector").toInstance(Evaluators.vector());
    bindComponent(HypergeometricEvaluator.class, "series").toInstance(Evaluators.series());
    bindComponent(HypergeometricEvaluator.class, "euler-series")
        .toInstance(Evaluators.eulerSeries());
    bindComponent(HypergeometricEvaluator.class, "general").toInstance(Evaluators.general());
    bindComponent(HypergeometricEvaluator.class, "quadrature").toInstance(Evaluators.quadrature());
    bindComponent(TaskRunner.class, "threads").toInstance(new ThreadRunner());
  }
}
