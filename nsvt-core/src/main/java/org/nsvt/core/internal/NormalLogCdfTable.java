package org.nsvt.core.internal;

/**
 * log Φ and its slope by cubic Hermite interpolation, good to 1e-11 and 1e-8. The filter needs them
 * at every node of every observation, where erfc and log would take most of its time.
 */
final class NormalLogCdfTable {
  private static final int CELLS_PER_UNIT = 128;
  private static final int LOWEST = -64;

  /** From here Φ is 1 to within rounding. */
  private static final int HIGHEST = 9;

  /** For each cell, the four coefficients of its cubic in the position within it. */
  private static final double[] CUBICS = cubics();

  private NormalLogCdfTable() {}

  static double value(double x) {
    if (!(x > LOWEST && x < HIGHEST)) {
      return x >= HIGHEST ? 0 : StandardNormal.logCdf(x);
    }
    double position = (x - LOWEST) * CELLS_PER_UNIT;
    int cell = (int) position;
    double t = position - cell;
    return CUBICS[4 * cell]
        + t * (CUBICS[4 * cell + 1] + t * (CUBICS[4 * cell + 2] + t * CUBICS[4 * cell + 3]));
  }

  static double slope(double x) {
    if (!(x > LOWEST && x < HIGHEST)) {
      return x >= HIGHEST ? 0 : StandardNormal.logCdfSlope(x);
    }
    double position = (x - LOWEST) * CELLS_PER_UNIT;
    int cell = (int) position;
    double t = position - cell;
    return CELLS_PER_UNIT
        * (CUBICS[4 * cell + 1] + t * (2 * CUBICS[4 * cell + 2] + 3 * t * CUBICS[4 * cell + 3]));
  }

  private static double[] cubics() {
    // One cell to spare, as a position just below the top may round up to it.
    int cells = (HIGHEST - LOWEST) * CELLS_PER_UNIT + 1;
    double width = 1.0 / CELLS_PER_UNIT;
    double[] cubics = new double[4 * cells];
    for (int cell = 0; cell < cells; cell++) {
      double x = LOWEST + cell * width;
      double start = StandardNormal.logCdf(x);
      double rise = StandardNormal.logCdf(x + width) - start;
      double startSlope = width * StandardNormal.logCdfSlope(x);
      double endSlope = width * StandardNormal.logCdfSlope(x + width);
      cubics[4 * cell] = start;
      cubics[4 * cell + 1] = startSlope;
      cubics[4 * cell + 2] = 3 * rise - 2 * startSlope - endSlope;
      cubics[4 * cell + 3] = startSlope + endSlope - 2 * rise;
    }
    return cubics;
  }
}
