package com.example.volatility;

import java.util.List;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.LatentProcess;
import org.nsvt.api.Parameter;
import org.nsvt.core.LatentLaws;

/** An AR(1) whose persistence passes smoothly from one value to another as volatility rises. */
final class ThresholdProcess implements LatentProcess {
  @Override
  public String description() {
    return "a log variance with one persistence when it is low and another when it is high";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.between("rhoLow", -1, 1, 0.97).independentAt(0),
        Parameter.between("rhoHigh", -1, 1, 0.9).independentAt(0),
        Parameter.above("sigmaEta", 0, 0.25));
  }

  @Override
  public LatentLaw bind(double[] values) {
    double low = values[0];
    double high = values[1];
    return LatentLaws.ofGaussianStep(
        h -> h * (low + (high - low) / (1 + Math.exp(-2 * h))), values[2]);
  }
}
