package org.nsvt.core.internal;

import java.util.List;
import org.nsvt.api.Noise;
import org.nsvt.api.NoiseLaw;
import org.nsvt.api.Parameter;
import org.nsvt.api.RandomStream;
import org.nsvt.core.internal.simd.Kernels;

/** Student-t shocks, scaled to variance 1. */
final class StudentNoise implements Noise {
  @Override
  public String description() {
    return "Student's t, scaled to variance 1";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.above("df", 2, 12).orStartingAt(100));
  }

  @Override
  public NoiseLaw bind(double[] values) {
    return new Law(values[0]);
  }

  private static final class Law implements NoiseLaw {
    private final double df;
    private final double scale;
    private final double logPeak;

    Law(double df) {
      this.df = df;
      this.scale = Math.sqrt((df - 2) / df);
      this.logPeak = StudentT.logConstant(df) - Math.log(scale);
    }

    @Override
    public double logDensity(double x) {
      return logPeak - (df + 1) / 2 * Math.log1p(x * x / (df - 2));
    }

    @Override
    public double cdf(double x) {
      return StudentT.cdf(df, x / scale);
    }

    @Override
    public double partialMean(double x) {
      return -(df - 2 + x * x) / (df - 1) * Math.exp(logDensity(x));
    }

    @Override
    public double sample(RandomStream random) {
      return random.normal() * Math.sqrt((df - 2) / (2 * random.gamma(df / 2)));
    }

    @Override
    public void logDensities(double[] x, int count, double[] out) {
      double inverse = 1 / (df - 2);
      for (int i = 0; i < count; i++) {
        out[i] = x[i] * x[i] * inverse;
      }
      Kernels.ARRAY.log1p(out, 0, count, -(df + 1) / 2, logPeak);
    }

    @Override
    public void slopes(double[] x, int count, double[] out) {
      double numerator = -(df + 1);
      double offset = df - 2;
      for (int i = 0; i < count; i++) {
        out[i] = numerator * x[i] / (offset + x[i] * x[i]);
      }
    }
  }
}
