package org.nsvt.core.internal;

import java.util.List;
import org.nsvt.api.Observation;
import org.nsvt.api.ObservationLaw;
import org.nsvt.api.Parameter;

/** e = s·ε + J, where J is now and then a normal jump, and otherwise 0. */
final class Jumps implements Observation {
  @Override
  public String description() {
    return "now and then a normal jump adds to the return; normal noise only";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.between("jumpRate", 0, 1, 0.03).orStartingAt(0.003),
        Parameter.real("jumpMean", -0.3).inUnits(1),
        Parameter.above("jumpSd", 0, 1).orStartingAt(3).inUnits(1));
  }

  @Override
  public boolean needsNormalNoise() {
    return true;
  }

  @Override
  public ObservationLaw bind(double[] values) {
    return new Law(values[0], values[1], values[2]);
  }

  /** With a jump, e is normal with variance T = s² + sd², and its correlation with ε is s/√T. */
  private record Law(double rate, double mean, double sd) implements ObservationLaw {
    @Override
    public int branches() {
      return 2;
    }

    @Override
    public String branchName(int branch) {
      return "jump";
    }

    @Override
    public double probability(int branch, double variance) {
      return branch == 0 ? 1 - rate : rate;
    }

    @Override
    public double shift(int branch, double variance) {
      return branch == 0 ? 0 : mean;
    }

    @Override
    public double scale(int branch, double variance) {
      return Math.sqrt(branch == 0 ? variance : variance + sd * sd);
    }

    @Override
    public double leverageShare(int branch, double variance) {
      return branch == 0 ? 1 : Math.sqrt(variance / (variance + sd * sd));
    }
  }
}
