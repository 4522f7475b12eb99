package org.nsvt.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.SignedLog;
import org.nsvt.special.Evaluators;

/**
 * Another library's ₂F₁, behind a small program.
 *
 * <p>With no arguments the program prints the library's version. Given {@code count seconds input
 * output} it reads the columns a, b, c and z as native doubles, evaluates ₂F₁ once to warm up and
 * then for at least that many seconds, prints the mean nanoseconds per value, and writes the
 * values.
 *
 * @param name the library and its version
 */
record Hyp2f1Peer(String name, List<String> command, PeerWorkspace workspace) {
  /**
   * A peer's result on one batch.
   *
   * @param maxError of log|₂F₁|, relative to max(1, its size), against our general algorithm;
   *     infinite if the peer gave a value that is not finite or has the wrong sign
   */
  record Timing(double nanosPerValue, double maxError) {}

  /** Compiles the GSL program. */
  static Hyp2f1Peer gsl(PeerWorkspace workspace) throws IOException {
    String program = workspace.file("hyp2f1_gsl").toString();
    String source = workspace.unpack("hyp2f1_gsl.c");
    workspace.run(List.of("gcc", "-O2", "-o", program, source, "-lgsl", "-lgslcblas", "-lm"));
    return identify("GSL", List.of(program), workspace);
  }

  /** Finds a Python that has SciPy; Debian's packages serve only the system's own. */
  static Hyp2f1Peer scipy(PeerWorkspace workspace) throws IOException {
    String script = workspace.unpack("hyp2f1_scipy.py");
    try {
      return identify("SciPy", List.of("python3", script), workspace);
    } catch (IOException notOnPath) {
      return identify("SciPy", List.of("/usr/bin/python3", script), workspace);
    }
  }

  private static Hyp2f1Peer identify(String library, List<String> command, PeerWorkspace workspace)
      throws IOException {
    return new Hyp2f1Peer(library + " " + workspace.run(command), command, workspace);
  }

  /** Times the peer on the columns a, b, c and z. */
  Timing time(double[][] x, double seconds) throws IOException {
    int count = x[0].length;
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * 4 * count).order(ByteOrder.nativeOrder());
    bytes.asDoubleBuffer().put(x[0]).put(x[1]).put(x[2]).put(x[3]);
    Path input = Files.write(workspace.file("arguments"), bytes.array());
    Path output = workspace.file("values");
    Stream<String> options = Stream.of(count, seconds, input, output).map(String::valueOf);
    double nanos =
        Double.parseDouble(workspace.run(Stream.concat(command.stream(), options).toList()));

    ByteBuffer values = ByteBuffer.wrap(Files.readAllBytes(output)).order(ByteOrder.nativeOrder());
    HypergeometricEvaluator reference = Evaluators.general();
    double maxError = 0;
    for (int i = 0; i < count; i++) {
      SignedLog expected = reference.evaluate(x[0][i], x[1][i], x[2][i], x[3][i]);
      SignedLog actual = SignedLog.of(values.getDouble());
      if (!actual.equals(expected)) {
        double error =
            Math.abs(actual.logAbs() - expected.logAbs())
                / Math.max(1, Math.abs(expected.logAbs()));
        boolean wrong = Double.isNaN(error) || actual.sign() != expected.sign();
        maxError = wrong ? Double.POSITIVE_INFINITY : Math.max(maxError, error);
      }
    }
    return new Timing(nanos, maxError);
  }
}
