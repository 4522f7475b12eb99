package org.nsvt.internal.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Model;
import org.nsvt.api.Series;
import org.nsvt.api.internal.ParameterLayout;
import org.nsvt.api.internal.ParameterLayout.Part;
import org.nsvt.internal.likelihood.Regression;
import org.nsvt.internal.likelihood.Residuals;

/** What variance regressors and a measure must satisfy before their parameters are estimated. */
final class VarianceChecks {
  /** Values of a measure needed beyond one for each estimated parameter of its law. */
  private static final int SPARE_MEASURES = 10;

  private VarianceChecks() {}

  static void check(Model model, Series data, ParameterLayout layout, boolean[] free) {
    if (!model.varianceRegressors().isEmpty()) {
      checkRegressors(model, data, layout, free);
    }
    long estimated = Arrays.stream(layout.indices(Part.OBSERVATION)).filter(k -> free[k]).count();
    if (estimated > 0 && model.usesMeasure()) {
      checkMeasure(data.measure().orElseThrow(Residuals::noMeasure), estimated);
    }
  }

  /** The log of σ² is the intercept of the log variance. */
  private static void checkRegressors(
      Model model, Series data, ParameterLayout layout, boolean[] free) {
    int[] elements = layout.indices(Part.VARIANCE);
    List<String> names = new ArrayList<>();
    List<double[]> columns = new ArrayList<>();
    if (free[layout.sigma2()]) {
      names.add("the constant log(sigma2)");
      columns.add(DoubleStream.generate(() -> 1).limit(data.size()).toArray());
    }
    for (int j = 0; j < elements.length; j++) {
      String name = model.varianceRegressors().get(j);
      double[] column = data.varianceRegressor(name);
      if (free[elements[j]]) {
        if (isConstant(column) && (free[layout.sigma2()] || column[0] == 0)) {
          throw new InvalidInputException(
              "the variance regressor "
                  + name
                  + " is constant, at "
                  + column[0]
                  + ", so its effect cannot be told from sigma2; leave it out");
        }
        names.add(name);
        columns.add(column);
      }
    }
    Regression regression =
        new Regression(
            data.withoutRegressors().withRegressors(names, columns.toArray(double[][]::new)));
    boolean[] all = new boolean[names.size()];
    Arrays.fill(all, true);
    try {
      new LeastSquares(regression, all, null).checkRank(names);
    } catch (InvalidInputException e) {
      throw new InvalidInputException("in the variance, " + e.getMessage(), e);
    }
  }

  private static void checkMeasure(double[] measure, long estimated) {
    double[] seen = Arrays.stream(measure).filter(value -> value > 0).toArray();
    if (seen.length < estimated + SPARE_MEASURES) {
      throw new InvalidInputException(
          "too few values of the measure: estimating the "
              + estimated
              + " parameters of its law needs at least "
              + (estimated + SPARE_MEASURES)
              + " but there are "
              + seen.length);
    }
    if (isConstant(seen)) {
      throw new InvalidInputException(
          "the measure is constant, at "
              + seen[0]
              + ", so it says nothing of the variance; leave it out");
    }
  }

  private static boolean isConstant(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == values[0]);
  }
}
