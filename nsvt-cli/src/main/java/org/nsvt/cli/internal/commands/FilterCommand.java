package org.nsvt.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import org.nsvt.FilteredPool;
import org.nsvt.PosteriorModel;
import org.nsvt.SvModel;
import org.nsvt.api.Series;
import org.nsvt.io.Dataset;
import org.nsvt.io.internal.results.Description;
import org.nsvt.io.internal.results.FilterDescription;
import org.nsvt.io.internal.results.JointFilterDescription;
import org.nsvt.io.internal.results.PoolDescription;
import org.nsvt.io.internal.results.PosteriorUse;
import org.nsvt.io.internal.results.Source;
import org.nsvt.multivariate.JointModel;
import org.nsvt.studies.rolling.ReturnTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code nsvt filter}. */
@Command(
    description = {
      "Print volatility, residuals and PIT from a saved model, as CSV.",
      "A variance or standard deviation is that of one row's return, not annualised."
    },
    footer = {
      "%nExamples:",
      "  nsvt filter model.json examples/eur-usd.csv > volatility.csv",
      "  nsvt filter model.json examples/euro-rates.csv --y GBP --json"
    })
final class FilterCommand extends SavedModelCommand {
  @Parameters(index = "0", paramLabel = "MODEL.json", description = "A model from fit --save.")
  private Path modelFile = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description = "The fitted data, or newer or longer data; - for standard input.")
  private Path file = STANDARD_INPUT;

  @Override
  protected void run() throws IOException {
    applySaved(modelFile, file);
  }

  @Override
  void apply(SvModel model, Dataset data, Series series) throws IOException {
    show(new FilterDescription(model, series, model.filter(series), Source.of(data)), data);
  }

  @Override
  void apply(FilteredPool pool, Dataset data) throws IOException {
    show(new PoolDescription(pool, Source.of(data)), data);
  }

  @Override
  void apply(JointModel model, Dataset data, ReturnTable table) throws IOException {
    show(new JointFilterDescription(model, model.filter(table), Source.of(data)), data);
  }

  @Override
  void apply(PosteriorModel posterior, Dataset data, Series series) throws IOException {
    PosteriorUse use = new PosteriorUse(posterior, series, Source.of(data));
    show(use.filter(posterior.filter(series)), data);
    if (!json) {
      note(use.weighting());
    }
  }

  private void show(Description result, Dataset data) throws IOException {
    if (!json) {
      note(data.summary().text());
    }
    print(result);
  }
}
