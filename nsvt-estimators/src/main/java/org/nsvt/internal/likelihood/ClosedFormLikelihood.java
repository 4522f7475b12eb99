package org.nsvt.internal.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.nsvt.api.ClosedFormEm;
import org.nsvt.api.Likelihood;
import org.nsvt.api.Model;
import org.nsvt.api.NumericalException;
import org.nsvt.api.PairExpectations;
import org.nsvt.api.Series;
import org.nsvt.api.internal.ParameterLayout;
import org.nsvt.core.internal.PairScheme;
import org.nsvt.special.internal.ArrayMath;

/**
 * A marginal or pairwise likelihood from closed forms. Value and gradient come from one pass over
 * the data, a chunk at a time, so working memory depends on neither n nor the number of pairs.
 *
 * <p>Variance regressors rescale each residual by exp(−w′γ/2), which is also the Jacobian of each
 * of its densities.
 */
final class ClosedFormLikelihood implements Likelihood {
  /** Below this many terms, waking another thread costs more than it saves. */
  private static final long PARALLEL_TERMS = 100_000;

  private final Model model;
  private final Residuals data;
  private final Regression regression;
  private final PairScheme scheme;
  private final ParameterLayout layout;
  private final int[] latent;
  private final int[] variance;
  private final int dimension;

  /** For each variance regressor, its sum over every density that the likelihood has. */
  private final double[] varianceTotals;

  private final List<Worker> workers = new ArrayList<>();

  /** For each chunk, its gradient and then its value. */
  private final double[][] partials;

  ClosedFormLikelihood(
      Model model, Series series, PairScheme scheme, int threads, Supplier<ChunkTerms> terms) {
    this.model = model;
    this.data = new Residuals(model, series);
    this.regression = data.regression();
    this.scheme = scheme;
    this.layout = ParameterLayout.of(model, regression.coefficients());
    this.latent = layout.indices(ParameterLayout.Part.LATENT);
    this.variance = layout.indices(ParameterLayout.Part.VARIANCE);
    this.dimension = layout.size();
    this.varianceTotals = new double[variance.length];
    for (int j = 0; j < variance.length; j++) {
      double[] column = data.varianceColumn(j);
      for (int t = 0; t < column.length; t++) {
        varianceTotals[j] += scheme.appearances(t, column.length) * column[t];
      }
    }
    this.partials = new double[Chunk.howMany(scheme.order(), series.size())][dimension + 1];
    boolean parallel = (long) series.size() * Math.max(1, scheme.order()) >= PARALLEL_TERMS;
    for (int w = 0; w < (parallel ? Math.min(threads, partials.length) : 1); w++) {
      workers.add(new Worker(terms.get()));
    }
  }

  @Override
  public double valueAndGradient(double[] theta, double[] gradient) {
    AtomicInteger next = new AtomicInteger();
    Parallel.forEach(workers, worker -> worker.evaluate(theta, next));
    double sigma2 = model.sigma2(theta);
    double densities = (double) scheme.multiplicity() * (regression.size() - scheme.order());
    double value = -0.5 * densities * Math.log(sigma2);
    Arrays.fill(gradient, 0);
    gradient[layout.sigma2()] = -0.5 * densities / sigma2;
    for (int j = 0; j < variance.length; j++) {
      value -= 0.5 * theta[variance[j]] * varianceTotals[j];
      gradient[variance[j]] = -0.5 * varianceTotals[j];
    }
    for (double[] partial : partials) {
      value += partial[dimension];
      for (int k = 0; k < dimension; k++) {
        gradient[k] += partial[k];
      }
    }
    if (!Double.isFinite(value)) {
      throw new NumericalException("the likelihood overflows at sigma2 = " + sigma2);
    }
    return value;
  }

  @Override
  public double[][] scores(double[] theta) {
    int size = regression.size();
    double sigma2 = model.sigma2(theta);
    double[][] scores = new double[dimension][size];
    double[][] latentScores =
        Arrays.stream(latent).mapToObj(k -> scores[k]).toArray(double[][]::new);
    Worker worker = workers.get(0);
    double[] slopes = slopes(theta, () -> worker.terms.addScores(worker.chunk, latentScores));
    double[] residuals = regression.residuals(theta);
    double[] offsets = data.offsets(theta);
    for (int t = 0; t < size; t++) {
      slopes[t] *= -2 * residuals[t] / sigma2 * (offsets == null ? 1 : Math.exp(-offsets[t]));
      scores[layout.sigma2()][t] =
          0.5 * (slopes[t] * residuals[t] - scheme.appearances(t, size)) / sigma2;
    }
    for (int j = 0; j < layout.coefficients(); j++) {
      double[] column = regression.column(j);
      double[] score = scores[j];
      for (int t = 0; t < size; t++) {
        score[t] = slopes[t] * column[t];
      }
    }
    for (int j = 0; j < variance.length; j++) {
      double[] column = data.varianceColumn(j);
      Arrays.setAll(scores[variance[j]], t -> sigma2 * scores[layout.sigma2()][t] * column[t]);
    }
    return scores;
  }

  @Override
  public double multiplicity() {
    return scheme.multiplicity();
  }

  @Override
  public boolean isClosedForm() {
    return true;
  }

  @Override
  public Optional<PairExpectations> pairExpectations() {
    return scheme.order() > 0 ? Optional.of(new Expectations()) : Optional.empty();
  }

  /** Runs {@code work} on each chunk in turn, and gathers the slopes in all the squares. */
  private double[] slopes(double[] theta, Runnable work) {
    Worker worker = workers.get(0);
    Chunk chunk = worker.chunk;
    double[] slopes = new double[regression.size()];
    worker.terms.bind(model.latentValues(theta));
    for (int index = 0; index < partials.length; index++) {
      chunk.load(index, data, theta, model.sigma2(theta));
      work.run();
      ChunkTerms.add(chunk.slopes, chunk.count, 1, slopes, chunk.from);
    }
    return slopes;
  }

  private final class Expectations implements PairExpectations {
    @Override
    public int order() {
      return scheme.order();
    }

    @Override
    public long pairs() {
      return (long) order() * (regression.size() - order());
    }

    @Override
    public double[] expect(double[] theta, ClosedFormEm.Step step) {
      Worker worker = workers.get(0);
      double[] weights =
          slopes(theta, () -> ((PairTerms) worker.terms).expect(worker.chunk, step, latent.length));
      Arrays.setAll(weights, t -> -2 * weights[t]);
      return weights;
    }
  }

  private final class Worker {
    final ChunkTerms terms;
    final Chunk chunk = new Chunk(scheme.order(), regression.size());
    final double[] latentGradient = new double[latent.length];

    Worker(ChunkTerms terms) {
      this.terms = terms;
    }

    void evaluate(double[] theta, AtomicInteger next) {
      terms.bind(model.latentValues(theta));
      double sigma2 = model.sigma2(theta);
      for (int index = next.getAndIncrement();
          index < partials.length;
          index = next.getAndIncrement()) {
        double[] partial = partials[index];
        chunk.load(index, data, theta, sigma2);
        Arrays.fill(latentGradient, 0);
        partial[dimension] = terms.accumulate(chunk, latentGradient);
        for (int i = 0; i < latent.length; i++) {
          partial[latent[i]] = latentGradient[i];
        }
        partial[layout.sigma2()] =
            -ArrayMath.dot(chunk.slopes, chunk.squares, chunk.count) / sigma2;
        for (int j = 0; j < variance.length; j++) {
          partial[variance[j]] = varianceSlope(data.varianceColumn(j));
        }
        if (layout.coefficients() > 0) {
          toResidualSlopes(chunk.slopes, chunk.residuals, chunk.count, 2 / sigma2);
          regression.coefficientSlopes(
              chunk.slopes, chunk.from, chunk.count, chunk.squares, partial);
        }
      }
    }

    private double varianceSlope(double[] column) {
      double sum = 0;
      for (int i = 0; i < chunk.count; i++) {
        sum -= chunk.slopes[i] * chunk.squares[i] * column[chunk.from + i];
      }
      return sum;
    }

    private void toResidualSlopes(double[] slopes, double[] residuals, int count, double factor) {
      for (int i = 0; i < count; i++) {
        slopes[i] *= factor * residuals[i];
      }
    }
  }
}
