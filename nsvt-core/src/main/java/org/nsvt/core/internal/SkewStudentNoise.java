package org.nsvt.core.internal;

import java.util.List;
import org.nsvt.api.Noise;
import org.nsvt.api.NoiseLaw;
import org.nsvt.api.Parameter;
import org.nsvt.api.RandomStream;
import org.nsvt.core.internal.simd.Kernels;

/** Hansen's (1994) skewed t: the two halves of a Student-t law, stretched by 1 − λ and 1 + λ. */
final class SkewStudentNoise implements Noise {
  private static final Noise STUDENT = new StudentNoise();

  /** Nearer to ±1, one half is so steep that it has an edge. */
  private static final Parameter SKEW =
      Parameter.between("skew", -1, 1, -0.05).searchedWithin(-0.98, 0.98);

  @Override
  public String description() {
    return "Hansen's skewed t, with mean 0 and variance 1";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.above("df", 2, 12).orStartingAt(30), SKEW);
  }

  @Override
  public NoiseLaw bind(double[] values) {
    return new Law(values[0], values[1]);
  }

  /** bε + a = (1 ∓ λ)·z on either side of 0, where z is Student's t with variance 1. */
  private static final class Law implements NoiseLaw {
    private final NoiseLaw student;
    private final double df;
    private final double skew;
    private final double a;
    private final double b;
    private final double logPeak;

    Law(double df, double skew) {
      this.student = STUDENT.bind(new double[] {df});
      this.df = df;
      this.skew = skew;
      this.a = -4 * skew * student.partialMean(0);
      this.b = Math.sqrt(1 + 3 * skew * skew - a * a);
      this.logPeak = Math.log(b) + student.logDensity(0);
    }

    @Override
    public double logDensity(double x) {
      return Math.log(b) + student.logDensity((b * x + a) / stretch(x));
    }

    @Override
    public double cdf(double x) {
      double z = (b * x + a) / stretch(x);
      return z < 0 ? stretch(x) * student.cdf(z) : 1 - stretch(x) * student.cdf(-z);
    }

    /** The mean is 0, so above the mode this is minus the upper tail's share. */
    @Override
    public double partialMean(double x) {
      double stretch = stretch(x);
      double z = (b * x + a) / stretch;
      double tail = student.cdf(-Math.abs(z));
      return stretch * (stretch * student.partialMean(z) + (z < 0 ? -a : a) * tail) / b;
    }

    @Override
    public double sample(RandomStream random) {
      double size = Math.abs(student.sample(random));
      return ((2 * random.uniform() < 1 - skew ? skew - 1 : skew + 1) * size - a) / b;
    }

    @Override
    public void logDensities(double[] x, int count, double[] out) {
      // y/(1 ± λ) is (y − λ|y|)/(1 − λ²), which needs no branch.
      double factor = 1 / ((df - 2) * Math.pow(1 - skew * skew, 2));
      for (int i = 0; i < count; i++) {
        double y = b * x[i] + a;
        double z = y - skew * Math.abs(y);
        out[i] = z * z * factor;
      }
      Kernels.ARRAY.log1p(out, 0, count, -(df + 1) / 2, logPeak);
    }

    @Override
    public void slopes(double[] x, int count, double[] out) {
      for (int i = 0; i < count; i++) {
        double y = b * x[i] + a;
        double stretch = 1 + Math.copySign(1, y) * skew;
        out[i] = -(df + 1) * b * y / ((df - 2) * stretch * stretch + y * y);
      }
    }

    private double stretch(double x) {
      return b * x + a < 0 ? 1 - skew : 1 + skew;
    }
  }
}
