package org.nsvt.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.nsvt.Comparison;
import org.nsvt.Nsvt;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;
import org.nsvt.cli.internal.Subcommand;
import org.nsvt.cli.internal.options.DataOptions;
import org.nsvt.cli.internal.options.MeanOptions;
import org.nsvt.cli.internal.options.ModelOptions;
import org.nsvt.cli.internal.options.ModelWords;
import org.nsvt.cli.internal.options.RunnerOptions;
import org.nsvt.io.Dataset;
import org.nsvt.io.internal.results.ComparisonDescription;
import org.nsvt.io.internal.results.Source;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nsvt compare}. */
@Command(
    description = "Fit models by exact likelihood, and rank them by AIC and BIC.",
    footer = {
      "%nExamples:",
      "  nsvt compare examples/eur-usd.csv",
      "  nsvt compare examples/euro-rates.csv --y JPY --ar 1 --json",
      "  nsvt compare examples/eur-usd.csv --model log-normal,t --model regimes,t"
    })
final class CompareCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "Prices or returns, as for fit.")
  private Path file = STANDARD_INPUT;

  @Option(
      names = "--model",
      order = 1,
      paramLabel = "WORD,...",
      description =
          "One model; may be repeated. A latent process, then any of a noise law, leverage, linear, copula, an observation law, variance=COLUMN, ar=P, no-intercept. Default: each process with each noise law.")
  private List<String> models = new ArrayList<>();

  @Mixin private final DataOptions dataOptions = new DataOptions();
  @Mixin private final MeanOptions meanOptions = new MeanOptions();
  @Mixin private final RunnerOptions runnerOptions = new RunnerOptions();

  @Override
  protected void run() throws IOException {
    Nsvt nsvt = runnerOptions.applyTo(nsvt());
    ModelSpec common = meanOptions.spec().withVarianceRegressors(dataOptions.varianceRegressors);
    List<ModelSpec> specs =
        models.stream()
            .map(words -> forMeasure(ModelWords.parse("--model", words, common, nsvt.components())))
            .toList();
    List<String> columns =
        Stream.concat(Stream.of(common), specs.stream())
            .flatMap(spec -> spec.varianceRegressors().stream())
            .distinct()
            .toList();
    Dataset data = read(file, dataOptions.options().withVarianceRegressors(columns));
    Series series = data.series();
    UnaryOperator<String> asSpelled =
        name -> series.varianceRegressorNames().get(columns.indexOf(name));
    Comparison comparison =
        specs.isEmpty()
            ? nsvt.estimator().spec(forMeasure(meanOptions.spec())).compare(series)
            : nsvt.estimator()
                .compare(
                    series,
                    specs.stream()
                        .map(spec ->
                            spec.withVarianceRegressors(
                                spec.varianceRegressors().stream().map(asSpelled).toList()))
                        .toList());
    warnAll(comparison.warnings());
    List<Comparison.Row> rows = comparison.rows();
    if (rows.isEmpty()) {
      throw new InvalidInputException("no model could be fitted to " + data.summary().file());
    }
    requireConverged(rows.stream().allMatch(Comparison.Row::converged));
    print(new ComparisonDescription(comparison, Source.of(data)));
  }

  /** With a measure every model must read it, or the likelihoods would be of different data. */
  private ModelSpec forMeasure(ModelSpec spec) {
    return ModelOptions.forMeasure(nsvt(), spec, dataOptions.hasMeasure());
  }
}
