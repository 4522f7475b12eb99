package org.nsvt.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.nsvt.Nsvt;
import org.nsvt.PoolFitter;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Limits;
import org.nsvt.api.NumericalException;
import org.nsvt.cli.internal.Subcommand;
import org.nsvt.cli.internal.options.DataOptions;
import org.nsvt.cli.internal.options.PoolOptions;
import org.nsvt.cli.internal.options.RunnerOptions;
import org.nsvt.io.Dataset;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.internal.OutputFiles;
import org.nsvt.io.internal.results.Description;
import org.nsvt.io.internal.results.LeagueDescription;
import org.nsvt.studies.backtest.BacktestResult;
import org.nsvt.studies.internal.league.Entry;
import org.nsvt.studies.internal.league.League;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nsvt league}. */
@Command(
    description = {
      "Backtest the pool against the GARCH family on many files.",
      "Each series is fitted to its first two thirds, and scored on the rest."
    },
    footer = {
      "%nExamples:",
      "  nsvt league examples/eur-usd.csv --member log-normal,t --member inverse-gamma"
    })
final class LeagueCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FOLDER|FILE",
      description = "Files of prices or returns, one series in each, or folders of them.")
  private List<Path> paths = List.of();

  @Option(
      names = "--horizon",
      order = 1,
      paramLabel = "H",
      description = "Also score the value at risk of sums of H returns. Default: 10.")
  private int horizon = 10;

  @Mixin private final DataOptions dataOptions = new DataOptions();
  @Mixin private final PoolOptions poolOptions = new PoolOptions();
  @Mixin private final RunnerOptions runnerOptions = new RunnerOptions();

  @Option(names = "--csv", order = 400, description = "Print CSV: a row for each series.")
  private boolean csv;

  @Option(
      names = "--table",
      order = 401,
      paramLabel = "NAME",
      description = "Print this table as CSV: scores, coverage, or risk for each series.")
  private String table = "scores";

  @Override
  protected void run() throws IOException {
    boolean asCsv = wantsCsv(csv);
    new LeagueDescription(new League(List.of())).table(table);
    Limits.check("horizon", horizon, 1, Limits.MAX_HORIZON);
    Nsvt nsvt = runnerOptions.applyTo(nsvt());
    PoolFitter pool = poolOptions.fitter(nsvt, nsvt.estimator());
    ReadOptions reading = poolOptions.reading(nsvt, dataOptions, false);
    List<Path> files = paths.stream().flatMap(LeagueCommand::files).toList();
    List<Entry> entries = new ArrayList<>();
    for (int k = 0; k < files.size(); k++) {
      Path file = files.get(k);
      note("Series " + (k + 1) + " of " + files.size() + ": " + file);
      try {
        entries.add(play(nsvt, pool, file, reading));
      } catch (InvalidInputException | NumericalException e) {
        warn(file + " is left out: " + e.getMessage() + ".");
      }
    }
    if (entries.isEmpty()) {
      throw new InvalidInputException("there is no file that can be scored in " + paths);
    }
    Description description = new LeagueDescription(new League(entries));
    if (asCsv) {
      print(description.table(table));
    } else {
      print(description);
    }
  }

  private Entry play(Nsvt nsvt, PoolFitter pool, Path file, ReadOptions reading) {
    String name = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.\\w+(\\.gz)?$", "");
    Dataset data = readSilently(file, reading);
    data.warnings().forEach(warning -> warn(name + ": " + warning));
    data.rangeDeclined().ifPresent(why -> warn(name + ": The range was not used: " + why + "."));
    Entry entry = Entry.play(nsvt, pool, name, data.series(), horizon);
    BacktestResult daily = entry.results().get(0);
    daily.warnings().forEach(warning -> warn(name + ": " + warning));
    requireConverged(daily.converged());
    return entry;
  }

  private static Stream<Path> files(Path path) {
    if (!Files.isDirectory(path)) {
      return Stream.of(path);
    }
    try (Stream<Path> all = Files.list(path)) {
      return all
          .filter(file ->
              Files.isRegularFile(file) && !String.valueOf(file.getFileName()).startsWith("."))
          .sorted()
          .toList()
          .stream();
    } catch (IOException e) {
      throw new InvalidInputException("cannot list " + path + ": " + OutputFiles.reason(e), e);
    }
  }
}
