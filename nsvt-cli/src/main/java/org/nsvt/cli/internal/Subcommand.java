package org.nsvt.cli.internal;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.nsvt.Nsvt;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.DataFiles;
import org.nsvt.io.Dataset;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.Table;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.OutputFiles;
import org.nsvt.io.internal.format.Listing;
import org.nsvt.io.internal.models.RegressorValues;
import org.nsvt.io.internal.results.Description;
import org.nsvt.io.internal.results.Parts;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command shares: the common options, the library, warnings and output. */
public abstract class Subcommand {

  /** The name that stands for standard input. */
  public static final Path STANDARD_INPUT = Path.of("-");

  @Option(names = "--json", order = 900, description = "Print JSON, with full precision.")
  protected boolean json;

  @Option(
      names = "--threads",
      order = 901,
      paramLabel = "T",
      description = "Threads to use; no result depends on it. Default: all cores.")
  private @Nullable Integer threads;

  @Option(
      names = "--plugins",
      order = 902,
      paramLabel = "DIR",
      description = "Load this plugin jar or folder of jars. May be repeated.")
  private List<Path> plugins = new ArrayList<>();

  @Option(
      names = "--quiet",
      order = 903,
      description = "No progress or notes; with --json, warnings only in the JSON.")
  private boolean quiet;

  @Spec private @Nullable CommandSpec command;

  private final Set<String> warnings = new LinkedHashSet<>();
  private @Nullable Streams streams;
  private @Nullable Progress progress;
  private @Nullable Nsvt nsvt;
  private boolean warningsPrinted;
  private int status = ExitStatus.DONE;

  /** Does the command's work. Bad input is an {@link InvalidInputException}. */
  protected abstract void run() throws IOException;

  /** Runs the command, prints its warnings, and returns its exit status. */
  public final int execute(Streams given) throws IOException {
    streams = given;
    try (Progress bar = new Progress(given.err)) {
      // Java cannot tell whether standard error is a terminal, so the launcher says.
      progress = !quiet && Boolean.getBoolean("nsvt.terminal") ? bar : null;
      run();
      given.out.flush();
    } finally {
      // Last, so that they are not scrolled away; also after a failure, which they may explain.
      if (!(quiet && warningsPrinted)) {
        warnings.forEach(warning -> given.tell("Warning: " + warning));
      }
    }
    return status;
  }

  /** Returns the library, with the plugins, threads and progress bar that were asked for. */
  protected final Nsvt nsvt() {
    if (nsvt == null) {
      Nsvt loaded = Nsvt.create(plugins);
      loaded = threads == null ? loaded : loaded.withThreads(threads);
      nsvt = progress == null ? loaded : loaded.withProgress(progress);
    }
    return nsvt;
  }

  /** Reads a file, or standard input for {@code -}, and passes on the reader's warnings. */
  protected final Dataset read(Path file, ReadOptions options) {
    Dataset data = readSilently(file, options);
    warnAll(data.warnings());
    return data;
  }

  /** The same, for a command that chooses the warnings itself. */
  protected final Dataset readSilently(Path file, ReadOptions options) {
    return file.equals(STANDARD_INPUT)
        ? DataFiles.read(streams().in, "standard input", options)
        : DataFiles.read(file, options);
  }

  /** Reads columns of numbers as they stand in a file, or in standard input for {@code -}. */
  protected final Table readTable(
      Path file, List<String> required, List<String> optional, ReadOptions options) {
    return file.equals(STANDARD_INPUT)
        ? DataFiles.readTable(streams().in, "standard input", required, optional, options)
        : DataFiles.readTable(file, required, optional, options);
  }

  /**
   * Reads the first {@code rows} values of regressors as they stand, oldest first, or all for 0.
   */
  protected final Map<String, double[]> readRegressors(
      Path file, List<String> names, ReadOptions options, int rows) {
    Table table = readTable(file, names, List.of(), options);
    if (!file.equals(STANDARD_INPUT)) {
      table = RegressorValues.inTimeOrder(file, names, options, table.size()).orElse(table);
    }
    return RegressorValues.first(rows, names, table, file, this::warn);
  }

  /** Refuses, before any long work, outputs that cannot be written or would replace an input. */
  protected static void checkOutputs(List<Path> inputs, @Nullable Path... outputs) {
    List<Path> taken = new ArrayList<>(inputs);
    // Standard input may be redirected from a file.
    taken.replaceAll(input -> input.equals(STANDARD_INPUT) ? Path.of("/dev/stdin") : input);
    for (Path output : outputs) {
      if (output != null) {
        if (output.equals(STANDARD_INPUT)) {
          throw new InvalidInputException("an output file cannot be '-'; give it a name");
        }
        for (int i = 0; i < taken.size(); i++) {
          if (OutputFiles.same(output, taken.get(i))) {
            throw new InvalidInputException(
                "will not overwrite "
                    + output
                    + ", which is "
                    + (i < inputs.size() ? "an input" : "another output")
                    + " of this command; choose another name");
          }
        }
        OutputFiles.check(output);
        taken.add(output);
      }
    }
  }

  /** Says whether the user gave this option. */
  protected final boolean given(String option) {
    return command().commandLine().getParseResult().hasMatchedOption(option);
  }

  /** Returns this command's options. */
  protected final CommandSpec command() {
    return Objects.requireNonNull(command);
  }

  /**
   * Says whether {@code --csv} or {@code --table} asks for CSV, and refuses {@code --json} beside
   * it.
   */
  protected final boolean wantsCsv(boolean csv) {
    boolean wanted = csv || given("--table");
    if (wanted && json) {
      throw new InvalidInputException(
          command().findOption("--table") == null
              ? "--csv and --json both say what to print; give one"
              : "--json cannot go with --csv or --table; choose one");
    }
    return wanted;
  }

  /** Adds a warning for standard error and for the JSON. */
  public final void warn(String warning) {
    warnings.add(warning);
  }

  /** Adds several warnings. */
  public final void warnAll(List<String> more) {
    warnings.addAll(more);
  }

  /** Warns of a confidence level, such as 0.99, given where a tail probability is meant. */
  protected final void warnOfUpperLevels(List<Double> levels) {
    for (double level : levels) {
      if (level > 0.5 && level < 1) {
        warn(
            "--level is the probability of the lower tail, so "
                + level
                + " gives an upper quantile. For the loss at that confidence, pass --level "
                + BigDecimal.ONE.subtract(BigDecimal.valueOf(level)).toPlainString()
                + ".");
      }
    }
  }

  /** Returns the warnings so far. */
  public final List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Says something on standard error that has no place in CSV, unless --quiet. */
  protected final void note(String line) {
    if (!quiet) {
      streams().tell(line);
    }
  }

  /** Makes the exit status 3 unless {@code converged}. The result is printed all the same. */
  protected final void requireConverged(boolean converged) {
    status = converged ? status : ExitStatus.NOT_CONVERGED;
  }

  /** Prints a document between its {@code formatVersion} and the warnings so far. */
  protected final void printJson(Json body) throws IOException {
    Parts.document(body, warnings).writeTo(streams().out);
    warningsPrinted = true;
  }

  /** Prints text as it is. */
  protected final void print(String text) throws IOException {
    streams().out.write(text);
  }

  /** Prints a result as JSON if that was asked for, or else as text, and passes on its warnings. */
  protected final void print(Description result) throws IOException {
    warnAll(result.warnings());
    if (json) {
      warnAll(result.jsonWarnings());
      printJson(result.json());
    } else {
      result.writeText(streams().out);
    }
  }

  /** Prints a table as CSV. */
  protected final void print(Listing<?> table) throws IOException {
    table.writeCsv(streams().out);
  }

  private Streams streams() {
    return Objects.requireNonNull(streams);
  }
}
