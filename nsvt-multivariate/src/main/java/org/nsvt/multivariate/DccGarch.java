package org.nsvt.multivariate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.nsvt.Estimate;
import org.nsvt.Nsvt;
import org.nsvt.StandardErrors;
import org.nsvt.api.Components;
import org.nsvt.api.Dependence;
import org.nsvt.api.Job;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Noise;
import org.nsvt.multivariate.internal.NamedValues;
import org.nsvt.multivariate.internal.Panel;
import org.nsvt.multivariate.internal.copula.DynamicCopula;
import org.nsvt.multivariate.internal.estimation.Findings;
import org.nsvt.multivariate.internal.estimation.Request;
import org.nsvt.multivariate.internal.estimation.Targeting;
import org.nsvt.multivariate.internal.filter.Covariates;
import org.nsvt.multivariate.internal.filter.JointFilter;
import org.nsvt.multivariate.internal.filter.Margin;
import org.nsvt.multivariate.internal.filter.ScaledMargin;
import org.nsvt.studies.backtest.Refit;
import org.nsvt.studies.internal.garch.Baseline;
import org.nsvt.studies.internal.garch.Garch;

/**
 * The rival of a joint backtest: GJR-t for each series, with the model's mean, and a multivariate t
 * law with DCC correlations for the standardised residuals.
 */
final class DccGarch {
  static final String NAME = "DCC on GJR-t";

  private DccGarch() {}

  /** Task i fits GJR-t to series i. */
  private record Fits(ModelSpec spec, Panel panel) implements Job<Refit> {
    @Override
    public int size() {
      return panel.width();
    }

    @Override
    public IntFunction<Refit> prepare(Components components) {
      return i ->
          JointFilter.blaming(
              panel.names().get(i),
              () -> Garch.fit(Baseline.GJR_T, spec, panel.series().get(i), Map.of(), components));
    }
  }

  static FittedForecaster fit(Nsvt nsvt, ModelSpec model, Panel past) {
    ModelSpec spec = ModelSpec.DEFAULT.withIntercept(model.intercept()).withAr(model.ar());
    List<Refit> fits = new ArrayList<>();
    nsvt.run("GJR-t", new Fits(spec, past), (fit, index) -> fits.add(fit));
    List<Covariates> rows = covariates(spec, fits, past);
    double[][] standardised = new double[past.width()][past.rows() - spec.ar()];
    List<String> warnings = new ArrayList<>();
    for (int i = 0; i < standardised.length; i++) {
      Margin margin = margin(fits.get(i));
      for (int t = spec.ar(); t < past.rows(); t++) {
        standardised[i][t - spec.ar()] =
            margin.update(rows.get(i).residual(t), 0, Double.NaN).element();
      }
      for (String warning : fits.get(i).warnings()) {
        warnings.add(past.names().get(i) + ": " + warning);
      }
    }
    // The vectors of the copula are multivariate t of variance 1, as these are taken to be.
    Dependence dcc = new DynamicCopula(nsvt.components().get(Noise.class, "t"));
    NamedValues none = new NamedValues(Map.of());
    Request request =
        new Request(
            past.names(),
            nsvt.estimator().standardErrors(StandardErrors.NONE),
            nsvt.components(),
            none.scalars(dcc),
            none.matrix(dcc.matrixName(), past.names()));
    Findings findings = Targeting.ofVectors(dcc, request, standardised);
    warnings.addAll(findings.warnings);
    Map<String, Double> values = new LinkedHashMap<>();
    findings.parameters.forEach(estimate -> values.put(estimate.name(), estimate.value()));
    double[] scalars = findings.parameters.stream().mapToDouble(Estimate::value).toArray();
    return new FittedForecaster(
        panel ->
            new JointFilter(
                panel.names(),
                covariates(spec, fits, panel),
                fits.stream().map(DccGarch::margin).toList(),
                dcc.start(scalars, findings.matrix)),
        values,
        findings.converged && fits.stream().allMatch(Refit::converged),
        warnings);
  }

  private static List<Covariates> covariates(ModelSpec spec, List<Refit> fits, Panel panel) {
    return IntStream.range(0, panel.width())
        .mapToObj(i ->
            new Covariates(spec, panel.regressors(), fits.get(i).values(), panel.series().get(i)))
        .toList();
  }

  private static Margin margin(Refit fit) {
    Garch garch = Garch.of(Baseline.GJR_T, fit.values());
    return new ScaledMargin(
        garch.first(), (variance, residual) -> garch.next(variance, residual, 0));
  }
}
