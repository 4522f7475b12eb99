package org.nsvt.io.internal.results;

import com.google.inject.name.Named;
import java.util.List;
import org.nsvt.Filtered;
import org.nsvt.Forecast;
import org.nsvt.PosteriorModel;
import org.nsvt.SvModel;
import org.nsvt.api.Series;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.format.Text;

/**
 * A posterior applied to a series: the usual filter and forecast, and how its draws were weighted.
 */
public record PosteriorUse(PosteriorModel posterior, Series series, Source source) {
  private record Filtering(Description rows, Json weighting) implements Description {
    @Override
    public Json json() {
      return new Json().put("posterior", weighting).putAll(rows.json());
    }

    @Override
    public List<Named> tables() {
      return rows.tables();
    }

    @Override
    public List<String> warnings() {
      return rows.warnings();
    }

    @Override
    public List<String> jsonWarnings() {
      return rows.jsonWarnings();
    }
  }

  /** Describes its filter of the series. */
  public Description filter(Filtered filtered) {
    return new Filtering(new FilterDescription(model(), series, filtered, source), json());
  }

  /** Describes its forecast after the series. */
  public Description forecast(Forecast forecast) {
    return new ForecastDescription(
        "posterior of " + model().spec(),
        new Json().put("model", Parts.model(model())).put("posterior", json()),
        "\n" + weighting() + "\n",
        series.size(),
        forecast,
        source);
  }

  /** Says in a sentence what was mixed. */
  public String weighting() {
    int fresh = posterior.newObservations(series);
    return "This mixes "
        + posterior.draws().size()
        + " draws of the parameters, "
        + (fresh == 0
            ? "with equal weights: these data do not update them."
            : "reweighted by the last "
                + Text.count(fresh)
                + " of these observations, which came after the sampled ones.");
  }

  private Json json() {
    return new Json()
        .put("draws", posterior.draws().size())
        .put("observations", posterior.observations())
        .put("newObservations", posterior.newObservations(series));
  }

  private SvModel model() {
    return posterior.draws().get(0);
  }
}
