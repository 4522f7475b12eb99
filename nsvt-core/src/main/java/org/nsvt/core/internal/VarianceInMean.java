package org.nsvt.core.internal;

import java.util.List;
import org.nsvt.api.Observation;
import org.nsvt.api.ObservationLaw;
import org.nsvt.api.Parameter;

/** e = inMean·s² + s·ε: the variance earns a premium, or costs one. */
final class VarianceInMean implements Observation {
  @Override
  public String description() {
    return "the variance enters the mean";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.real("inMean", 0).inUnits(-1));
  }

  @Override
  public ObservationLaw bind(double[] values) {
    double premium = values[0];
    return new ObservationLaw() {
      @Override
      public double shift(int branch, double variance) {
        return premium * variance;
      }
    };
  }
}
