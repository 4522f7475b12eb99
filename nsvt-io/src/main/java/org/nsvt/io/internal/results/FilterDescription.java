package org.nsvt.io.internal.results;

import com.google.inject.name.Named;
import java.util.List;
import java.util.Optional;
import org.nsvt.Filtered;
import org.nsvt.SvModel;
import org.nsvt.api.Series;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.format.Columns;
import org.nsvt.io.internal.format.Listing;

/** The volatility, residuals and PIT of each observation. */
public record FilterDescription(SvModel model, Series series, Filtered filtered, Source source)
    implements Description {
  /** Refuses a source that is not that of the series. */
  public FilterDescription {
    source = source.matching(series.size());
  }

  @Override
  public Json json() {
    return new Json()
        .put("observations", filtered.size())
        .put("logLikelihood", filtered.logLikelihood())
        .put("diagnostics", filtered.diagnostics().map(DiagnosticsTable::json))
        .put("model", Parts.model(model))
        .putAll(source.json())
        .put("rows", rows().objects());
  }

  @Override
  public List<Named> tables() {
    return List.of(new Named("rows", this::rows));
  }

  @Override
  public List<String> warnings() {
    return filtered.warnings();
  }

  @Override
  public List<String> jsonWarnings() {
    return filtered.diagnostics().isEmpty()
        ? List.of("There are too few observations for diagnostics.")
        : List.of();
  }

  private Listing<Integer> rows() {
    int first = filtered.firstIndex();
    Optional<double[]> standardised = filtered.standardisedResiduals();
    Columns<Integer> columns =
        new Columns<Integer>()
            .add("time", row -> source.label(first + row))
            .add("y", row -> series.response(first + row))
            .add("mean", Listing.at(filtered.means()))
            .add("residual", Listing.at(filtered.residuals()))
            .add("predictedVariance", Listing.at(filtered.predictedVariance()))
            .add("filteredStdDev", Listing.at(filtered.filteredVolatility()))
            .add("smoothedStdDev", Listing.at(filtered.smoothedVolatility()))
            .add("smoothedStdDevLower", Listing.at(filtered.smoothedLower()))
            .add("smoothedStdDevUpper", Listing.at(filtered.smoothedUpper()))
            .add("standardisedResidual", row -> standardised.map(values -> values[row]))
            .add("pit", Listing.at(filtered.pit()))
            .add("normalScore", Listing.at(filtered.normalScores()))
            .add("logDensity", Listing.at(filtered.logDensities()));
    filtered.details().forEach((name, values) -> columns.add(name, Listing.at(values)));
    return Listing.indexed(columns, filtered.size());
  }
}
