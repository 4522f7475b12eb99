package org.nsvt.studies.internal.garch;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.nsvt.api.Components;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Noise;
import org.nsvt.api.Optimizer;
import org.nsvt.studies.backtest.Refit;

/**
 * Maximum likelihood for the baselines. The search sees least-squares residuals of mean square 1
 * and orthonormal regressors, so it is the same in any units.
 */
final class GarchEstimation {
  /** The baselines do not follow the user's choice, so that they stay a fixed yardstick. */
  private static final String OPTIMIZER = "quasi-newton";

  /** (α, β) for usual, long and short memory: the likelihood can have a maximum near each. */
  private static final double[][] STARTS = {{0.08, 0.9}, {0.02, 0.975}, {0.2, 0.4}};

  private static final int MAX_ITERATIONS = 500;
  private static final int RESTARTS = 5;
  private static final double NEAR_BOUND = 1e-6;

  /** A score within this many of its standard deviations of zero counts as zero. */
  private static final double SMALL_SCORE = 1e-3;

  /** The rise in the log-likelihood that such a score promises. */
  private static final double SMALL_GAIN = SMALL_SCORE * SMALL_SCORE;

  private final MeanTerms terms;
  private final Map<String, Double> fixed;
  private final Components components;
  private final Optimizer optimizer;
  private final List<String> free;

  /** Free column j is the sum over i ≤ j of {@code mixing[i][j]} times {@code basis[i]}. */
  private final double[][] mixing;

  private final double[][] basis;
  private final double[] leastSquares;
  private final double[] residuals;
  private final double scale;

  GarchEstimation(MeanTerms terms, Map<String, Double> fixed, Components components) {
    this.terms = terms;
    this.fixed = fixed;
    this.components = components;
    this.optimizer = components.get(Optimizer.class, OPTIMIZER);
    this.free = terms.columns.keySet().stream().filter(name -> !fixed.containsKey(name)).toList();
    int size = free.size();
    this.mixing = new double[size][size];
    this.basis = new double[size][];
    this.leastSquares = new double[size];
    this.residuals = terms.residuals(fixed);
    // Gram and Schmidt: a library's QR would form an n × n matrix to give the basis.
    for (int j = 0; j < size; j++) {
      basis[j] = Objects.requireNonNull(terms.columns.get(free.get(j))).clone();
      for (int i = 0; i < j; i++) {
        mixing[i][j] = removeProjection(basis[j], basis[i]);
      }
      mixing[j][j] = normalise(basis[j]);
      leastSquares[j] = removeProjection(residuals, basis[j]);
    }
    this.scale = normalise(residuals);
  }

  Refit fit(Baseline kind) {
    GarchLikelihood likelihood =
        new GarchLikelihood(
            kind,
            components.get(Noise.class, kind.noise()),
            residuals,
            basis,
            Arrays.stream(terms.measures).map(measure -> measure / scale / scale).toArray());
    double level = typicalVariance();
    double[] best = new double[0];
    double highest = Double.NEGATIVE_INFINITY;
    for (double[] start : STARTS) {
      double[] point = climb(likelihood, likelihood.start(start[0], start[1], level));
      double value = likelihood.value(point);
      if (best.length == 0 || value > highest) {
        best = point;
        highest = value;
      }
    }
    Map<String, Double> values =
        coefficients(Arrays.copyOfRange(best, likelihood.firstWeight, best.length));
    Garch garch = likelihood.garch(best, scale * scale);
    values.putAll(garch.values());
    if (kind.usesMeasure()) {
      double[] variances = terms.variances(garch, terms.residuals(values));
      values.put(
          Garch.MEASURE_RATIO,
          IntStream.range(0, variances.length)
              .filter(t -> terms.measures[t] > 0)
              .mapToDouble(t -> terms.measures[t] / variances[t])
              .average()
              .orElse(1));
    }
    boolean converged = isStationary(likelihood, best);
    return new Refit(
        residuals.length + terms.lags,
        converged,
        values,
        converged ? List.of() : List.of("The fit did not converge: the score is not near zero."));
  }

  /** A search can jam just short of a bound, so it is put on the bound and started again. */
  private double[] climb(GarchLikelihood likelihood, double[] start) {
    double[] point = optimizer.maximize(likelihood, start, MAX_ITERATIONS).point();
    for (int restart = 0; restart < RESTARTS && !isStationary(likelihood, point); restart++) {
      for (int i = 0; i < point.length; i++) {
        point[i] = point[i] - likelihood.lower(i) < NEAR_BOUND ? likelihood.lower(i) : point[i];
      }
      point = optimizer.maximize(likelihood, point, MAX_ITERATIONS).point();
    }
    return point;
  }

  /** One outlier can make up most of the mean square, and so mislead a start based on it. */
  private double typicalVariance() {
    return Math.PI / 2 * Math.pow(Arrays.stream(residuals).map(Math::abs).average().orElse(1), 2);
  }

  private Map<String, Double> coefficients(double[] weights) {
    double[] solved = new double[weights.length];
    for (int i = weights.length - 1; i >= 0; i--) {
      double rest = leastSquares[i] + scale * weights[i];
      for (int j = i + 1; j < weights.length; j++) {
        rest -= mixing[i][j] * solved[j];
      }
      solved[i] = rest / mixing[i][i];
    }
    Map<String, Double> values = new LinkedHashMap<>();
    for (String name : terms.columns.keySet()) {
      values.put(name, fixed.containsKey(name) ? fixed.get(name) : solved[free.indexOf(name)]);
    }
    return values;
  }

  private static boolean isStationary(GarchLikelihood likelihood, double[] point) {
    double[] gradient = new double[point.length];
    boolean stationary = Double.isFinite(likelihood.valueAndGradient(point, gradient));
    double[][] information = likelihood.information(point);
    for (int i = 0; i < point.length; i++) {
      boolean pressed =
          gradient[i] > 0 ? point[i] >= likelihood.upper(i) : point[i] <= likelihood.lower(i);
      stationary &=
          pressed
              || Math.abs(gradient[i]) < SMALL_SCORE * Math.sqrt(1 + information[i][i])
              || peaksNearby(likelihood, point, i, gradient[i]);
    }
    return stationary;
  }

  /** Where one outlier settles a parameter, the scores' spread says nothing of the sharp peak. */
  private static boolean peaksNearby(
      GarchLikelihood likelihood, double[] point, int i, double slope) {
    double[] beyond = point.clone();
    beyond[i] += SMALL_GAIN / slope;
    double[] gradient = new double[point.length];
    likelihood.valueAndGradient(beyond, gradient);
    return gradient[i] * slope <= 0;
  }

  /** Takes from {@code vector} its part along {@code unit}, and returns the weight of that part. */
  private static double removeProjection(double[] vector, double[] unit) {
    double weight = meanProduct(vector, unit);
    Arrays.setAll(vector, t -> vector[t] - weight * unit[t]);
    return weight;
  }

  /** Scales {@code vector} to a mean square of 1, and returns what it was divided by. */
  private static double normalise(double[] vector) {
    double size = Math.sqrt(meanProduct(vector, vector));
    if (!(size > 0 && Double.isFinite(size))) {
      throw new InvalidInputException(
          "the mean fits the returns perfectly, so the baselines have no volatility to estimate");
    }
    Arrays.setAll(vector, t -> vector[t] / size);
    return size;
  }

  private static double meanProduct(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(t -> a[t] * b[t]).sum() / a.length;
  }
}
