package org.nsvt.core.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.nsvt.api.MeasureLaw;
import org.nsvt.api.Observation;
import org.nsvt.api.ObservationLaw;
import org.nsvt.api.Parameter;
import org.nsvt.api.RandomStream;
import org.nsvt.api.Series;
import org.nsvt.core.internal.simd.Kernels;

/**
 * A measure m of the day's variance, such as a realized variance or the range: log m = level +
 * slope·log s² + size·log(1 + ε²) + sign·ε + scale·u, where u is an ordinary Student-t.
 */
final class RealizedMeasure implements Observation {
  private static final Parameter LEVEL = Parameter.real("measureLevel", 0, 10);
  private static final Parameter SIZE = Parameter.real("measureSize", 0.7);

  /** E log(1 + ε²) and E log|ε| for a standard normal ε. */
  private static final double MEAN_LOG_SIZE = 0.533;

  private static final double MEAN_LOG_SHOCK = -0.635;

  @Override
  public String description() {
    return "a measure of the day's variance is seen with each return; chosen by --measure";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        LEVEL,
        Parameter.real("measureSlope", 1, 4),
        SIZE,
        Parameter.real("measureSign", 0),
        // A sharper measure needs a finer grid, without limit.
        Parameter.above("measureScale", 0, 0.5).searchedWithin(0.1, 1e3),
        Parameter.above("measureDf", 0, 10));
  }

  /** The measure may be in any units, so its level starts from a comparison with the returns. */
  @Override
  public Map<String, Double> starts(Series data) {
    double logVariance =
        2 * (meanLog(Arrays.stream(data.response()).map(Math::abs)) - MEAN_LOG_SHOCK);
    double logMeasure = meanLog(data.measure().stream().flatMapToDouble(Arrays::stream));
    return Map.of(LEVEL.name(), logMeasure - logVariance - MEAN_LOG_SIZE * SIZE.starts().get(0));
  }

  @Override
  public ObservationLaw bind(double[] values) {
    return new Law(
        values[0],
        values[1],
        values[2],
        values[3],
        values[4],
        values[5],
        StudentT.logConstant(values[5]) - Math.log(values[4]));
  }

  private static double meanLog(DoubleStream values) {
    return values.filter(value -> value > 0).map(Math::log).average().orElse(0);
  }

  private record Law(
      double level, double slope, double size, double sign, double scale, double df, double logPeak)
      implements MeasureLaw {
    @Override
    public double logMeasureDensity(double logMeasure, double logVariance, double shock) {
      double u = (logMeasure - centre(logVariance, shock)) / scale;
      return logPeak - (df + 1) / 2 * Math.log1p(u * u / df);
    }

    @Override
    public double sampleLogMeasure(double logVariance, double shock, RandomStream random) {
      return centre(logVariance, shock)
          + scale * random.normal() * Math.sqrt(df / (2 * random.gamma(df / 2)));
    }

    @Override
    public void logMeasureDensities(
        double logMeasure, double[] logVariances, double[] shocks, int count, double[] out) {
      for (int i = 0; i < count; i++) {
        out[i] = shocks[i] * shocks[i];
      }
      Kernels.ARRAY.log1p(out, 0, count, size, level - logMeasure);
      double precision = 1 / (scale * scale * df);
      for (int i = 0; i < count; i++) {
        double error = out[i] + slope * logVariances[i] + sign * shocks[i];
        out[i] = error * error * precision;
      }
      Kernels.ARRAY.log1p(out, 0, count, -(df + 1) / 2, logPeak);
    }

    private double centre(double logVariance, double shock) {
      return level + slope * logVariance + size * Math.log1p(shock * shock) + sign * shock;
    }
  }
}
