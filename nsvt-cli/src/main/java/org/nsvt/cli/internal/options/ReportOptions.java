package org.nsvt.cli.internal.options;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.nsvt.cli.internal.Subcommand;
import org.nsvt.io.report.Report;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The option {@code --report}. A command passes its file to {@code checkOutputs}. */
public final class ReportOptions {
  /** These change nothing on the page, and stating them would make equal reports differ. */
  private static final Set<String> UNSTATED = Set.of("--report", "--threads");

  @Option(
      names = "--report",
      order = 420,
      paramLabel = "OUT.html",
      description = "Also write a report with plots: one file that works offline.")
  public @Nullable Path file;

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  /** Writes the report with the command's own words and its warnings so far. */
  public void write(Subcommand owner, Report report) {
    System.setProperty("java.awt.headless", "true");
    owner.warnAll(
        report
            .withCommand(words())
            .withWarnings(owner.warnings())
            .write(Objects.requireNonNull(file)));
  }

  private String words() {
    StringBuilder text = new StringBuilder("nsvt");
    Iterator<String> words =
        Objects.requireNonNull(command)
            .root()
            .commandLine()
            .getParseResult()
            .originalArgs()
            .iterator();
    while (words.hasNext()) {
      String word = words.next();
      if (UNSTATED.contains(word) && words.hasNext()) {
        words.next();
      } else if (!UNSTATED.contains(word.split("=", 2)[0])) {
        text.append(' ')
            .append(
                word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'");
      }
    }
    return text.toString();
  }
}
