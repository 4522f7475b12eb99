package com.example.volatility;

import java.util.List;
import org.nsvt.api.Observation;
import org.nsvt.api.ObservationLaw;
import org.nsvt.api.Parameter;

/** Now and then the return falls by a fixed amount, on top of its usual move. */
final class Crashes implements Observation {
  @Override
  public String description() {
    return "now and then the return falls by a fixed amount";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.between("crashRate", 0, 1, 0.02), Parameter.above("crashSize", 0, 5).inUnits(1));
  }

  @Override
  public ObservationLaw bind(double[] values) {
    return new Law(values[0], values[1]);
  }

  private record Law(double rate, double size) implements ObservationLaw {
    @Override
    public int branches() {
      return 2;
    }

    @Override
    public String branchName(int branch) {
      return "crash";
    }

    @Override
    public double probability(int branch, double variance) {
      return branch == 0 ? 1 - rate : rate;
    }

    @Override
    public double shift(int branch, double variance) {
      return branch == 0 ? 0 : -size;
    }
  }
}
