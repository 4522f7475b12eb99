package org.nsvt.io.internal.results;

import static org.nsvt.io.internal.format.Medium.JSON;

import java.util.Arrays;
import java.util.List;
import org.nsvt.FilteredPool;
import org.nsvt.Forecast;
import org.nsvt.SvModel;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.format.Columns;
import org.nsvt.io.internal.format.Format;
import org.nsvt.io.internal.format.Listing;

/** The volatility, PIT and weights of each observation under a pool. */
public record PoolDescription(FilteredPool pool, Source source) implements Description {
  /** The steps that a report of risk looks ahead, unless it is told otherwise. */
  public static final int REPORT_HORIZON = 20;

  /** Refuses a source that is not that of the series. */
  public PoolDescription {
    source = source.matching(pool.data().size());
  }

  /** Returns a row for each member, with its weight after the last observation. */
  public Listing<Integer> members() {
    List<SvModel> models = pool.pool().members();
    return Listing.indexed(
        new Columns<Integer>()
            .add("model", k -> Parts.model(models.get(k)))
            .only(JSON)
            .add("model", "Member", k -> models.get(k).spec().toString(), Format.WORDS)
            .notIn(JSON)
            .add("weight", "Weight", Listing.at(pool.lastWeights()), Format.SHARE),
        models.size());
  }

  /** Describes a forecast from the end of the series, with the volatility and weights there. */
  public ForecastDescription forecast(Forecast forecast) {
    double[] path = pool.filteredVolatility();
    int size = pool.data().size();
    Volatility volatility = Volatility.of(path[path.length - 1], size, source::label);
    return new ForecastDescription(
        title(),
        new Json().put("volatility", volatility.json()).put("members", members().objects()),
        "\n" + volatility.line() + "\n" + members().text(),
        size,
        forecast,
        source);
  }

  /** Returns the pool in a few words. */
  public String title() {
    int size = pool.pool().members().size();
    return "pool of " + size + (size == 1 ? " model" : " models");
  }

  @Override
  public Json json() {
    return new Json()
        .put("observations", pool.logDensities().length)
        .put("members", members().objects())
        .putAll(source.json())
        .put("rows", rows().objects());
  }

  @Override
  public List<Named> tables() {
    return List.of(new Named("rows", this::rows), new Named("members", this::members));
  }

  @Override
  public List<String> warnings() {
    return pool.warnings();
  }

  @Override
  public List<String> jsonWarnings() {
    return Arrays.stream(pool.predictedVariance()).anyMatch(Double::isInfinite)
        ? List.of("The predicted variance is infinite where a member's tails are too heavy.")
        : List.of();
  }

  private Listing<Integer> rows() {
    int first = pool.firstIndex();
    double[] means = pool.predictedMean();
    Columns<Integer> columns =
        new Columns<Integer>()
            .add("time", row -> source.label(first + row))
            .add("y", row -> pool.data().response(first + row))
            .add("mean", Listing.at(means))
            .add("residual", row -> pool.data().response(first + row) - means[row])
            .add("predictedVariance", Listing.at(pool.predictedVariance()))
            .add("filteredStdDev", Listing.at(pool.filteredVolatility()))
            .add("pit", Listing.at(pool.pit()))
            .add("logDensity", Listing.at(pool.logDensities()));
    for (int k = 0; k < pool.pool().members().size(); k++) {
      columns.add("weight." + (k + 1), Listing.at(pool.weights(k)));
    }
    return Listing.indexed(columns, means.length);
  }
}
