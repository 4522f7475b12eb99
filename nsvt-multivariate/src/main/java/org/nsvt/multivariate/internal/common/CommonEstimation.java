package org.nsvt.multivariate.internal.common;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nsvt.Fit;
import org.nsvt.Fitter;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Limits;
import org.nsvt.api.Parameter;
import org.nsvt.internal.estimation.Bandwidths;
import org.nsvt.internal.estimation.Persistence;
import org.nsvt.multivariate.internal.NamedValues;
import org.nsvt.multivariate.internal.Symmetric;
import org.nsvt.multivariate.internal.estimation.Findings;
import org.nsvt.multivariate.internal.estimation.PanelChecks;
import org.nsvt.multivariate.internal.estimation.Regressions;
import org.nsvt.multivariate.internal.estimation.Request;
import org.nsvt.multivariate.internal.estimation.Search;

/**
 * A fit of the common model, by blocks. B and Σ come from weighted least squares, so no optimizer
 * sees their p² elements. It climbs in ν, ρ and the size of Σ, which are nearly orthogonal to the
 * rest. CLEM also takes the M-step for ρ, and its plain form climbs in ν alone.
 */
final class CommonEstimation {
  /** The rise in Q, per appearance of a row, below which B and Σ have settled. */
  private static final double SMALL_GAIN = 2e-6;

  /** These cost one evaluation each, and a climb costs a dozen. */
  private static final int STEPS_PER_CLIMB = 4;

  /** The factor on Σ. */
  private static final Parameter SIZE = Parameter.above("size", 0, 1);

  private static final List<Parameter> SEARCHED =
      Stream.concat(CommonVolatility.PARAMETERS.stream(), Stream.of(SIZE)).toList();

  private final Request request;
  private final Regressions means;
  private final ScaleSteps steps;
  private final RadialLikelihood likelihood;
  private final int order;

  /** The likelihood again, if ρ takes M-steps. */
  private final @Nullable PairwiseRadii em;

  /** The number of vectors in all the terms. */
  private final double vectors;

  private double[][] coefficients;
  private Ellipsoid now;
  private double nu;
  private double rho;

  CommonEstimation(Request request, Regressions means, HypergeometricEvaluator evaluator) {
    this.request = request;
    this.means = means;
    this.steps = new ScaleSteps(request);
    int width = request.series().size();
    int needed = width + means.names().size() + PanelChecks.SPARE_ROWS;
    if (!steps.allHeld() && means.rows() < needed) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "too few rows: a common volatility of %d series (%s) needs at least %d but there are %d; drop series, or use a copula, which shrinks its correlations",
              width,
              NamedValues.few(request.series()),
              needed,
              means.rows()));
    }
    Limits.check(
        "the number of coefficients", width * means.names().size(), 0, CoefficientErrors.MOST);
    this.coefficients = means.leastSquares();
    double[][] residuals = means.residuals(coefficients);
    this.now = new Ellipsoid(residuals, steps.start(Symmetric.meanProducts(residuals)));
    Fitter fitter = request.fitter();
    this.order =
        fitter.usesOrder()
            ? fitter.order().orElseGet(() -> new Persistence(now.squares).bestOrder())
            : 0;
    if (order > means.rows() / 2) {
      throw new InvalidInputException(
          "order must be at most half of the " + means.rows() + " observations but was " + order);
    }
    PairwiseRadii pairwise = new PairwiseRadii(width, order, evaluator);
    this.likelihood = order > 0 ? pairwise : new ExactRadii(width);
    this.em = fitter.usesEmOptions() && Double.isNaN(request.scalars()[1]) ? pairwise : null;
    this.vectors = IntStream.range(0, means.rows()).mapToDouble(likelihood::vectors).sum();
    this.nu = startOf(0);
    this.rho = startOf(1);
  }

  Findings fit() {
    Fitter fitter = request.fitter();
    request.sandwich(order > 0, 1);
    boolean plain = fitter.usesEmOptions() && !fitter.emOptions().accelerated();
    List<Fit.Iteration> trace = new ArrayList<>(List.of(iterate()));
    int iterations = 0;
    boolean converged = false;
    while (!converged && iterations < fitter.maxIterations()) {
      double gain = step();
      for (int more = 1; !plain && more < STEPS_PER_CLIMB && gain > SMALL_GAIN; more++) {
        gain = step();
      }
      if (iterations == 0) {
        Search starts = search(false);
        starts.tryStarts();
        moveTo(starts.values());
      }
      Search search = search(plain);
      int moves = search.climb(request.optimizer(), fitter.maxIterations());
      moveTo(search.values());
      trace.add(iterate());
      iterations++;
      if (gain <= SMALL_GAIN && (plain || moves == 0 || hasStalled(trace))) {
        converged = (plain ? search(false) : search).isStationary();
        if (!plain) {
          break;
        }
      }
    }
    Findings findings = findings(trace.get(iterations).objective(), converged, iterations);
    if (fitter.usesEmOptions()) {
      findings.trace.addAll(trace);
    }
    return findings;
  }

  private boolean hasStalled(List<Fit.Iteration> trace) {
    double rise = trace.get(trace.size() - 1).objective() - trace.get(trace.size() - 2).objective();
    return rise / likelihood.multiplicity() < SMALL_GAIN;
  }

  /** Takes an E-step and the M-steps, and returns the rise in Q from B and Σ. */
  private double step() {
    double[] weights;
    if (em == null) {
      weights = likelihood.weights(now.squares, nu, rho);
    } else {
      PairwiseRadii.Expectations sums = em.expect(now.squares, nu, rho);
      weights = sums.weights();
      rho = em.maximizePersistence(sums, nu, rho, SEARCHED.get(1));
    }
    double before = now.expected(weights, vectors);
    coefficients = means.improve(coefficients, weights, now.scale);
    now = steps.improve(means.residuals(coefficients), now.scale, weights, vectors);
    return (now.expected(weights, vectors) - before) / likelihood.multiplicity();
  }

  private Search search(boolean onlyNu) {
    double[] held = {
      request.scalars()[0],
      onlyNu ? rho : request.scalars()[1],
      onlyNu || !steps.canGrow() ? 1 : Double.NaN
    };
    return new Search(
        SEARCHED,
        (k, values) -> SEARCHED.get(k).upper(),
        values -> terms(resized(values[2]), values[0], values[1]),
        held,
        new double[] {nu, rho, 1});
  }

  private void moveTo(double[] values) {
    nu = values[0];
    rho = values[1];
    now = resized(values[2]);
  }

  private Ellipsoid resized(double size) {
    return size == 1 ? now : steps.resized(now, size);
  }

  private double[] terms(Ellipsoid at, double shape, double persistence) {
    double[] terms = likelihood.terms(at.squares, shape, persistence);
    Arrays.setAll(
        terms,
        t ->
            (terms[t] - likelihood.vectors(t) * at.logDeterminant / 2) / likelihood.multiplicity());
    return terms;
  }

  private Fit.Iteration iterate() {
    Map<String, Double> values = new LinkedHashMap<>();
    values.put(SEARCHED.get(0).name(), nu);
    values.put(SEARCHED.get(1).name(), rho);
    return new Fit.Iteration(
        likelihood.multiplicity() * Arrays.stream(terms(now, nu, rho)).sum(), values);
  }

  private Findings findings(double objective, boolean converged, int iterations) {
    Findings findings = new Findings(request, now.scale, objective, converged, iterations);
    findings.method = request.fitter().method();
    findings.order = order > 0 ? OptionalInt.of(order) : OptionalInt.empty();
    Bandwidths widths = order > 0 ? Bandwidths.of(now.squares, order) : Bandwidths.NONE;
    findings.addParameters(
        CommonVolatility.PARAMETERS, search(false), request.sandwich(order > 0, widths.variance()));
    new CoefficientErrors(means, coefficients, now, squares -> likelihood.weights(squares, nu, rho))
        .addTo(findings, request.sandwich(order > 0, widths.coefficients()));
    return findings;
  }

  private double startOf(int k) {
    double given = request.scalars()[k];
    return Double.isNaN(given) ? SEARCHED.get(k).starts().get(0) : given;
  }
}
