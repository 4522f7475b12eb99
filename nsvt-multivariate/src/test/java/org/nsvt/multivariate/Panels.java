package org.nsvt.multivariate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.nsvt.Estimate;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;
import org.nsvt.studies.rolling.Column;
import org.nsvt.studies.rolling.ReturnTable;

/** Models and data that the tests share. */
final class Panels {
  static final Nsvt NSVT = Nsvt.create().withThreads(1);
  static final ModelSpec LOG_NORMAL_T = ModelSpec.DEFAULT.withLatent("log-normal").withNoise("t");

  private Panels() {}

  static List<String> names(int count) {
    return IntStream.range(0, count).mapToObj(i -> "S" + i).toList();
  }

  /** Returns the paper's model with unequal scales, and correlations that fall with distance. */
  static JointModel common(int count, double nu, double rho) {
    Map<String, Double> values = new HashMap<>(Map.of("nu", nu, "rho", rho, "intercept", 1e-3));
    for (int i = 0; i < count; i++) {
      for (int j = i; j < count; j++) {
        values.put(
            "scale.S" + i + ".S" + j, 1e-4 * (1 + i % 3) * (1 + j % 3) * Math.pow(0.6, j - i));
      }
    }
    return JointModel.of(NSVT, "common", ModelSpec.DEFAULT, names(count), List.of(), values);
  }

  static JointModel copula(int count) {
    Map<String, Double> values =
        new HashMap<>(Map.of("dccA", 0.03, "dccB", 0.94, "copulaDf", 7.0, "correlation", 0.45));
    values.putAll(Map.of("sigma2", 1e-4, "rho", 0.95, "sigmaEta", 0.22, "df", 9.0));
    values.putAll(Map.of("sigma2.S1", 9e-4, "df.S1", 5.0, "intercept.S0", 1e-3));
    return JointModel.of(NSVT, "copula", LOG_NORMAL_T, names(count), List.of(), values);
  }

  static JointFitter fitter(String dependence, Fitter settings) {
    return JointFitter.of(NSVT, dependence).using(settings).sharingDynamics(false);
  }

  static Fitter holding(Fitter fitter, Map<String, Double> values) {
    Fitter held = fitter;
    for (Map.Entry<String, Double> value : values.entrySet()) {
      held = held.fix(value.getKey(), value.getValue());
    }
    return held;
  }

  static Series series(ReturnTable table, String name) {
    return table.series(name, table.window(0, 0, table.size()));
  }

  static Column column(ReturnTable table, String name) {
    return Column.returns(name, series(table, name).response());
  }

  static ReturnTable select(ReturnTable table, List<String> names) {
    return ReturnTable.of(names.stream().map(name -> column(table, name)).toList(), List.of());
  }

  static ReturnTable plus(ReturnTable table, String name, IntToDoubleFunction values) {
    List<Column> columns = new ArrayList<>();
    table.responses().forEach(one -> columns.add(column(table, one)));
    columns.add(
        Column.returns(name, IntStream.range(0, table.size()).mapToDouble(values).toArray()));
    return ReturnTable.of(columns, List.of());
  }

  /** Returns how many standard errors an estimate is from a value. */
  static double errorsFrom(JointFit fit, String name, double truth) {
    Estimate estimate = fit.estimate(name);
    return Math.abs(estimate.value() - truth) / estimate.stdError().orElseThrow();
  }
}
