package org.nsvt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nsvt.Fixtures.NSVT;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.UniformRealDistribution;
import org.hipparchus.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.RandomStream;
import org.nsvt.core.RandomStreams;

/**
 * Simulation-based calibration (Talts and others, 2018): where the truth is drawn from the prior,
 * its rank among the posterior's draws is uniform. {@code -Dnsvt.calibration=N} runs N series.
 */
@Tag("slow")
@Execution(ExecutionMode.CONCURRENT)
class CalibrationTest {
  private static final int SERIES = Integer.getInteger("nsvt.calibration", 60);
  private static final int LENGTH = 100;
  private static final int DRAWS = 396;
  private static final int THINNING = 4;
  private static final ModelSpec PAPER = ModelSpec.DEFAULT.withIntercept(false);

  @Test
  void thePapersModel() {
    calibrate(
        PAPER,
        List.of("log(sigma2)=normal(0,1)", "nu=gamma(12,2)", "rho=beta(8,2)"),
        random ->
            Map.of(
                "sigma2", Math.exp(random.normal()),
                "nu", random.gamma(12) / 2,
                "rho", beta(8, 2, random)));
  }

  @Test
  void logNormalWithLeverage() {
    calibrate(
        PAPER.withLatent("log-normal").withLeverage(true),
        List.of(
            "log(sigma2)=normal(0,1)",
            "rho=beta(20,1.5)",
            "sigmaEta^2=inverse-gamma(4,0.4)",
            "leverage=beta(3,5)"),
        random ->
            Map.of(
                "sigma2",
                Math.exp(random.normal()),
                "rho",
                2 * beta(20, 1.5, random) - 1,
                "sigmaEta",
                Math.sqrt(0.4 / random.gamma(4)),
                "leverage",
                2 * beta(3, 5, random) - 1));
  }

  private static void calibrate(
      ModelSpec spec, List<String> priors, Function<RandomStream, Map<String, Double>> prior) {
    Sampling sampling = NSVT.sampling().spec(spec).draws(DRAWS).chains(1);
    for (String text : priors) {
      sampling = sampling.prior(text);
    }
    Map<String, double[]> ranks = new TreeMap<>();
    for (int s = 0; s < SERIES; s++) {
      RandomStream random = RandomStreams.of(2018, s);
      SvModel truth = NSVT.model(spec, prior.apply(random));
      Posterior posterior = sampling.seed(s).sample(truth.simulate(LENGTH, 1_000L + s).series());
      for (Marginal marginal : posterior.marginals()) {
        double[] draws = marginal.draws();
        double value = truth.values().get(marginal.name());
        int kept = DRAWS / THINNING;
        long below = IntStream.range(0, kept).filter(i -> draws[THINNING * i] < value).count();
        // The jitter makes a uniform rank a uniform number.
        ranks.computeIfAbsent(marginal.name(), name -> new double[SERIES])[s] =
            (below + random.uniform()) / (kept + 1);
      }
    }
    ranks.forEach(
        (name, values) -> assertThat(report(spec, name, values)).as(name).isGreaterThan(0.002));
  }

  private static double report(ModelSpec spec, String name, double[] ranks) {
    double p =
        new KolmogorovSmirnovTest().kolmogorovSmirnovTest(new UniformRealDistribution(), ranks);
    int[] fifths = new int[5];
    Arrays.stream(ranks).forEach(rank -> fifths[(int) (5 * rank)]++);
    System.out.printf(
        Locale.ROOT,
        "%s, %s: ranks by fifths %s, p = %.3f%n",
        spec,
        name,
        Arrays.toString(fifths),
        p);
    return p;
  }

  private static double beta(double a, double b, RandomStream random) {
    double first = random.gamma(a);
    return first / (first + random.gamma(b));
  }
}
