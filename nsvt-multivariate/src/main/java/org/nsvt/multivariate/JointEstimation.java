package org.nsvt.multivariate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nsvt.Estimate;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.api.Components;
import org.nsvt.api.Copula;
import org.nsvt.api.Model;
import org.nsvt.api.ModelSpec;
import org.nsvt.multivariate.internal.NamedValues;
import org.nsvt.multivariate.internal.Panel;
import org.nsvt.multivariate.internal.estimation.Findings;
import org.nsvt.multivariate.internal.estimation.JointEstimator;
import org.nsvt.multivariate.internal.estimation.MarginFits;
import org.nsvt.multivariate.internal.estimation.MarginScores;
import org.nsvt.multivariate.internal.estimation.PanelChecks;
import org.nsvt.multivariate.internal.estimation.Regressions;
import org.nsvt.multivariate.internal.estimation.Request;
import org.nsvt.multivariate.internal.estimation.SharedDynamics;
import org.nsvt.multivariate.internal.estimation.Targeting;

/** One fit of several series, from settings and data to the result. */
final class JointEstimation {
  private final JointFitter settings;
  private final Panel panel;

  private final Structure structure;
  private final NamedValues fixed;
  private final Request request;

  /** By series, its values, with NaN for those that are yet to be estimated. */
  private final List<Map<String, Double>> own;

  private final List<Estimate> coefficients = new ArrayList<>();
  private final List<Estimate> ownParameters = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private double ownLogLikelihood;
  private boolean ownConverged = true;

  JointEstimation(JointFitter settings, Panel panel) {
    this.settings = settings;
    this.panel = panel;

    Fitter fitter = settings.fitter();
    ModelSpec spec = fitter.spec();
    if (spec.varianceRegressors().isEmpty()) {
      spec = spec.withVarianceRegressors(panel.series().get(0).varianceRegressorNames());
    }
    Components components = settings.nsvt.components().withEvaluator(fitter.hyp2f1());
    this.structure =
        new Structure(Nsvt.of(components), settings.dependence(), spec, panel.regressors());
    structure.checkSeries(panel.names());
    this.fixed = new NamedValues(fitter.fixed());
    this.request =
        new Request(
            panel.names(),
            fitter,
            components,
            fixed.scalars(structure.dependence),
            fixed.matrix(structure.dependence.matrixName(), panel.names()));
    this.own = panel.names().stream().map(name -> structure.own(fixed, name)).toList();
    fixed.requireAllUsed(structure.dependence, structure.ownNames(), panel.names());
  }

  JointFit run() {
    if (Arrays.stream(request.matrix()).flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN)) {
      warnings.addAll(PanelChecks.check(panel));
    }
    Findings findings = structure.dependence instanceof Copula copula ? join(copula) : regress();
    warnings.addAll(findings.warnings);
    List<Estimate> parameters = new ArrayList<>(findings.parameters);
    parameters.addAll(ownParameters);
    for (int i = 0; !structure.isCopula() && i < panel.width(); i++) {
      for (int j = i; j < panel.width(); j++) {
        parameters.add(
            Estimate.of(
                structure.entryName(panel.names(), i, j),
                findings.matrix[i][j],
                Double.isNaN(request.matrix()[i][j])
                    ? Estimate.Status.ESTIMATED
                    : Estimate.Status.FIXED));
      }
    }
    double[] scalars = findings.parameters.stream().mapToDouble(Estimate::value).toArray();
    return new JointFit(
        settings,
        new JointModel(structure, panel.names(), scalars, findings.matrix, own),
        new JointFit.Outcome(
            findings.method,
            findings.order,
            panel.rows() - structure.spec.ar(),
            ownLogLikelihood + findings.objective,
            ownConverged && findings.converged,
            findings.iterations,
            List.copyOf(findings.trace)),
        coefficients,
        parameters,
        warnings);
  }

  /** Fits the means and a dependence that models their residuals. */
  private Findings regress() {
    Regressions means = new Regressions(structure.spec, panel, fixed);
    Findings findings;
    if (structure.dependence instanceof JointEstimator estimator) {
      findings = estimator.fit(request, means);
    } else {
      double[][] leastSquares = means.leastSquares();
      findings = Targeting.ofVectors(structure.dependence, request, means.residuals(leastSquares));
      findings.coefficients.addAll(means.estimates(leastSquares));
    }
    coefficients.addAll(findings.coefficients);
    Iterator<Estimate> next = coefficients.iterator();
    own.forEach(values -> values.replaceAll((name, given) -> next.next().value()));
    return findings;
  }

  /** Fits each series, and then the copula of their predictive probabilities. */
  private Findings join(Copula copula) {
    request.sandwich(Targeting.isComposite(panel.width(), panel.rows() - structure.spec.ar()), 1);
    List<MarginFits.Result> fits =
        new MarginFits(panel, own.stream().map(this::fitterOf).toList()).run(settings.nsvt);
    Map<String, Double> shared =
        settings.sharesDynamics()
            ? SharedDynamics.of(Model.of(structure.spec, request.components()), fits)
            : Map.of();
    Map<String, List<String>> seriesByWarning = new LinkedHashMap<>();
    for (int i = 0; i < fits.size(); i++) {
      MarginFits.Result fit = SharedDynamics.apply(shared, fits.get(i));
      String name = panel.names().get(i);
      own.get(i).putAll(fit.values());
      fit.coefficients().forEach(estimate -> coefficients.add(ofSeries(estimate, name)));
      fit.parameters().forEach(estimate -> ownParameters.add(ofSeries(estimate, name)));
      ownConverged &= fit.converged();
      fit.warnings()
          .forEach(text -> seriesByWarning.computeIfAbsent(text, k -> new ArrayList<>()).add(name));
    }
    seriesByWarning.forEach((text, names) -> warnings.add(NamedValues.few(names) + ": " + text));
    List<MarginScores.Result> scores =
        new MarginScores(panel, structure.spec, own).run(settings.nsvt);
    ownLogLikelihood = scores.stream().mapToDouble(MarginScores.Result::logLikelihood).sum();
    return Targeting.ofScores(
        copula, request, scores.stream().map(MarginScores.Result::scores).toArray(double[][]::new));
  }

  private Fitter fitterOf(Map<String, Double> given) {
    Fitter fitter = request.fitter();
    for (String name : request.fitter().fixed().keySet()) {
      fitter = fitter.release(name);
    }
    for (Map.Entry<String, Double> value : given.entrySet()) {
      fitter = value.getValue().isNaN() ? fitter : fitter.fix(value.getKey(), value.getValue());
    }
    return fitter;
  }

  private static Estimate ofSeries(Estimate own, String series) {
    Estimate named =
        Estimate.of(NamedValues.ownName(own.name(), series), own.value(), own.status());
    return own.interval()
        .map(interval ->
            named.withError(own.stdError().orElseThrow(), interval, own.degreesOfFreedom()))
        .orElse(named);
  }
}
