package org.nsvt.api;

/** The largest requests that are accepted, so that a slip of the finger is refused at once. */
public final class Limits {
  /** The most lags in a pairwise likelihood. */
  public static final int MAX_ORDER = 1_000;

  /** The most lags of the response in the mean. */
  public static final int MAX_AR = 100;

  /** The most regression coefficients. */
  public static final int MAX_COEFFICIENTS = 500;

  /** The most steps in a forecast. */
  public static final int MAX_HORIZON = 10_000;

  /** The most bootstrap replicates. */
  public static final int MAX_REPLICATES = 1_000_000;

  /** The most observations in a simulated series. */
  public static final int MAX_SIMULATED = 50_000_000;

  /** The most threads. */
  public static final int MAX_THREADS = 1_024;

  private Limits() {}

  /**
   * Returns {@code value} if it is between {@code min} and {@code max}, both included.
   *
   * @throws InvalidInputException naming the argument, if it is not
   */
  public static int check(String name, int value, int min, int max) {
    if (value < min || value > max) {
      throw new InvalidInputException(
          name + " must be between " + min + " and " + max + " but was " + value);
    }
    return value;
  }

  /**
   * Returns {@code value} if it is strictly between 0 and 1.
   *
   * @throws InvalidInputException naming the argument, if it is not
   */
  public static double checkProbability(String name, double value) {
    return Parameter.between(name, 0, 1, 0.5).check(value);
  }
}
