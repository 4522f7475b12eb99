package org.nsvt.multivariate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nsvt.api.InvalidInputException;
import org.nsvt.multivariate.internal.NamedValues;
import org.nsvt.multivariate.internal.Symmetric;
import org.nsvt.multivariate.internal.filter.JointFilter;
import org.nsvt.multivariate.internal.filter.JointLaw;
import org.nsvt.special.internal.ArrayMath;

/**
 * Several series seen through their model. Each array is a copy with one value per row, from {@link
 * #firstIndex} on. A correlation is the dependence's own for that row, given the rows before it.
 */
public final class JointFiltered {
  /** The most series for which the path of every correlation is kept. */
  public static final int MOST_CORRELATED = 50;

  private final List<String> series;
  private final int firstIndex;
  private final double[] logDensities;
  private final double[][] predictedVariance;
  private final double[][] filteredVolatility;
  private final double[] meanCorrelation;

  /** For series i and each j below it, the path. */
  private final double[][][] correlations;

  private final double[][] nextCorrelation;

  JointFiltered(JointModel model, JointFilter filter, int rows, boolean copula) {
    this.series = model.series();
    this.firstIndex = model.spec().ar();
    int size = rows - firstIndex;
    this.logDensities = new double[size];
    this.predictedVariance = new double[series.size()][size];
    this.filteredVolatility = new double[series.size()][size];
    this.meanCorrelation = new double[size];
    this.correlations = new double[series.size() <= MOST_CORRELATED ? series.size() : 0][][];
    Arrays.setAll(correlations, i -> new double[i][size]);
    for (int row = 0; row < size; row++) {
      JointLaw law = filter.predict(firstIndex + row);
      logDensities[row] = filter.update(firstIndex + row);
      double[][] matrix = law.mixture().matrix();
      double scale = copula ? 1 : law.meanScaleGiven(filter.vector());
      for (int i = 0; i < matrix.length; i++) {
        predictedVariance[i][row] = law.variance(i);
        filteredVolatility[i][row] =
            copula ? filter.volatility(i) : scale * Math.sqrt(matrix[i][i]);
      }
      keep(row, Symmetric.correlation(matrix));
    }
    this.nextCorrelation = Symmetric.correlation(filter.nextMatrix());
  }

  /** Returns the names of the series. */
  public List<String> series() {
    return series;
  }

  /** Returns the index of the first row here: the number of lags in the mean. */
  public int firstIndex() {
    return firstIndex;
  }

  /** Returns the number of values in each array. */
  public int size() {
    return logDensities.length;
  }

  /** Returns the joint log density of each row given the past. */
  public double[] logDensities() {
    return logDensities.clone();
  }

  /** Returns their sum. */
  public double logLikelihood() {
    return Arrays.stream(logDensities).sum();
  }

  /** Returns the variance of each return given the rows before it; infinite if none exists. */
  public double[] predictedVariance(String name) {
    return predictedVariance[JointModel.position(series, name)].clone();
  }

  /** Returns the mean of a series' conditional standard deviation, given each row and its past. */
  public double[] filteredVolatility(String name) {
    return filteredVolatility[JointModel.position(series, name)].clone();
  }

  /** Returns the mean correlation of all the pairs, which is 1 for a single series. */
  public double[] meanCorrelation() {
    return meanCorrelation.clone();
  }

  /**
   * Returns the correlation of two series.
   *
   * @throws InvalidInputException with more than {@link #MOST_CORRELATED} series; {@linkplain
   *     JointModel#select select} some first
   */
  public double[] correlation(String first, String second) {
    int i = JointModel.position(series, first);
    int j = JointModel.position(series, second);
    if (correlations.length == 0) {
      throw new InvalidInputException(
          "the paths of single correlations are kept for at most "
              + MOST_CORRELATED
              + " series; select some");
    }
    return i == j
        ? DoubleStream.generate(() -> 1).limit(size()).toArray()
        : correlations[Math.max(i, j)][Math.min(i, j)].clone();
  }

  /** Returns the correlation matrix for the row after the last. */
  public double[][] nextCorrelation() {
    return Symmetric.copy(nextCorrelation);
  }

  /** Returns why any value is infinite or absent. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    List<String> heavy =
        IntStream.range(0, series.size())
            .filter(i -> Arrays.stream(predictedVariance[i]).anyMatch(Double::isInfinite))
            .mapToObj(series::get)
            .toList();
    if (!heavy.isEmpty()) {
      warnings.add(
          "The tails of "
              + NamedValues.few(heavy)
              + " are so heavy that a predicted variance is infinite.");
    }
    if (correlations.length == 0) {
      warnings.add(
          "With more than "
              + MOST_CORRELATED
              + " series only the mean correlation is given; choose some with --y for the path of each pair.");
    }
    return warnings;
  }

  private void keep(int row, double[][] correlation) {
    int size = correlation.length;
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += ArrayMath.sum(correlation[i], i);
      for (int j = 0; correlations.length > 0 && j < i; j++) {
        correlations[i][j][row] = correlation[i][j];
      }
    }
    meanCorrelation[row] = size == 1 ? 1 : 2 * sum / (size * (size - 1.0));
  }
}
