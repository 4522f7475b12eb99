package org.nsvt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.hipparchus.distribution.continuous.TDistribution;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.Parameter;
import org.nsvt.internal.estimation.Bandwidths;
import org.nsvt.internal.estimation.Curvature;
import org.nsvt.internal.estimation.FitProblem;
import org.nsvt.internal.estimation.Intervals;
import org.nsvt.internal.estimation.Support;
import org.nsvt.internal.optimizer.Matrices;

/** Adds standard errors, intervals and information criteria to the estimates of one fit. */
final class Uncertainty {
  /** Beyond this, a t law is normal to six digits. */
  private static final double MANY_DEGREES = 1e7;

  /** With more of a coefficient's variance unseen, too little is left to estimate it from. */
  private static final double LONE_OBSERVATION = 0.95;

  private final FitSettings settings;
  private final FitProblem problem;
  private final List<Parameter> declared;
  private final List<Estimate> estimates;
  private final double objective;
  private final List<String> warnings;
  private Map<String, Map<String, Double>> covariance = Map.of();
  private @Nullable InformationCriteria criteria;
  private @Nullable Bootstrap bootstrap;
  private OptionalInt tooFewCycles = OptionalInt.empty();

  record Result(
      List<Estimate> estimates,
      Map<String, Map<String, Double>> covariance,
      Optional<InformationCriteria> criteria,
      Optional<Bootstrap> bootstrap,
      OptionalInt tooFewCycles) {}

  Uncertainty(
      FitSettings settings,
      FitProblem problem,
      List<Parameter> declared,
      List<Estimate> estimates,
      double objective,
      List<String> warnings) {
    this.settings = settings;
    this.problem = problem;
    this.declared = declared;
    this.estimates = new ArrayList<>(estimates);
    this.objective = objective;
    this.warnings = warnings;
    if (problem.likelihood().isFull()) {
      criteria =
          InformationCriteria.of(
              objective,
              (double) estimates.stream().filter(Estimate::isFree).count(),
              problem.data().size(),
              false);
    }
  }

  Result result() {
    return new Result(
        List.copyOf(estimates),
        covariance,
        Optional.ofNullable(criteria),
        Optional.ofNullable(bootstrap),
        tooFewCycles);
  }

  void assess(Supplier<Bootstrap> resampling) {
    if (settings.standardErrors == StandardErrors.NONE) {
      return;
    }
    List<String> fixed =
        estimates.stream()
            .filter(e -> e.status() == Estimate.Status.FIXED)
            .map(Estimate::name)
            .toList();
    if (!fixed.isEmpty()) {
      warnings.add("Fixed values have no standard error: " + String.join(", ", fixed) + ".");
    }
    if (estimates.stream().noneMatch(Estimate::isFree)) {
      return;
    }
    double[] theta = estimates.stream().mapToDouble(Estimate::value).toArray();
    Bandwidths bandwidths = problem.bandwidths(theta);
    int memory = bandwidths.memory().orElseGet(() -> Bandwidths.memoryOf(problem.residuals(theta)));
    VolatilityCycles cycles = new VolatilityCycles(problem, estimates, memory);
    Curvature.Covariance asymptotic = asymptotic(theta, bandwidths);
    if (criteria == null) {
      criteria =
          InformationCriteria.of(
              objective, asymptotic.effectiveParameters(), problem.data().size(), true);
    }
    if (settings.standardErrors == StandardErrors.BOOTSTRAP) {
      apply(resampling.get(), cycles);
    } else {
      apply(asymptotic, cycles);
    }
    warnOfFewCycles(cycles);
  }

  private void warnOfFewCycles(VolatilityCycles cycles) {
    if (Arrays.stream(problem.layout().parameters())
        .anyMatch(k -> estimates.get(k).interval().isPresent())) {
      tooFewCycles = cycles.ifTooFew();
    }
    if (tooFewCycles.isPresent()) {
      // No count here, so that the fits of a rolling run or a study share one warning.
      warnings.add(
          "The series holds too few volatility cycles for the intervals of the variance parameters to be trusted, and their standard errors are likely too small. Use a longer series.");
    }
  }

  private Curvature.Covariance asymptotic(double[] theta, Bandwidths bandwidths) {
    boolean[] interior = new boolean[theta.length];
    for (int k = 0; k < theta.length; k++) {
      interior[k] = estimates.get(k).status() == Estimate.Status.ESTIMATED;
    }
    Curvature curvature = problem.curvature(theta, interior);
    return settings.standardErrors == StandardErrors.HESSIAN
        ? curvature.inverseHessian()
        : curvature.sandwich(bandwidths);
  }

  private void apply(Curvature.Covariance asymptotic, VolatilityCycles cycles) {
    int[] elements = asymptotic.elements();
    Map<Integer, Support> supports =
        settings.standardErrors == StandardErrors.SANDWICH ? problem.support() : Map.of();
    Support ample = new Support(0, MANY_DEGREES);
    double[] inflation = new double[elements.length];
    for (int i = 0; i < elements.length; i++) {
      int k = elements[i];
      Estimate estimate = estimates.get(k);
      Support support = supports.getOrDefault(k, ample);
      if (support.unseenShare() > LONE_OBSERVATION) {
        warnings.add(
            estimate.name()
                + " has no sandwich standard error: it rests on a single observation, whose residual it absorbs. The bootstrap gives one.");
        continue;
      }
      inflation[i] = 1 / Math.sqrt(1 - support.unseenShare());
      double error = inflation[i] * Math.sqrt(asymptotic.matrix()[i][i]);
      double degrees =
          Math.min(asymptotic.degreesOfFreedom()[i], Math.max(1, support.observations() - 1));
      if (error > 0 && Double.isFinite(error)) {
        estimates.set(
            k,
            estimate.withError(
                error,
                interval(k, error, degrees, cycles),
                getTestDegrees(k, error, degrees, cycles)));
      }
    }
    int[] shown =
        Matrices.indices(elements.length, i -> estimates.get(elements[i]).stdError().isPresent());
    covariance =
        byName(
            Arrays.stream(shown).mapToObj(i -> estimates.get(elements[i]).name()).toList(),
            Arrays.stream(shown)
                .mapToObj(i ->
                    Arrays.stream(shown)
                        .mapToDouble(j -> inflation[i] * inflation[j] * asymptotic.matrix()[i][j])
                        .toArray())
                .toArray(double[][]::new));
    for (int k = 0; k < estimates.size(); k++) {
      Estimate estimate = estimates.get(k);
      boolean explained =
          supports.getOrDefault(k, ample).unseenShare() > LONE_OBSERVATION
              && Arrays.binarySearch(elements, k) >= 0;
      if (estimate.status() == Estimate.Status.ESTIMATED
          && estimate.stdError().isEmpty()
          && !explained) {
        warnings.add(
            estimate.name()
                + " has no standard error: the likelihood is flat in it here, so these data do not identify it. The other errors treat it as known.");
      }
    }
  }

  private void apply(Bootstrap resampled, VolatilityCycles cycles) {
    bootstrap = resampled;
    warnings.addAll(resampled.warnings());
    if (resampled.succeeded() < 2) {
      return;
    }
    for (int k = 0; k < estimates.size(); k++) {
      Estimate estimate = estimates.get(k);
      if (estimate.isFree()) {
        double error = resampled.stdError(estimate.name());
        estimates.set(
            k,
            estimate.withError(
                error,
                resampled.percentileInterval(estimate.name()),
                getTestDegrees(k, error, MANY_DEGREES, cycles)));
      }
    }
    covariance = byName(resampled.names(), resampled.covariance());
  }

  /** Few cycles make a ρ too low and not too high, so only its upper end allows for them. */
  private Interval interval(int k, double error, double degrees, VolatilityCycles cycles) {
    Parameter parameter = declared.get(k);
    double value = estimates.get(k).value();
    double reach = error * quantile(cycles.degreesOfFreedom(k, degrees));
    if (!cycles.isPersistence(k)) {
      return Intervals.around(parameter, value, reach);
    }
    Interval plain = Intervals.around(parameter, value, error * quantile(degrees));
    return new Interval(
        plain.lower(), Math.max(plain.upper(), VolatilityCycles.upperEnd(parameter, value, reach)));
  }

  private double quantile(double degrees) {
    return new TDistribution(degrees).inverseCumulativeProbability((1 + settings.confidence) / 2);
  }

  /** Zero can be tested only where it is inside the range. A persistence is never near it. */
  private OptionalDouble getTestDegrees(
      int k, double error, double degrees, VolatilityCycles cycles) {
    Parameter parameter = declared.get(k);
    return parameter.lower() < 0 && parameter.upper() > 0 && error > 0 && !cycles.isPersistence(k)
        ? OptionalDouble.of(degrees < MANY_DEGREES - 1 ? degrees : Double.POSITIVE_INFINITY)
        : OptionalDouble.empty();
  }

  private static Map<String, Map<String, Double>> byName(List<String> names, double[][] matrix) {
    Map<String, Map<String, Double>> rows = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      rows.put(names.get(i), SvModel.byName(names, matrix[i], 0));
    }
    return Collections.unmodifiableMap(rows);
  }
}
