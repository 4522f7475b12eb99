package com.example.volatility;

import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.LatentProcess;
import org.nsvt.api.Observation;
import org.nsvt.core.NsvtPlugin;

/** Gives each component the name by which users select it. */
public final class ExamplePlugin extends NsvtPlugin {
  @Override
  protected void configure() {
    bindComponent(LatentProcess.class, "sinh-arcsinh").toInstance(new SinhArcsinhProcess());
    bindComponent(LatentProcess.class, "threshold").toInstance(new ThresholdProcess());
    bindComponent(LatentProcess.class, "multifractal").toInstance(new MultifractalProcess());
    bindComponent(Observation.class, "crashes").toInstance(new Crashes());
    bindComponent(HypergeometricEvaluator.class, "midpoint").toInstance(new MidpointEvaluator());
  }
}
