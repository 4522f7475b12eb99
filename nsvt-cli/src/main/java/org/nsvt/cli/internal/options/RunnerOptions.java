package org.nsvt.cli.internal.options;

import org.jspecify.annotations.Nullable;
import org.nsvt.Nsvt;
import org.nsvt.api.InvalidInputException;
import picocli.CommandLine.Option;

/** The options that say where the tasks of a bootstrap, study or rolling fit run. */
public final class RunnerOptions {
  @Option(
      names = "--runner",
      order = 800,
      paramLabel = "NAME",
      description = "Where tasks run: threads (default) or spark.")
  public @Nullable String runner;

  @Option(
      names = "--spark-master",
      order = 801,
      paramLabel = "URL",
      description = "The cluster for --runner spark, such as local[4].")
  private @Nullable String cluster;

  /** Returns the library on the chosen runner. */
  public Nsvt applyTo(Nsvt nsvt) {
    if (runner == null) {
      if (cluster != null) {
        throw new InvalidInputException("--spark-master needs --runner spark");
      }
      return nsvt;
    }
    return cluster == null ? nsvt.withRunner(runner) : nsvt.withRunner(runner).withCluster(cluster);
  }
}
