package org.nsvt.multivariate.internal.copula;

import com.google.inject.name.Named;
import jakarta.inject.Inject;
import java.util.List;
import org.nsvt.api.Copula;
import org.nsvt.api.DependenceFilter;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Noise;
import org.nsvt.api.NoiseLaw;
import org.nsvt.api.Parameter;

/**
 * A t copula whose correlation follows Engle's DCC recursion. Its vectors are t quantiles scaled to
 * variance 1, which changes no correlation and gives the target a diagonal near 1.
 */
public final class DynamicCopula implements Copula {
  private static final List<Parameter> PARAMETERS =
      List.of(
          Parameter.between("dccA", 0, 1, 0.01).searchedWithin(1e-6, 0.9),
          Parameter.between("dccB", 0, 1, 0.97).orStartingAt(0.8).searchedWithin(1e-4, 1 - 1e-5),
          Parameter.above("copulaDf", 2, 10).searchedWithin(2.05, 1000));

  private final Noise student;

  /** Creates the copula, whose elements have the law of this t noise. */
  @Inject
  public DynamicCopula(@Named("t") Noise student) {
    this.student = student;
  }

  @Override
  public String description() {
    return "a volatility model for each series, joined by a t copula whose correlation moves";
  }

  @Override
  public List<Parameter> parameters() {
    return PARAMETERS;
  }

  @Override
  public String matrixName() {
    return "target";
  }

  /** A forecast holds several matrices of this size, and a filter factors one for each row. */
  @Override
  public int maxSeries() {
    return 1_000;
  }

  /** The weights of the recursion sum to less than 1. */
  @Override
  public double upper(int parameter, double[] values) {
    return parameter == 2 || Double.isNaN(values[1 - parameter])
        ? PARAMETERS.get(parameter).upper()
        : 1 - values[1 - parameter];
  }

  @Override
  public DependenceFilter start(double[] values, double[][] matrix) {
    return new DccFilter(values[0], values[1], values[2], matrix);
  }

  @Override
  public NoiseLaw marginal(double[] values) {
    return student.bind(new double[] {values[2]});
  }

  @Override
  public ModelSpec defaultMargins() {
    return ModelSpec.DEFAULT.withLatent("log-normal").withNoise("t");
  }
}
