package org.nsvt.studies.montecarlo;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One point of a study's grid.
 *
 * @param n the sample size
 * @param p the number of regressors
 * @param values the true value of everything but the regressors' slopes, in the model's order
 */
public record Cell(int n, int p, Map<String, Double> values) implements Serializable {
  /** Copies the values. */
  public Cell {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  /** Returns text such as {@code n=100, p=5, sigma2=1, nu=3, rho=0.5}. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("n=" + n + ", p=" + p);
    values.forEach((name, value) -> text.append(", ").append(name).append('=').append(text(value)));
    return text.toString();
  }

  private static String text(double value) {
    return Math.abs(value) < 1e9 && value == Math.rint(value)
        ? Long.toString((long) value)
        : BigDecimal.valueOf(value).stripTrailingZeros().toString();
  }
}
