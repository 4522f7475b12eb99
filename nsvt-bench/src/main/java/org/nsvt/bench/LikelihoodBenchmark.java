package org.nsvt.bench;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.nsvt.Nsvt;
import org.nsvt.api.Components;
import org.nsvt.api.HypergeometricBatch;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.LatentProcess;
import org.nsvt.api.Likelihood;
import org.nsvt.api.LikelihoodBuilder;
import org.nsvt.api.Model;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Noise;
import org.nsvt.api.Series;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One pairwise likelihood with its gradient, beside the bare ₂F₁ loop over the same pairs. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(2)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls setUp.
public class LikelihoodBenchmark {
  private static final double NU = 5.3;
  private static final double RHO = 0.9;

  @Param("10000")
  int n;

  @Param("1")
  int order;

  @Param("1")
  int threads;

  private final double[] theta = {1, NU, RHO};
  private final double[] gradient = new double[theta.length];
  private Likelihood likelihood;
  private HypergeometricEvaluator hyp2f1;
  private double[][] z;
  private double[] logAbs;
  private byte[] sign;

  /** Simulates a series with no regressors, and works out the arguments of its pairs. */
  @Setup
  public void setUp() {
    Components components = BenchmarkPlugins.load();
    ModelSpec spec = ModelSpec.DEFAULT.withIntercept(false);
    Series data =
        Nsvt.of(components)
            .model(spec, Map.of("sigma2", 1.0, "nu", NU, "rho", RHO))
            .simulate(n, 1)
            .series();
    Model model =
        Model.of(
            components.get(LatentProcess.class, spec.latent()),
            components.get(Noise.class, spec.noise()));
    likelihood =
        components.get(LikelihoodBuilder.class, "pairwise").bind(model, data, order, threads);
    hyp2f1 = components.get(HypergeometricEvaluator.class, Components.DEFAULT_EVALUATOR);
    z =
        IntStream.rangeClosed(1, order)
            .mapToObj(lag -> PairArguments.of(data.response(), NU, RHO, lag, order))
            .toArray(double[][]::new);
    logAbs = new double[n];
    sign = new byte[n];
  }

  /** The log-likelihood and its derivatives in σ², ν and ρ. */
  @Benchmark
  public double valueAndGradient() {
    return likelihood.valueAndGradient(theta, gradient);
  }

  /** log ₂F₁ at arguments that are ready, binding included. */
  @Benchmark
  public double[] bareLoop() {
    HypergeometricBatch batch = hyp2f1.bind((NU + 1) / 2, (NU + 1) / 2, NU / 2, RHO);
    for (double[] arguments : z) {
      batch.evaluate(arguments, arguments.length, logAbs, sign);
    }
    return logAbs;
  }
}
