package org.nsvt.studies.montecarlo;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nsvt.Nsvt;
import org.nsvt.SvModel;
import org.nsvt.api.Limits;
import org.nsvt.api.Series;
import org.nsvt.core.RandomStreams;

/** The true model of one cell with its regressors, from which the samples come. */
final class Population {
  /** Steps drawn and dropped so that lags of the response forget their start. */
  private static final int BURN_IN = 2_000;

  /** An odd constant with well-mixed bits: 2⁶⁴ over the golden ratio. */
  private static final long MULTIPLIER = 0x9e3779b97f4a7c15L;

  final Cell cell;
  private final SvModel model;
  private final Series template;
  private final long seed;

  Population(Nsvt nsvt, Design design, Cell cell) {
    this.cell = cell;
    List<String> regressors =
        IntStream.range(0, cell.p())
            .mapToObj(j -> new ArmaRegressor(design.seed(), j).name)
            .toList();
    this.model = nsvt.model(design.spec(), truth(cell, design.seed()), regressors);
    int length = cell.n() + (design.spec().ar() == 0 ? 0 : BURN_IN);
    double[][] columns = new double[cell.p()][];
    Arrays.setAll(columns, j -> new ArmaRegressor(design.seed(), j).draw(length));
    List<String> ofVariance = design.spec().varianceRegressors();
    double[][] varianceColumns = new double[ofVariance.size()][];
    // Their streams lie beyond those of any regressor of the mean.
    Arrays.setAll(
        varianceColumns,
        j -> new ArmaRegressor(design.seed(), Limits.MAX_COEFFICIENTS + j).draw(length));
    this.template =
        Series.of(new double[length])
            .withRegressors(model.regressorNames(), columns)
            .withVarianceRegressors(ofVariance, varianceColumns);

    // The seed comes from what the cell is and not from its place in the grid.
    long mixed = mix(mix(mix(0, design.seed()), cell.n()), cell.p());
    for (double value : cell.values().values()) {
      mixed = mix(mixed, Double.doubleToLongBits(value));
    }
    this.seed = mixed;
  }

  /** Returns the cell's values and then the slopes of its regressors. */
  static Map<String, Double> truth(Cell cell, long seed) {
    Map<String, Double> truth = new LinkedHashMap<>(cell.values());
    for (int j = 0; j < cell.p(); j++) {
      ArmaRegressor regressor = new ArmaRegressor(seed, j);
      truth.put(regressor.name, regressor.slope);
    }
    return Collections.unmodifiableMap(truth);
  }

  Series sample(int run) {
    Series drawn = model.simulate(template, RandomStreams.of(seed, run)).series();
    return drawn.size() == cell.n() ? drawn : drawn.slice(BURN_IN, drawn.size());
  }

  /** Returns a seed for the bootstrap of one sample. */
  long bootstrapSeed(int run) {
    return mix(seed, run);
  }

  private static long mix(long state, long value) {
    long mixed = (state + MULTIPLIER) ^ value;
    mixed = (mixed ^ (mixed >>> 32)) * MULTIPLIER;
    return mixed ^ (mixed >>> 29);
  }
}
