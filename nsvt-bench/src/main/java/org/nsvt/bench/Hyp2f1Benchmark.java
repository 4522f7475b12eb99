package org.nsvt.bench;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.nsvt.api.Components;
import org.nsvt.api.HypergeometricEvaluator;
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

/** One operation binds an evaluator and evaluates a whole batch of the pair family. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 600, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls setUp.
public class Hyp2f1Benchmark {
  /** The launcher replaces this by every evaluator that the plugins bind. */
  @Param(Components.DEFAULT_EVALUATOR)
  String evaluator;

  @Param({"5.3", "30"})
  double nu;

  @Param({"0.5", "0.9", "0.999"})
  double rho;

  @Param({"720", "10000"})
  int size;

  private HypergeometricEvaluator implementation;
  private PairArguments arguments;
  private double[] z;
  private double[] complement;
  private double[][] out;
  private byte[] sign;

  /** Finds the evaluator and draws the arguments. */
  @Setup
  public void setUp() {
    implementation = BenchmarkPlugins.load().get(HypergeometricEvaluator.class, evaluator);
    arguments = new PairArguments(nu, rho, size);
    z = arguments.z();
    complement = Arrays.stream(z).map(value -> 1 - value).toArray();
    out = new double[3][size];
    sign = new byte[size];
  }

  /** The bare loop: log ₂F₁(a, a; c; z). */
  @Benchmark
  public double[] logAbs() {
    double a = arguments.a();
    implementation.bind(a, a, arguments.c(), rho).evaluate(z, size, out[0], sign);
    return out[0];
  }

  /** What a likelihood and its gradient need: G, ∂G/∂z and ∂G/∂c. */
  @Benchmark
  public double[][] eulerFactor() {
    implementation
        .bindEulerFactor(arguments.c(), 1 - rho)
        .evaluate(complement, size, out[0], out[1], out[2]);
    return out;
  }
}
