package org.nsvt.bench;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.nsvt.api.Components;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.SignedLog;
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

/**
 * One operation evaluates ₂F₁ on {@link UniformArguments}: with one fresh binding if a, b and c are
 * fixed, and otherwise with a call for each row.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 7, time = 600, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls setUp.
public class AnyFamilyBenchmark {
  @Param(Components.DEFAULT_EVALUATOR)
  String evaluator;

  @Param("0.1:10")
  String a;

  @Param("0.1:10")
  String b;

  @Param("0.1:10")
  String c;

  @Param("-3:0.99")
  String z;

  @Param("0")
  int triple;

  @Param("10000")
  int size;

  private HypergeometricEvaluator implementation;
  private boolean fixed;
  private double[][] x;
  private double maxZ;
  private double[] out;
  private byte[] sign;

  /** Finds the evaluator and draws the arguments. */
  @Setup
  public void setUp() {
    implementation = BenchmarkPlugins.load().get(HypergeometricEvaluator.class, evaluator);
    UniformArguments arguments = new UniformArguments(a, b, c, z, triple, size);
    fixed = arguments.hasFixedParameters();
    x = arguments.columns();
    maxZ = Arrays.stream(x[3]).max().orElseThrow();
    out = new double[size];
    sign = new byte[size];
  }

  /** The function. */
  @Benchmark
  public double[] value() {
    if (fixed) {
      implementation.bind(x[0][0], x[1][0], x[2][0], maxZ).evaluate(x[3], size, out, sign);
    } else {
      for (int i = 0; i < size; i++) {
        keep(i, implementation.evaluate(x[0][i], x[1][i], x[2][i], x[3][i]));
      }
    }
    return out;
  }

  /** Its derivative in z. */
  @Benchmark
  public double[] derivative() {
    if (fixed) {
      implementation
          .bindDerivative(x[0][0], x[1][0], x[2][0], maxZ)
          .evaluate(x[3], size, out, sign);
    } else {
      for (int i = 0; i < size; i++) {
        keep(i, implementation.derivative(x[0][i], x[1][i], x[2][i], x[3][i]));
      }
    }
    return out;
  }

  private void keep(int row, SignedLog value) {
    out[row] = value.logAbs();
    sign[row] = (byte) value.sign();
  }
}
