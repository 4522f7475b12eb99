package org.nsvt.io.internal.results;

import java.util.function.IntFunction;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.format.Format;
import org.nsvt.io.internal.format.Text;

/**
 * The volatility of the last observation.
 *
 * @param perYear the observations in a year
 * @param counted whether that number comes from the dates, or is assumed
 */
public record Volatility(double latest, double perYear, boolean counted) {
  /** Takes the labels of so many observations by index, which may be ISO dates or times. */
  public static Volatility of(double latest, int observations, IntFunction<String> labels) {
    PeriodsPerYear periods = PeriodsPerYear.estimate(observations, labels);
    return new Volatility(latest, periods.value(), periods.counted());
  }

  /** Returns the volatility of a year of such observations. */
  public double annualised() {
    return latest * Math.sqrt(perYear);
  }

  /** Says how it was annualised. */
  public String basis() {
    return (counted ? "at " : "assuming ") + Text.number(perYear) + " returns a year";
  }

  Json json() {
    return new Json()
        .put("latest", latest)
        .put("annualised", annualised())
        .put("periodsPerYear", perYear);
  }

  String line() {
    return Format.plain("Volatility: %.4g, or %.4g annualised %s\n", latest, annualised(), basis());
  }
}
