package org.nsvt.studies.hypergeometric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.HypergeometricEvaluator;

/** One evaluator's errors and warm speed on the rows of a table that it accepts. */
public final class EvaluatorTrial {
  /** Long enough for the JIT compiler to finish; the quickest pass in this time counts. */
  private static final long TIMING_NANOS = 600_000_000;

  /** A measurement repeats a short table until the clock's own cost does not matter. */
  private static final int VALUES_PER_MEASUREMENT = 200;

  private static final long LEAST_MEASUREMENT_NANOS = 2_000;

  private final HypergeometricEvaluator evaluator;
  private final ArgumentTable table;
  private final List<Run> runs = new ArrayList<>();
  private @Nullable String firstRefusal;
  private int evaluated;
  private int wrongSigns;
  private double maxError = Double.NaN;
  private final Outcome[] outcomes;
  private final double[] errors;

  /** Keeps the JIT compiler from dropping a call that is being timed. */
  @SuppressWarnings("unused")
  private @Nullable Object sink;

  /** What became of a row. */
  public enum Outcome {
    REFUSED,
    EVALUATED,
    /** Evaluated, but with the wrong sign or an error that is not finite. */
    WRONG
  }

  /**
   * Nanoseconds for each row, and NaN where there is no figure.
   *
   * @param alone for one call
   * @param inBatch per value and binding included, for a row that shares a, b and c with the next
   *     or last
   */
  public record RowTimes(double[] alone, double[] inBatch) {}

  /** Rows with the same a, b and c, which are bound once. */
  private final class Run {
    final int[] rows;
    final double[] z;
    final double maxZ;
    final double[] logAbs;
    final byte[] sign;

    Run(int... rows) {
      this.rows = rows;
      this.z = Arrays.stream(rows).mapToDouble(row -> table.z()[row]).toArray();
      this.maxZ = Arrays.stream(z).max().orElseThrow();
      this.logAbs = new double[rows.length];
      this.sign = new byte[rows.length];
    }

    void evaluate() {
      int row = rows[0];
      evaluator
          .bind(table.a()[row], table.b()[row], table.c()[row], maxZ)
          .evaluate(z, z.length, logAbs, sign);
    }

    Optional<String> refusal() {
      try {
        evaluate();
        return Optional.empty();
      } catch (RuntimeException e) {
        // Somebody else's evaluator may fail in any way, and the others are still to be compared.
        return Optional.of(
            "row " + (rows[0] + 1) + ": " + (e.getMessage() == null ? e : e.getMessage()));
      }
    }
  }

  /** Evaluates every row that the evaluator accepts. */
  public EvaluatorTrial(HypergeometricEvaluator evaluator, ArgumentTable table) {
    this.evaluator = evaluator;
    this.table = table;
    outcomes = new Outcome[table.size()];
    Arrays.fill(outcomes, Outcome.REFUSED);
    errors = unknown();
    for (int from = 0; from < table.size(); from = table.endOfRun(from)) {
      Run whole = new Run(IntStream.range(from, table.endOfRun(from)).toArray());
      if (whole.rows.length == 1 ? accepts(whole) : whole.refusal().isEmpty()) {
        score(whole);
      } else if (whole.rows.length > 1) {
        int[] accepted = Arrays.stream(whole.rows).filter(row -> accepts(new Run(row))).toArray();
        Optional.of(accepted)
            .filter(rows -> rows.length > 0)
            .map(Run::new)
            .filter(this::accepts)
            .ifPresent(this::score);
      }
    }
  }

  /** Returns the number of rows that it accepted. */
  public int evaluated() {
    return evaluated;
  }

  /** Returns how many of those have another sign than the table gives. */
  public int wrongSigns() {
    return wrongSigns;
  }

  /** Returns the largest error in logAbs relative to max(1, |logAbs|), or NaN if none is known. */
  public double maxError() {
    return maxError;
  }

  /** Returns what became of a row. */
  public Outcome outcome(int row) {
    return outcomes[row];
  }

  /** Returns a row's error, measured as {@link #maxError} is, or NaN if it is not known. */
  public double error(int row) {
    return errors[row];
  }

  /** Returns the first row that it refused, with the reason. */
  public Optional<String> firstRefusal() {
    return Optional.ofNullable(firstRefusal);
  }

  /** Measures the time per value, binding included. It is NaN if no row was accepted. */
  public double nanosecondsPerValue() {
    if (evaluated == 0) {
      return Double.NaN;
    }
    int passes = Math.max(1, VALUES_PER_MEASUREMENT / evaluated);
    long best = Long.MAX_VALUE;
    long began = System.nanoTime();
    do {
      long start = System.nanoTime();
      for (int pass = 0; pass < passes; pass++) {
        runs.forEach(Run::evaluate);
      }
      best = Math.min(best, System.nanoTime() - start);
    } while (System.nanoTime() - began < TIMING_NANOS);
    return (double) best / passes / evaluated;
  }

  /**
   * Times these rows one by one, and the batches that they are in. Each figure is the least seen.
   */
  public RowTimes timeRows(int[] rows) {
    RowTimes times = new RowTimes(unknown(), unknown());
    long began = System.nanoTime();
    do {
      for (int row : rows) {
        if (outcomes[row] != Outcome.REFUSED) {
          keepLeast(times.alone, row, time(() -> sink = table.evaluate(evaluator, row)));
        }
      }
      for (Run run : runs) {
        if (run.rows.length > 1) {
          double nanos = time(run::evaluate) / run.rows.length;
          Arrays.stream(run.rows).forEach(row -> keepLeast(times.inBatch, row, nanos));
        }
      }
    } while (evaluated > 0 && System.nanoTime() - began < TIMING_NANOS);
    return times;
  }

  /** Repeats a quick action until the clock's own cost does not matter. NaN if it throws. */
  private static double time(Runnable action) {
    try {
      for (int repeats = 1; ; repeats *= 4) {
        long start = System.nanoTime();
        for (int k = 0; k < repeats; k++) {
          action.run();
        }
        long elapsed = System.nanoTime() - start;
        if (elapsed >= LEAST_MEASUREMENT_NANOS) {
          return (double) elapsed / repeats;
        }
      }
    } catch (RuntimeException e) {
      return Double.NaN;
    }
  }

  private static void keepLeast(double[] times, int row, double nanos) {
    if (Double.isNaN(times[row]) || nanos < times[row]) {
      times[row] = nanos;
    }
  }

  private double[] unknown() {
    double[] values = new double[table.size()];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  private boolean accepts(Run run) {
    Optional<String> refusal = run.refusal();
    if (firstRefusal == null) {
      firstRefusal = refusal.orElse(null);
    }
    return refusal.isEmpty();
  }

  private void score(Run run) {
    runs.add(run);
    evaluated += run.rows.length;
    for (int i = 0; i < run.rows.length; i++) {
      int row = run.rows[i];
      double expected = table.logAbs()[row];
      if (!Double.isNaN(expected)) {
        double error =
            expected == run.logAbs[i]
                ? 0
                : Math.abs(run.logAbs[i] - expected) / Math.max(1, Math.abs(expected));
        errors[row] = Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
        maxError = Math.max(Double.isNaN(maxError) ? 0 : maxError, errors[row]);
      }
      boolean wrongSign = !Double.isNaN(table.sign()[row]) && table.sign()[row] != run.sign[i];
      wrongSigns += wrongSign ? 1 : 0;
      outcomes[row] =
          wrongSign || Double.isInfinite(errors[row]) ? Outcome.WRONG : Outcome.EVALUATED;
    }
  }
}
