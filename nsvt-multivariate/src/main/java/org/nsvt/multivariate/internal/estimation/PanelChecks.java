package org.nsvt.multivariate.internal.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.nsvt.api.InvalidInputException;
import org.nsvt.multivariate.internal.NamedValues;
import org.nsvt.multivariate.internal.Panel;
import org.nsvt.multivariate.internal.Symmetric;
import org.nsvt.special.internal.ArrayMath;

/** What several series must satisfy before their dependence is estimated. */
public final class PanelChecks {
  /** Rows needed beyond one for each series, for a sample covariance to mean anything. */
  public static final int SPARE_ROWS = 10;

  /**
   * If other series leave less than this share of one's variance, the rest is rounding of prices.
   */
  private static final double DUPLICATE = 1e-6;

  /** The Hong Kong dollar keeps 0.002 of its variance beside the US dollar. */
  private static final double PEGGED = 5e-3;

  private static final double COLLINEAR = 1e-12;
  private static final double MANY_ZEROS = 0.2;

  /** A column that the earlier ones nearly explain, and those that do it. */
  private record Combination(String name, String others, double share) {}

  private PanelChecks() {}

  /** Refuses a constant, duplicated or redundant series by name, and warns of a near peg. */
  public static List<String> check(Panel panel) {
    List<String> names = panel.names();
    List<String> warnings = new ArrayList<>();
    double[][] centred = panel.columns();
    for (int i = 0; i < centred.length; i++) {
      centre(names.get(i), centred[i], warnings);
    }
    double[][] correlation = Symmetric.correlation(Symmetric.meanProducts(centred));
    List<Combination> found = new ArrayList<>();
    if (panel.rows() >= panel.width() + SPARE_ROWS) {
      // With few rows for each series, chance alone explains much of the last ones.
      found =
          combinations(names, correlation, panel.rows() < 2 * panel.width() ? DUPLICATE : PEGGED);
    } else if (panel.rows() >= SPARE_ROWS) {
      for (int j = 0; j < centred.length; j++) {
        for (int i = 0; i < j; i++) {
          double share = 1 - correlation[i][j] * correlation[i][j];
          if (share < PEGGED) {
            found.add(new Combination(names.get(j), names.get(i), share));
          }
        }
      }
    }
    for (Combination one : found) {
      if (one.share < DUPLICATE) {
        throw redundant(one, "");
      }
      warnings.add(
          String.format(
              Locale.ROOT,
              "%s is all but pegged to %s, which explains %.4f%% of its variance. Minimum-variance weights will bet on that peg.",
              one.name,
              one.others,
              100 * (1 - one.share)));
    }
    return warnings;
  }

  /** Refuses regressors that are zero or collinear. */
  static void checkRegressors(List<String> names, double[][] design) {
    double[][] products = Symmetric.meanProducts(design);
    for (int k = 0; k < design.length; k++) {
      if (!(products[k][k] > 0 && Double.isFinite(products[k][k]))) {
        throw new InvalidInputException(
            "the regressor " + names.get(k) + " is zero throughout, or too large to square");
      }
    }
    List<Combination> found = combinations(names, Symmetric.correlation(products), COLLINEAR);
    if (!found.isEmpty()) {
      throw new InvalidInputException(
          "the regressors are collinear: "
              + found.get(0).name
              + " is a linear combination of "
              + found.get(0).others
              + "; leave one of them out");
    }
  }

  /** Refuses a series that the regressors explain, alone or with other series. */
  static void checkResiduals(List<String> names, double[][] responses, double[][] residuals) {
    int rows = responses[0].length;
    double[][] products = Symmetric.meanProducts(residuals);
    for (int i = 0; i < products.length; i++) {
      if (!(products[i][i] * rows > COLLINEAR * ArrayMath.dot(responses[i], responses[i], rows))) {
        throw new InvalidInputException(
            "the regressors fit "
                + names.get(i)
                + " perfectly, so it has no volatility to estimate");
      }
    }
    if (rows >= names.size() + SPARE_ROWS) {
      List<Combination> found = combinations(names, Symmetric.correlation(products), DUPLICATE);
      if (!found.isEmpty()) {
        throw redundant(found.get(0), " and the regressors");
      }
    }
  }

  private static InvalidInputException redundant(Combination found, String beside) {
    return new InvalidInputException(
        found.name
            + " is a copy or a fixed combination of "
            + found.others
            + beside
            + ", so the series have no joint density; leave one of them out");
  }

  private static void centre(String name, double[] column, List<String> warnings) {
    double mean = Arrays.stream(column).average().orElseThrow();
    long zeros = Arrays.stream(column).filter(value -> value == 0).count();
    Arrays.setAll(column, t -> column[t] - mean);
    double size = Arrays.stream(column).map(Math::abs).max().orElseThrow();
    String share = Math.round(100.0 * zeros / column.length) + "% of its returns are exactly zero";
    if (size <= 1e-10 * Math.abs(mean) || 2 * zeros > column.length) {
      throw new InvalidInputException(
          name
              + " is pegged or hardly trades: "
              + (zeros > 0 ? share : "its returns are all the same")
              + ", so it has no volatility to estimate; leave it out");
    } else if (size > 1e50 || size < 1e-50) {
      throw new InvalidInputException(
          "the largest return of " + name + " must lie between 1e-50 and 1e50 in size; rescale it");
    } else if (zeros > MANY_ZEROS * column.length) {
      warnings.add(
          name + " is pegged or stale at times: " + share + ", which weakens its correlations.");
    }
  }

  /**
   * Lists the columns of which the earlier ones leave less than a share of the variance. These are
   * the pivots of Cholesky's method, which a library would not give once one of them is zero.
   */
  private static List<Combination> combinations(
      List<String> names, double[][] correlation, double least) {
    int size = correlation.length;
    double[][] lower = new double[size][size];
    List<Combination> found = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        lower[i][j] = (correlation[i][j] - ArrayMath.dot(lower[i], lower[j], j)) / lower[j][j];
      }
      double share = 1 - ArrayMath.dot(lower[i], lower[i], i);
      if (share < least) {
        found.add(new Combination(names.get(i), explaining(names, lower, i), share));
      }
      if (share < COLLINEAR) {
        break;
      }
      lower[i][i] = Math.sqrt(share);
    }
    return found;
  }

  /** Names the columns that weigh in the regression of column i on those before it. */
  private static String explaining(List<String> names, double[][] lower, int i) {
    double[] slopes = Arrays.copyOf(lower[i], i);
    for (int j = i - 1; j >= 0; j--) {
      slopes[j] /= lower[j][j];
      for (int k = 0; k < j; k++) {
        slopes[k] -= lower[j][k] * slopes[j];
      }
    }
    double largest = Arrays.stream(slopes).map(Math::abs).max().orElse(0);
    return NamedValues.few(
        IntStream.range(0, i)
            .filter(j -> Math.abs(slopes[j]) > 0.05 * largest)
            .mapToObj(names::get)
            .toList());
  }
}
