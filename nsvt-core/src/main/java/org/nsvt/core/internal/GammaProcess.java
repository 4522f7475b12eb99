package org.nsvt.core.internal;

import java.util.List;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.LatentProcess;
import org.nsvt.api.Parameter;

/** V = Z, which gives variance-gamma marginals. */
final class GammaProcess implements LatentProcess {
  @Override
  public String description() {
    return "the variance is a gamma autoregression; variance-gamma marginals";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(GammaLaw.NU, GammaLaw.RHO);
  }

  @Override
  public LatentLaw bind(double[] values) {
    return GammaLaw.ofVariance(values[0] / 2, Decay.of(values[1], 1));
  }
}
