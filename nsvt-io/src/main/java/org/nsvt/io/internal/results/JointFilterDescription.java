package org.nsvt.io.internal.results;

import com.google.inject.name.Named;
import java.util.List;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.format.Columns;
import org.nsvt.io.internal.format.Listing;
import org.nsvt.multivariate.JointFiltered;
import org.nsvt.multivariate.JointModel;
import org.nsvt.multivariate.internal.NamedValues;

/** The volatilities and correlations of each row of several series. */
public record JointFilterDescription(JointModel model, JointFiltered filtered, Source source)
    implements Description {
  /** Refuses a source that is not that of the series. */
  public JointFilterDescription {
    source = source.matching(filtered.firstIndex() + filtered.size());
  }

  @Override
  public Json json() {
    return new Json()
        .put("observations", filtered.size())
        .put("logLikelihood", filtered.logLikelihood())
        .putAll(JointParts.json(model))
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

  private Listing<Integer> rows() {
    List<String> series = filtered.series();
    Columns<Integer> columns =
        new Columns<Integer>()
            .add("time", row -> source.label(filtered.firstIndex() + row))
            .add("logDensity", Listing.at(filtered.logDensities()))
            .add("meanCorrelation", Listing.at(filtered.meanCorrelation()));
    for (String name : series) {
      columns
          .add(
              NamedValues.ownName("predictedVariance", name),
              Listing.at(filtered.predictedVariance(name)))
          .add(
              NamedValues.ownName("filteredStdDev", name),
              Listing.at(filtered.filteredVolatility(name)));
    }
    for (int i = 0; series.size() <= JointFiltered.MOST_CORRELATED && i < series.size(); i++) {
      for (String other : series.subList(i + 1, series.size())) {
        columns.add(
            NamedValues.entryName("correlation", series.get(i), other),
            Listing.at(filtered.correlation(series.get(i), other)));
      }
    }
    return Listing.indexed(columns, filtered.size());
  }
}
