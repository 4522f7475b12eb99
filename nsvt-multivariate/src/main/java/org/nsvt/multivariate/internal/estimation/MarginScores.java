package org.nsvt.multivariate.internal.estimation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.nsvt.Nsvt;
import org.nsvt.api.Components;
import org.nsvt.api.Job;
import org.nsvt.api.ModelSpec;
import org.nsvt.multivariate.internal.Panel;
import org.nsvt.multivariate.internal.filter.Covariates;
import org.nsvt.multivariate.internal.filter.JointFilter;
import org.nsvt.multivariate.internal.filter.VolatilityFilter;

/** Task i filters series i at its values, for the normal scores that a copula joins. */
public record MarginScores(Panel panel, ModelSpec spec, List<Map<String, Double>> values)
    implements Job<MarginScores.Result> {
  /**
   * One series seen through its model.
   *
   * @param scores Φ⁻¹ of each predictive probability
   * @param logLikelihood the sum of the log predictive densities of its returns
   */
  public record Result(double[] scores, double logLikelihood) implements Serializable {}

  /** Returns the scores, from the runner of {@code nsvt}. */
  public List<Result> run(Nsvt nsvt) {
    List<Result> results = new ArrayList<>();
    nsvt.run("scores", this, (result, index) -> results.add(result));
    return results;
  }

  @Override
  public int size() {
    return panel.width();
  }

  @Override
  public IntFunction<Result> prepare(Components components) {
    Nsvt nsvt = Nsvt.of(components);
    return i -> JointFilter.blaming(panel.names().get(i), () -> scores(nsvt, i));
  }

  private Result scores(Nsvt nsvt, int i) {
    Covariates rows =
        new Covariates(spec, panel.regressors(), values.get(i), panel.series().get(i));
    VolatilityFilter filter =
        new VolatilityFilter(nsvt.model(spec, values.get(i), panel.regressors()));
    double[] scores = new double[panel.rows() - spec.ar()];
    double logLikelihood = 0;
    for (int t = spec.ar(); t < panel.rows(); t++) {
      double residual = rows.residual(t);
      scores[t - spec.ar()] = filter.predict(1, rows.offset(t)).score(residual);
      logLikelihood += filter.update(residual, rows.offset(t), rows.logMeasure(t));
    }
    return new Result(scores, logLikelihood);
  }
}
