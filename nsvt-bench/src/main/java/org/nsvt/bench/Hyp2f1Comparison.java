package org.nsvt.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.NumericalException;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the bare ₂F₁ loop in JMH, then the peers on the same batches, and tabulates the ratios. */
final class Hyp2f1Comparison {
  /** As long as JMH measures each cell by default. */
  private static final double PEER_SECONDS = 0.6;

  /** For each of many triples. */
  private static final double TRIPLE_SECONDS = 0.1;

  private static final int WARM_UP_MILLISECONDS = 8000;

  private interface PeerFinder {
    Hyp2f1Peer find(PeerWorkspace workspace) throws IOException;
  }

  private final RatioTable table;
  private final double peerSeconds;
  private final List<String> notes = new ArrayList<>();

  private Hyp2f1Comparison(List<String> evaluators, double peerSeconds) {
    this.peerSeconds = peerSeconds;
    table = new RatioTable(evaluators);
  }

  /** Returns the report. The options must list the evaluators, with the baseline first. */
  static String run(Options given) throws RunnerException, IOException {
    if (!given.getIncludes().isEmpty()) {
      throw new InvalidInputException(
          "hyp2f1 takes no benchmark name but got " + given.getIncludes() + "; narrow it with -p");
    }
    boolean triples = given.getParameter("triples").hasValue();
    Options options = options(given);
    Hyp2f1Comparison comparison =
        new Hyp2f1Comparison(
            List.copyOf(given.getParameter("evaluator").get()),
            triples ? TRIPLE_SECONDS : PEER_SECONDS);
    if (triples && options.getForkCount().get() == 0) {
      warmUp(options);
    }
    new Runner(options).run().forEach(comparison::add);
    if (comparison.table.batches().isEmpty()) {
      throw new InvalidInputException("No benchmark finished; JMH's output above says why");
    }
    comparison.addPeer("SciPy", "python3-scipy", Hyp2f1Peer::scipy);
    if (comparison.table.batches().stream().allMatch(Hyp2f1Comparison::isInsideUnitCircle)) {
      comparison.addPeer("GSL", "gcc and libgsl-dev", Hyp2f1Peer::gsl);
    } else {
      comparison.notes.add("GSL is left out: it serves only |z| < 1");
    }
    String summary = triples ? comparison.table.summary() : "";
    return comparison.table.format() + "\n" + summary + String.join("\n", comparison.notes);
  }

  /** Runs every triple once in this JVM, and discards the times. */
  private static void warmUp(Options options) throws RunnerException {
    int triples = options.getParameter("triple").get().size();
    TimeValue each = TimeValue.milliseconds(1 + WARM_UP_MILLISECONDS / triples);
    new Runner(
            new OptionsBuilder()
                .parent(options)
                .measurementTime(options.getWarmupTime().orElse(each))
                .verbosity(VerboseMode.SILENT)
                .build())
        .run();
  }

  private static boolean isInsideUnitCircle(Hyp2f1Arguments batch) {
    return Arrays.stream(batch.columns()[3]).allMatch(z -> Math.abs(z) < 1);
  }

  private static Options options(Options given) {
    ChainedOptionsBuilder options =
        new OptionsBuilder().parent(given).mode(Mode.AverageTime).timeUnit(TimeUnit.NANOSECONDS);
    Predicate<String> isGiven = name -> given.getParameter(name).hasValue();
    if (Stream.of("a", "b", "c", "z", "triples").noneMatch(isGiven)) {
      return options.include(Hyp2f1Benchmark.class.getName() + ".logAbs").build();
    }
    if (Stream.of("nu", "rho").anyMatch(isGiven)) {
      throw new InvalidInputException("Give either nu and rho, or a, b, c and z, but not both");
    }
    for (String name : List.of("a", "b", "c", "z")) {
      given.getParameter(name).orElse(List.of()).forEach(UniformArguments::bounds);
    }
    if (isGiven.test("triples")) {
      // A fork for each would spend minutes in warming up, so all are warmed and timed in this JVM.
      TimeValue time = TimeValue.milliseconds((long) (1000 * TRIPLE_SECONDS));
      options
          .param("triple", numbersUpTo(String.join(",", given.getParameter("triples").get())))
          .forks(given.getForkCount().orElse(0))
          .warmupIterations(given.getWarmupIterations().orElse(0))
          .measurementIterations(given.getMeasurementIterations().orElse(1))
          .measurementTime(given.getMeasurementTime().orElse(time));
    } else if (!Stream.of("a", "b", "c").allMatch(isGiven)) {
      throw new InvalidInputException("Give all of a, b and c, as in -p a=1.3 -p b=2.1 -p c=3.7");
    }
    return options.include(AnyFamilyBenchmark.class.getName() + ".value").build();
  }

  private static String[] numbersUpTo(String count) {
    if (!count.matches("[1-9]\\d{0,5}")) {
      throw new InvalidInputException("triples must be one positive count but was " + count);
    }
    return IntStream.rangeClosed(1, Integer.parseInt(count))
        .mapToObj(String::valueOf)
        .toArray(String[]::new);
  }

  private void add(RunResult result) {
    BenchmarkParams params = result.getParams();
    int size = Integer.parseInt(params.getParam("size"));
    Hyp2f1Arguments batch =
        params.getParamsKeys().contains("nu")
            ? new PairArguments(
                Double.parseDouble(params.getParam("nu")),
                Double.parseDouble(params.getParam("rho")),
                size)
            : new UniformArguments(
                params.getParam("a"),
                params.getParam("b"),
                params.getParam("c"),
                params.getParam("z"),
                Integer.parseInt(params.getParam("triple")),
                size);
    double nanos = result.getPrimaryResult().getScore();
    table.put(batch, params.getParam("evaluator"), nanos / batch.size());
  }

  private void addPeer(String library, String packages, PeerFinder finder) {
    System.err.println("Timing " + library + "...");
    try (PeerWorkspace workspace = new PeerWorkspace()) {
      Hyp2f1Peer peer = finder.find(workspace);
      double maxError = 0;
      for (Hyp2f1Arguments batch : table.batches()) {
        Hyp2f1Peer.Timing timing = peer.time(batch.columns(), peerSeconds);
        table.put(batch, peer.name(), timing.nanosPerValue());
        maxError = Math.max(maxError, timing.maxError());
      }
      notes.add(
          Double.isFinite(maxError)
              ? String.format(
                  Locale.ROOT, "%s: greatest relative error in log 2F1 %.1e", peer.name(), maxError)
              : peer.name() + ": some values were not finite, or had the wrong sign");
    } catch (InvalidInputException | NumericalException e) {
      notes.add(library + " could not be checked: " + e.getMessage());
    } catch (IOException e) {
      notes.add(
          library + " could not be timed (on Debian it needs " + packages + "): " + e.getMessage());
    }
  }
}
