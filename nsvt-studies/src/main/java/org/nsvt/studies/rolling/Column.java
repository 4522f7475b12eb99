package org.nsvt.studies.rolling;

import org.nsvt.api.InvalidInputException;

/**
 * One named series on its way into a {@link ReturnTable}, which copies it.
 *
 * @param name its name in results
 * @param kind what the numbers are
 * @param values one number a row, oldest first
 */
public record Column(String name, Kind kind, double[] values) {
  /** What the numbers of a column are. */
  public enum Kind {
    /** Positive prices, which become log returns. */
    PRICES,
    /** Returns, which add up over a bar. */
    RETURNS,
    /** Levels of a regressor, of which a bar takes the last. */
    VALUES
  }

  /** Returns a column of prices. */
  public static Column prices(String name, double... values) {
    return new Column(name, Kind.PRICES, values);
  }

  /** Returns a column of returns. */
  public static Column returns(String name, double... values) {
    return new Column(name, Kind.RETURNS, values);
  }

  /** Refuses a wrong length or an impossible value. NaN passes only if gaps are allowed. */
  void check(int rows, boolean gaps) {
    if (values.length != rows) {
      throw new InvalidInputException(
          name + " has " + values.length + " values, but there are " + rows + " rows");
    }
    for (int t = 0; t < rows; t++) {
      boolean usable = Double.isFinite(values[t]) && (kind != Kind.PRICES || values[t] > 0);
      if (!usable && !(gaps && Double.isNaN(values[t]))) {
        throw new InvalidInputException(
            name
                + " must be "
                + (kind == Kind.PRICES ? "positive and finite" : "finite")
                + " but was "
                + values[t]
                + " at index "
                + t);
      }
    }
  }
}
