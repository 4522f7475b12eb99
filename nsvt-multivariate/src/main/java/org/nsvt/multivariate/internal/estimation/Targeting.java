package org.nsvt.multivariate.internal.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.Copula;
import org.nsvt.api.Dependence;
import org.nsvt.api.DependenceFilter;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Parameter;
import org.nsvt.multivariate.internal.Panel;
import org.nsvt.multivariate.internal.Symmetric;
import org.nsvt.multivariate.internal.filter.Marginal;

/**
 * The fit of any dependence from its filter alone. The matrix is the mean outer product of the
 * vectors, and the scalar parameters maximise the likelihood. For many series that likelihood is a
 * sum over pairs, each series with the next by name, and the matrix is shrunk.
 */
public final class Targeting {
  /** Beyond this the full likelihood is slow, and the error of the matrix biases its estimates. */
  private static final int MOST_SERIES_IN_FULL = 25;

  private static final int FEWEST_ROWS_PER_SERIES = 4;

  private final Dependence dependence;
  private final @Nullable Copula copula;
  private final Request request;
  private final double[][] columns;
  private final int rows;
  private final boolean composite;

  /** The sets of series whose joint densities are summed. */
  private final int[][] groups;

  private Targeting(
      Dependence dependence, @Nullable Copula copula, Request request, double[][] columns) {
    this.dependence = dependence;
    this.copula = copula;
    this.request = request;
    this.columns = columns;
    this.rows = columns[0].length;
    int width = columns.length;
    this.composite = isComposite(width, rows);
    int[] ring = Panel.alphabetical(request.series());
    this.groups =
        composite
            ? IntStream.range(0, width)
                .mapToObj(k -> new int[] {ring[k], ring[(k + 1) % width]})
                .toArray(int[][]::new)
            : new int[][] {ring};
  }

  /** Says whether a panel of this shape is fitted over pairs. */
  public static boolean isComposite(int width, int rows) {
    return width > MOST_SERIES_IN_FULL || (width > 2 && rows < FEWEST_ROWS_PER_SERIES * width);
  }

  /** Fits a copula to the normal scores of the series. The objective is the copula's own. */
  public static Findings ofScores(Copula copula, Request request, double[][] scores) {
    return new Targeting(copula, copula, request, scores).fit();
  }

  /** Fits a dependence to its vectors, by series. */
  public static Findings ofVectors(Dependence dependence, Request request, double[][] columns) {
    return new Targeting(dependence, null, request, columns).fit();
  }

  private Findings fit() {
    // A pair's scores are those of its one-step predictions, so they too are uncorrelated.
    Sandwich sandwich = request.sandwich(composite, 1);
    List<Parameter> parameters = dependence.parameters();
    double[] start = parameters.stream().mapToDouble(it -> it.starts().get(0)).toArray();
    Search search =
        new Search(parameters, dependence::upper, this::terms, request.scalars(), start);
    search.tryStarts();
    int iterations = search.climb(request.optimizer(), request.fitter().maxIterations());
    double[][] vectors = vectors(search.values(), new double[columns.length][rows]);
    double[][] products = Symmetric.meanProducts(vectors);
    Findings findings =
        new Findings(
            request,
            definite(
                request.withHeldEntries(composite ? Shrinkage.of(products, vectors) : products)),
            search.objective(),
            search.isStationary(),
            iterations);
    findings.method = composite ? "pairs" : "exact";
    findings.addParameters(parameters, search, sandwich);
    return findings;
  }

  private double[] terms(double[] values) {
    double[][] own = new double[copula == null ? 0 : columns.length][rows];
    double[][] vectors = vectors(values, own);
    double[] terms = new double[rows];
    for (int[] group : groups) {
      double[][] members = Arrays.stream(group).mapToObj(i -> vectors[i]).toArray(double[][]::new);
      double[][] products = Symmetric.meanProducts(members);
      double[][] held = Symmetric.select(request.matrix(), group);
      DependenceFilter filter =
          dependence.start(
              values,
              definite(
                  Symmetric.of(
                      group.length,
                      (i, j) -> Double.isNaN(held[i][j]) ? products[i][j] : held[i][j])));
      double[] vector = new double[group.length];
      for (int t = 0; t < rows; t++) {
        for (int i = 0; i < vector.length; i++) {
          vector[i] = members[i][t];
        }
        terms[t] += filter.update(vector);
      }
    }
    // Each series is in two pairs, and counts once in all.
    for (int t = 0; composite && t < rows; t++) {
      terms[t] /= 2;
    }
    for (double[] logDensities : own) {
      for (int t = 0; t < rows; t++) {
        terms[t] -= logDensities[t];
      }
    }
    return terms;
  }

  /** Returns the dependence's vectors, and for a copula writes the log density of each element. */
  private double[][] vectors(double[] values, double[][] logDensities) {
    if (copula == null) {
      return columns;
    }
    Marginal marginal = new Marginal(copula.marginal(values));
    double[][] vectors = new double[columns.length][rows];
    for (int i = 0; i < columns.length; i++) {
      for (int t = 0; t < rows; t++) {
        vectors[i][t] = marginal.atScore(columns[i][t]);
      }
      marginal.law().logDensities(vectors[i], rows, logDensities[i]);
    }
    return vectors;
  }

  private double[][] definite(double[][] matrix) {
    if (!Symmetric.isDefinite(matrix)) {
      throw new NumericalException(
          "the matrix "
              + dependence.matrixName()
              + " is not positive definite: some series move as one, or the fixed entries do not suit the others");
    }
    return matrix;
  }
}
