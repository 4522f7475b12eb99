package org.nsvt.crosscheck;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.numbers.gamma.LogGamma;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.LatentProcess;
import org.nsvt.api.Parameter;
import org.nsvt.api.RandomStream;
import org.nsvt.core.LatentLaws;

/** Awkward but valid processes. Those named "-alone" give the framework only their transition. */
final class TestProcesses {
  private static final List<Parameter> AUTOREGRESSION =
      List.of(Parameter.between("rho", -1, 1, 0.9), Parameter.above("sd", 0, 0.2));

  private TestProcesses() {}

  static Map<String, LatentProcess> byName() {
    Map<String, Function<double[], LatentLaw>> laws =
        Map.of(
            "two-modes", v -> new TwoModes(v[0], v[1]),
            "two-modes-alone", v -> transitionAlone(new TwoModes(v[0], v[1])),
            "t-steps", v -> new StudentSteps(v[0], v[1], 4),
            "t-steps-alone", v -> transitionAlone(new StudentSteps(v[0], v[1], 4)),
            "gaussian-alone", v -> LatentLaws.ofGaussianStep(h -> v[0] * h, v[1]),
            "threshold-alone", v -> LatentLaws.ofGaussianStep(h -> h * (h < 0 ? v[0] : 0.8), v[1]));
    return laws.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, e -> new Process(e.getKey(), e.getValue())));
  }

  static LatentLaw transitionAlone(LatentLaw law) {
    return LatentLaws.ofTransition(law::logTransitionDensity, law::sampleNext);
  }

  private record Process(String description, Function<double[], LatentLaw> law)
      implements LatentProcess {
    @Override
    public List<Parameter> parameters() {
      return AUTOREGRESSION;
    }

    @Override
    public LatentLaw bind(double[] values) {
      return law.apply(values);
    }
  }

  /**
   * A mixture of two normal laws, with a deep valley between. Each step draws a mode given the
   * state and reverts to it, or now and then starts afresh. Both moves keep the mixture.
   */
  record TwoModes(double rho, double sd) implements LatentLaw {
    private static final double[] MODES = {-1, 3};
    private static final double[] WEIGHTS = {5.0 / 7, 2.0 / 7};
    private static final double AFRESH = 0.03;

    @Override
    public double logStationaryDensity(double state) {
      return logAdd(logJoint(0, state), logJoint(1, state));
    }

    @Override
    public double logTransitionDensity(double from, double to) {
      double step = sd * Math.sqrt(1 - rho * rho);
      double reverting =
          logAdd(
              logJoint(0, from) + logNormal(to, towards(0, from), step),
              logJoint(1, from) + logNormal(to, towards(1, from), step));
      return logAdd(
          Math.log(1 - AFRESH) + reverting - logStationaryDensity(from),
          Math.log(AFRESH) + logStationaryDensity(to));
    }

    @Override
    public double sampleStationary(RandomStream random) {
      return MODES[random.uniform() < WEIGHTS[0] ? 0 : 1] + sd * random.normal();
    }

    @Override
    public double sampleNext(double from, RandomStream random) {
      if (random.uniform() < AFRESH) {
        return sampleStationary(random);
      }
      double low = Math.exp(logJoint(0, from) - logStationaryDensity(from));
      return towards(random.uniform() < low ? 0 : 1, from)
          + sd * Math.sqrt(1 - rho * rho) * random.normal();
    }

    private double towards(int mode, double from) {
      return MODES[mode] + rho * (from - MODES[mode]);
    }

    private double logJoint(int mode, double state) {
      return Math.log(WEIGHTS[mode]) + logNormal(state, MODES[mode], sd);
    }

    private static double logNormal(double x, double mean, double sd) {
      return -0.5 * (x - mean) * (x - mean) / (sd * sd) - Math.log(sd * Math.sqrt(2 * Math.PI));
    }

    private static double logAdd(double a, double b) {
      return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
    }
  }

  /**
   * An AR(1) with Student-t steps. Its stationary law has no closed form, so it offers, as an
   * author would, the t law that has the right variance.
   */
  record StudentSteps(double rho, double scale, double df, double logPeak) implements LatentLaw {
    StudentSteps(double rho, double scale, double df) {
      this(
          rho,
          scale,
          df,
          LogGamma.value((df + 1) / 2)
              - LogGamma.value(df / 2)
              - Math.log(Math.PI * df) / 2
              - Math.log(scale));
    }

    @Override
    public double logStationaryDensity(double state) {
      double shrink = Math.sqrt(1 - rho * rho);
      return logTransitionDensity(0, state * shrink) + Math.log(shrink);
    }

    @Override
    public double logTransitionDensity(double from, double to) {
      double step = (to - rho * from) / scale;
      return logPeak - (df + 1) / 2 * Math.log(1 + step * step / df);
    }

    @Override
    public double sampleStationary(RandomStream random) {
      return sampleNext(0, random) / Math.sqrt(1 - rho * rho);
    }

    @Override
    public double sampleNext(double from, RandomStream random) {
      return rho * from + scale * random.normal() * Math.sqrt(df / (2 * random.gamma(df / 2)));
    }
  }
}
