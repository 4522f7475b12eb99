package org.nsvt.io.internal.results;

import com.google.inject.name.Named;
import java.util.List;
import org.nsvt.api.Series;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.format.Columns;
import org.nsvt.io.internal.format.Listing;
import org.nsvt.multivariate.JointModel;
import org.nsvt.multivariate.internal.Panel;
import org.nsvt.studies.rolling.ReturnTable;

/** Several simulated series and their regressors, as a table that {@code fit} reads back. */
public record JointSimulationDescription(JointModel model, ReturnTable drawn, long seed)
    implements Description {
  @Override
  public Json json() {
    return JointParts.json(model)
        .put("values", model.values())
        .put("seed", seed)
        .put("rows", rows().objects());
  }

  @Override
  public List<Named> tables() {
    return List.of(new Named("rows", this::rows));
  }

  private Listing<Integer> rows() {
    Panel panel = Panel.of(drawn, drawn.responses());
    Columns<Integer> columns = new Columns<>();
    for (int i = 0; i < panel.width(); i++) {
      columns.add(panel.names().get(i), panel.series().get(i)::response);
    }
    Series first = panel.series().get(0);
    List<String> regressors = first.regressorNames();
    regressors.forEach(
        name -> columns.add(name, Listing.at(first.regressor(regressors.indexOf(name)))));
    first.varianceRegressorNames().stream()
        .filter(name -> !regressors.contains(name))
        .forEach(name -> columns.add(name, Listing.at(first.varianceRegressor(name))));
    return Listing.indexed(columns, drawn.size());
  }
}
