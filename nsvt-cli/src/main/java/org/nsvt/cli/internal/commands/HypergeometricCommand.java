package org.nsvt.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.Components;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.InvalidInputException;
import org.nsvt.cli.internal.Subcommand;
import org.nsvt.cli.internal.options.FormatOptions;
import org.nsvt.cli.internal.options.ReportOptions;
import org.nsvt.io.Table;
import org.nsvt.io.internal.results.EvaluatorsDescription;
import org.nsvt.io.internal.results.HypergeometricValue;
import org.nsvt.io.internal.results.HypergeometricValues;
import org.nsvt.io.report.Report;
import org.nsvt.studies.hypergeometric.ArgumentTable;
import org.nsvt.studies.hypergeometric.EvaluatorComparison;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nsvt hyp2f1}. */
@Command(
    description = "Evaluate Gauss's hypergeometric function, or compare its evaluators.",
    customSynopsis = {
      "nsvt hyp2f1 A B C Z [OPTIONS]",
      "       nsvt hyp2f1 --table FILE [OPTIONS]",
      "       nsvt hyp2f1 --compare [--table FILE] [--report OUT.html] [OPTIONS]"
    },
    footer = {
      "%nExamples:",
      "  nsvt hyp2f1 3.15 3.15 2.65 0.9",
      "  nsvt hyp2f1 --table arguments.csv --hyp2f1 series",
      "  nsvt hyp2f1 --compare --plugins my-evaluator.jar --report evaluators.html"
    })
final class HypergeometricCommand extends Subcommand {

  @Parameters(
      arity = "0..*",
      paramLabel = "A B C Z",
      hideParamSyntax = true,
      description = "The arguments of 2F1(a, b; c; z).")
  private double[] arguments = {};

  @Option(
      names = "--table",
      order = 1,
      paramLabel = "FILE",
      description = "Read the columns a, b, c and z; print logAbs and sign as CSV.")
  private @Nullable Path tableFile;

  @Option(
      names = "--hyp2f1",
      order = 2,
      paramLabel = "NAME",
      description = "The evaluator. Default: tuned.")
  private @Nullable String chosen;

  @Option(
      names = "--compare",
      order = 3,
      description =
          "Try every evaluator: error against the table's logAbs, and speed. Without a table, on built-in reference values.")
  private boolean compare;

  @Mixin private final FormatOptions formatOptions = new FormatOptions();
  @Mixin private final ReportOptions report = new ReportOptions();

  @Override
  protected void run() throws IOException {
    if (arguments.length != (tableFile == null ? 4 : 0) && !usesReference()) {
      throw new InvalidInputException("give either the four numbers A B C Z, or --table FILE");
    }
    if (report.file != null && !compare) {
      throw new InvalidInputException("--report shows a comparison of evaluators; add --compare");
    }
    checkOutputs(tableFile == null ? List.of() : List.of(tableFile), report.file);
    String name = chosen == null ? Components.DEFAULT_EVALUATOR : chosen;
    Components components = nsvt().components();
    // An unknown name is refused before the table is read, and also where it would have no effect.
    components.get(HypergeometricEvaluator.class, name);
    if (compare) {
      compare(components);
    } else if (tableFile == null) {
      print(new HypergeometricValue(components, name, arguments));
    } else {
      HypergeometricValues values = new HypergeometricValues(components, name, table());
      if (values.isEmpty()) {
        warnAll(values.warnings());
        throw new InvalidInputException(
            "the evaluator " + name + " has a value for no row of " + tableFile);
      }
      print(values);
    }
  }

  private void compare(Components components) throws IOException {
    ArgumentTable table = table();
    if (chosen != null) {
      warn("--hyp2f1 has no effect with --compare, which tries every evaluator.");
    }
    EvaluatorComparison comparison = EvaluatorComparison.run(components, table);
    if (report.file != null) {
      report.write(this, Report.of(comparison).withSource(source()));
    }
    print(new EvaluatorsDescription(comparison));
  }

  private boolean usesReference() {
    return compare && tableFile == null && arguments.length == 0;
  }

  private String source() {
    if (tableFile == null) {
      return usesReference() ? ArgumentTable.REFERENCE_SOURCE : "The arguments of the command.";
    }
    return "The table " + tableFile + ".";
  }

  private ArgumentTable table() {
    if (tableFile == null) {
      return usesReference() ? ArgumentTable.reference() : ArgumentTable.of(arguments);
    }
    Table table =
        readTable(
            tableFile,
            List.of("a", "b", "c", "z"),
            compare ? List.of("logAbs", "sign") : List.of(),
            formatOptions.options());
    return ArgumentTable.of(table.names(), table::column);
  }
}
