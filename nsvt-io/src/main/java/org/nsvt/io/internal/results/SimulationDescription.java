package org.nsvt.io.internal.results;

import com.google.inject.name.Named;
import java.util.ArrayList;
import java.util.List;
import org.nsvt.Simulation;
import org.nsvt.SvModel;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Series;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.format.Columns;
import org.nsvt.io.internal.format.Listing;
import org.nsvt.io.internal.models.RegressorValues;

/** A simulated series, as a table that {@code fit} reads back. */
public record SimulationDescription(
    SvModel model, Simulation simulation, long seed, String measureName) implements Description {
  /** The column of a measure, unless it is given another name. */
  public static final String MEASURE = "measure";

  private static final String RESPONSE = "y";
  private static final String VOLATILITY = "trueStdDev";

  /** Describes a series whose measure, if it has one, goes by the usual name. */
  public SimulationDescription(SvModel model, Simulation simulation, long seed) {
    this(model, simulation, seed, MEASURE);
  }

  /** Refuses a regressor or measure that has the name of another of the table's columns. */
  public static void checkNames(SvModel model, String measureName) {
    List<String> own = new ArrayList<>(List.of(RESPONSE, VOLATILITY));
    if (model.parts().usesMeasure()) {
      requireNew(measureName, "measure", own);
      own.add(measureName);
    }
    RegressorValues.names(model).forEach(name -> requireNew(name, "regressor", own));
  }

  private static void requireNew(String name, String noun, List<String> own) {
    if (own.stream().anyMatch(name::equalsIgnoreCase)) {
      throw new InvalidInputException(
          "the output has its own columns " + String.join(" and ", own) + "; rename the " + noun);
    }
  }

  @Override
  public Json json() {
    return new Json()
        .put("model", Parts.model(model))
        .put("values", model.values())
        .put("seed", seed)
        .put("rows", rows().objects());
  }

  @Override
  public List<Named> tables() {
    return List.of(new Named("rows", this::rows));
  }

  private Listing<Integer> rows() {
    checkNames(model, measureName);
    Series series = simulation.series();
    // With regressors the series fills a template, whose first rows only start the lags.
    int first = RegressorValues.names(model).isEmpty() ? 0 : model.spec().ar();
    Columns<Integer> columns = new Columns<Integer>().add(RESPONSE, series::response);
    for (int j = 0; j < series.regressorNames().size(); j++) {
      columns.add(series.regressorNames().get(j), Listing.at(series.regressor(j)));
    }
    for (String name : series.varianceRegressorNames()) {
      if (!series.regressorNames().contains(name)) {
        columns.add(name, Listing.at(series.varianceRegressor(name)));
      }
    }
    columns.add(VOLATILITY, Listing.at(simulation.volatility()));
    series.measure().ifPresent(values -> columns.add(measureName, Listing.at(values)));
    return Listing.indexed(columns, series.size()).where(row -> row >= first);
  }
}
