package org.nsvt;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.FiniteStateLaw;
import org.nsvt.api.LatentLaw;
import org.nsvt.core.internal.Laws;
import org.nsvt.core.internal.grid.StateLaw;

/** The columns that only some models have: regimes, jumps, and the two factors of a sum. */
final class StateDetails {
  /** More states than this would swamp a table. */
  private static final int MAX_STATES = 16;

  private record Column(String name, double[] values, ToDoubleFunction<StateLaw> value) {}

  private final List<Column> filtered = new ArrayList<>();
  private final List<Column> smoothed = new ArrayList<>();
  private final int size;

  StateDetails(Laws laws, int size) {
    this.size = size;
    LatentLaw second = laws.second();
    if (second != null) {
      add("Factor.1", (law, last) -> law.factor(0));
      add("Factor.2", (law, last) -> law.factor(1));
    }
    addStates(laws.first(), 0, "");
    addStates(second, 1, ".2");
    for (int k = 1; k < laws.observation().branches(); k++) {
      int branch = k;
      add(
          "Probability." + laws.observation().branchName(k),
          (law, last) -> law.branchProbability(branch, last));
    }
  }

  void filtered(int t, StateLaw law) {
    filtered.forEach(column -> column.values[t] = column.value.applyAsDouble(law));
  }

  void smoothed(int t, StateLaw law) {
    smoothed.forEach(column -> column.values[t] = column.value.applyAsDouble(law));
  }

  /** Mixes in another draw, given its share before each observation and after the last. */
  void blend(StateDetails draw, double[] shares) {
    for (int k = 0; k < filtered.size(); k++) {
      for (int t = 0; t < size; t++) {
        FilterMixture.blend(filtered.get(k).values, draw.filtered.get(k).values, t, shares[t + 1]);
        FilterMixture.blend(smoothed.get(k).values, draw.smoothed.get(k).values, t, shares[size]);
      }
    }
  }

  Map<String, double[]> byName() {
    Map<String, double[]> columns = new LinkedHashMap<>();
    Stream.concat(filtered.stream(), smoothed.stream())
        .forEach(column -> columns.put(column.name, column.values.clone()));
    return columns;
  }

  private void addStates(@Nullable LatentLaw law, int process, String suffix) {
    if (law instanceof FiniteStateLaw chain && chain.states() <= MAX_STATES) {
      for (int k = 0; k < chain.states(); k++) {
        int state = k;
        add(
            "Probability." + chain.stateName(k) + suffix,
            (states, last) -> states.probabilities(process)[state]);
      }
    }
  }

  /** Adds a filtered and a smoothed column, given a function of the law and of which it is. */
  private void add(String name, ToDoubleBiFunction<StateLaw, Boolean> value) {
    filtered.add(
        new Column("filtered" + name, new double[size], law -> value.applyAsDouble(law, false)));
    smoothed.add(
        new Column("smoothed" + name, new double[size], law -> value.applyAsDouble(law, true)));
  }
}
