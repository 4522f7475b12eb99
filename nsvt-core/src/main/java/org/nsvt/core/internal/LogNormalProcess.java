package org.nsvt.core.internal;

import java.util.List;
import java.util.Optional;
import org.nsvt.api.GaussianStepLaw;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.LatentProcess;
import org.nsvt.api.LeveragedLaw;
import org.nsvt.api.Parameter;
import org.nsvt.api.RandomStream;

/**
 * The standard model: h′ = ρh + σ_η·η, with η = λε + √(1 − λ²)·ξ under leverage. Without leverage
 * it is the paper's equation (1).
 */
final class LogNormalProcess implements LatentProcess {
  private static final Parameter RHO =
      Parameter.between("rho", -1, 1, 0.97).orStartingAt(0.8, -0.5).independentAt(0);
  private static final Parameter SIGMA_ETA = Parameter.above("sigmaEta", 0, 0.2).orStartingAt(0.5);

  /** The grid must resolve √(1 − λ²), so its size has no bound as |λ| nears 1. */
  private static final Parameter LEVERAGE =
      Parameter.between("leverage", -1, 1, -0.3).searchedWithin(-0.999, 0.999).independentAt(0);

  private final boolean leverage;

  LogNormalProcess() {
    this(false);
  }

  private LogNormalProcess(boolean leverage) {
    this.leverage = leverage;
  }

  @Override
  public String description() {
    return "the log variance is a Gaussian AR(1): the standard SV model; takes leverage";
  }

  @Override
  public List<Parameter> parameters() {
    return leverage ? List.of(RHO, SIGMA_ETA, LEVERAGE) : List.of(RHO, SIGMA_ETA);
  }

  @Override
  public LatentLaw bind(double[] values) {
    return leverage
        ? new Leveraged(values[0], values[1], values[2])
        : new Autoregression(values[0], values[1]);
  }

  @Override
  public Optional<LatentProcess> withLeverage() {
    return Optional.of(new LogNormalProcess(true));
  }

  private static class Autoregression implements GaussianStepLaw {
    final double rho;
    final double sd;
    private final double logSd;
    private final double stationarySd;
    private final double logStationarySd;

    Autoregression(double rho, double sd) {
      this.rho = rho;
      this.sd = sd;
      this.logSd = Math.log(sd);
      this.stationarySd = sd / Math.sqrt((1 - rho) * (1 + rho));
      this.logStationarySd = Math.log(stationarySd);
    }

    @Override
    public double drift(double from) {
      return rho * from;
    }

    @Override
    public double stepSd() {
      return sd;
    }

    @Override
    public double logStationaryDensity(double state) {
      return StandardNormal.logDensity(state / stationarySd) - logStationarySd;
    }

    @Override
    public double logTransitionDensity(double from, double to) {
      return StandardNormal.logDensity((to - rho * from) / sd) - logSd;
    }

    @Override
    public double sampleStationary(RandomStream random) {
      return stationarySd * random.normal();
    }

    @Override
    public double sampleNext(double from, RandomStream random) {
      return rho * from + sd * random.normal();
    }
  }

  private static final class Leveraged extends Autoregression implements LeveragedLaw {
    private final double correlation;

    Leveraged(double rho, double sd, double correlation) {
      super(rho, sd);
      this.correlation = correlation;
    }

    @Override
    public double shockLoading() {
      return sd * correlation;
    }

    @Override
    public double innovationSd() {
      return sd * Math.sqrt((1 - correlation) * (1 + correlation));
    }
  }
}
