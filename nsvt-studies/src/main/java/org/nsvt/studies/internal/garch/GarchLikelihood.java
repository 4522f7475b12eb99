package org.nsvt.studies.internal.garch;

import java.util.Arrays;
import java.util.function.Consumer;
import org.nsvt.api.Noise;
import org.nsvt.api.NoiseLaw;
import org.nsvt.api.Objective;

/**
 * The log-likelihood of a baseline on residuals with a mean square of 1, which is also the first
 * variance. A point is as much of (log ω, α, β, 1/df, α + γ, skew, δ·mean measure) as the baseline
 * has, and then a weight for each column. EGARCH has ω and γ themselves. In these coordinates the
 * constraints are a box. Stationarity is not imposed.
 */
final class GarchLikelihood implements Objective {
  private static final int OMEGA = 0;
  private static final int ALPHA = 1;
  private static final int BETA = 2;
  private static final int INVERSE_DF = 3;
  private static final int DOWNSIDE = 4;
  private static final int SKEW = 5;
  private static final int DELTA = 6;
  private static final double[] LOWER = {-30, 0, 0, 1 / 1000.0, 0, -0.98, 0};
  private static final double[] UPPER = {5, 3, 1, 1 / 2.01, 3, 0.98, 3};

  /** Keeps the information definite where a parameter has no effect, as β has none at α = 0. */
  private static final double RIDGE = 1e-9;

  /** Of the central differences in the shape of the noise. */
  private static final double STEP = 1e-6;

  /** E|z| for usual noise. */
  private static final double MEAN_SIZE = 0.77;

  /** The index of the first column's weight. */
  final int firstWeight;

  private final Baseline kind;
  private final Noise noise;
  private final double[] response;
  private final double[][] columns;
  private final double[] measures;
  private final double meanMeasure;

  /** The measures are in the units of a squared response, and 0 where missing. */
  GarchLikelihood(
      Baseline kind, Noise noise, double[] response, double[][] columns, double[] measures) {
    this.kind = kind;
    this.noise = noise;
    this.response = response;
    this.columns = columns;
    this.measures = measures;
    this.meanMeasure = Arrays.stream(measures).filter(m -> m > 0).average().orElse(1);
    this.firstWeight =
        kind.usesMeasure()
            ? DELTA + 1
            : kind.isSkewed() ? DELTA : kind.isAsymmetric() ? SKEW : DOWNSIDE;
  }

  /** Returns the point with these dynamics, a long-run variance of {@code level} and 8 df. */
  double[] start(double alpha, double beta, double level) {
    double rest = 1 - alpha - beta;
    double own = kind.usesMeasure() ? alpha / 2 : alpha;
    double[] head =
        kind.isExponential()
            ? new double[] {
              rest * Math.log(level) - 2 * alpha * MEAN_SIZE, 2 * alpha, alpha + beta, 1 / 8.0, 0, 0
            }
            : new double[] {Math.log(level * rest), own, beta, 1 / 8.0, own, 0, own};
    return Arrays.copyOf(Arrays.copyOf(head, firstWeight), firstWeight + columns.length);
  }

  /** Returns the baseline at a point, for residuals with the mean square {@code unit}. */
  Garch garch(double[] point, double unit) {
    double[] x = new double[DELTA + 1];
    for (int i = 0; i < firstWeight; i++) {
      x[i] = Math.max(lower(i), Math.min(upper(i), point[i]));
    }
    boolean logs = kind.isExponential();
    return new Garch(
        kind,
        logs ? x[OMEGA] + (1 - x[BETA]) * Math.log(unit) : unit * Math.exp(x[OMEGA]),
        x[ALPHA],
        logs || !kind.isAsymmetric() ? x[DOWNSIDE] : x[DOWNSIDE] - x[ALPHA],
        x[BETA],
        1 / x[INVERSE_DF],
        x[SKEW],
        x[DELTA] / meanMeasure,
        unit);
  }

  @Override
  public double value(double[] point) {
    return new Pass(point).value;
  }

  @Override
  public double valueAndGradient(double[] point, double[] gradient) {
    Arrays.fill(gradient, 0);
    Pass pass = new Pass(point);
    pass.scores(score -> {
      for (int i = 0; i < score.length; i++) {
        gradient[i] += score[i];
      }
    });
    return Arrays.stream(gradient).allMatch(Double::isFinite)
        ? pass.value
        : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double[][] information(double[] point) {
    double[][] products = new double[point.length][point.length];
    new Pass(point)
        .scores(score -> {
          for (int i = 0; i < score.length; i++) {
            for (int j = 0; j < score.length; j++) {
              products[i][j] += score[i] * score[j];
            }
          }
        });
    for (int i = 0; i < point.length; i++) {
      products[i][i] += RIDGE * (1 + products[i][i]);
    }
    return products;
  }

  @Override
  public double lower(int i) {
    if (i == DOWNSIDE && kind.isExponential()) {
      return -UPPER[i];
    }
    return i < firstWeight ? LOWER[i] : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double upper(int i) {
    return i < firstWeight ? UPPER[i] : Double.POSITIVE_INFINITY;
  }

  /** The recursion at one point. */
  private final class Pass {
    private final int count = response.length;
    private final double[] residuals = response.clone();
    private final double[] variances = new double[count + 1];
    private final double[] shocks = new double[count];
    private final Garch garch;
    private final NoiseLaw law;
    private final int size;
    private final double value;

    Pass(double[] point) {
      this.garch = garch(point, 1);
      this.law = garch.noise(noise);
      this.size = point.length;
      variances[0] = garch.first();
      for (int t = 0; t < count; t++) {
        for (int j = 0; j < columns.length; j++) {
          residuals[t] -= point[firstWeight + j] * columns[j][t];
        }
        shocks[t] = residuals[t] / Math.sqrt(variances[t]);
        variances[t + 1] = garch.next(variances[t], residuals[t], measures[t]);
      }
      double[] logs = new double[count];
      law.logDensities(shocks, count, logs);
      double sum = 0;
      for (int t = 0; t < count; t++) {
        sum += logs[t] - Math.log(variances[t]) / 2;
      }
      this.value = Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
    }

    /** Hands over the score of each observation in turn. */
    void scores(Consumer<double[]> scores) {
      double[] byShock = new double[count];
      law.slopes(shocks, count, byShock);
      double[] byDf = byShape(STEP, 0);
      double[] bySkew = kind.isSkewed() ? byShape(0, STEP) : byDf;
      double[] ofLogVariance = new double[size];
      double[] score = new double[size];
      for (int t = 0; t < count; t++) {
        double byLogVariance = -(1 + shocks[t] * byShock[t]) / 2;
        for (int i = 0; i < size; i++) {
          score[i] = byLogVariance * ofLogVariance[i];
        }
        score[INVERSE_DF] = byDf[t];
        if (kind.isSkewed()) {
          score[SKEW] = bySkew[t];
        }
        double byNext =
            kind.isExponential() ? stepInLogs(t, ofLogVariance) : step(t, ofLogVariance);
        for (int j = 0; j < columns.length; j++) {
          score[firstWeight + j] -= byShock[t] * columns[j][t] / Math.sqrt(variances[t]);
          ofLogVariance[firstWeight + j] -= byNext * columns[j][t];
        }
        scores.accept(score);
      }
    }

    /** Carries the gradient of log H one step on, and returns its derivative in the residual. */
    private double step(int t, double[] gradient) {
      double e = residuals[t];
      double perNext = 1 / variances[t + 1];
      boolean seen = measures[t] > 0;
      scale(gradient, (garch.beta() + (seen ? 0 : garch.delta())) * variances[t] * perNext);
      gradient[OMEGA] += garch.omega() * perNext;
      gradient[kind.isAsymmetric() && e < 0 ? DOWNSIDE : ALPHA] += e * e * perNext;
      gradient[BETA] += variances[t] * perNext;
      if (kind.usesMeasure()) {
        gradient[DELTA] += (seen ? measures[t] : variances[t]) / meanMeasure * perNext;
      }
      return 2 * garch.impact(e) * e * perNext;
    }

    private double stepInLogs(int t, double[] gradient) {
      double z = shocks[t];
      double impact = garch.alpha() * Math.signum(z) + garch.gamma();
      scale(gradient, garch.beta() - impact * z / 2);
      gradient[OMEGA] += 1;
      gradient[ALPHA] += Math.abs(z);
      gradient[DOWNSIDE] += z;
      gradient[BETA] += Math.log(variances[t]);
      return impact / Math.sqrt(variances[t]);
    }

    private double[] byShape(double inverseDf, double skew) {
      double[][] logs = new double[2][count];
      for (int side = 0; side < 2; side++) {
        int sign = 2 * side - 1;
        double[] shape = {1 / (1 / garch.df() + sign * inverseDf), garch.skew() + sign * skew};
        noise
            .bind(Arrays.copyOf(shape, noise.parameters().size()))
            .logDensities(shocks, count, logs[side]);
      }
      Arrays.setAll(logs[0], t -> (logs[1][t] - logs[0][t]) / (2 * STEP));
      return logs[0];
    }
  }

  private static void scale(double[] values, double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
  }
}
