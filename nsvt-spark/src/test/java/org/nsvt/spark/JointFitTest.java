package org.nsvt.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.nsvt.Nsvt;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.ModelSpec;
import org.nsvt.multivariate.JointFitter;
import org.nsvt.multivariate.JointModel;
import org.nsvt.studies.rolling.ReturnTable;

class JointFitTest {
  private static final Nsvt THREADS = Nsvt.create().withThreads(2);
  private static final JointFitter ON_SPARK = JointFitter.of(THREADS.withRunner("spark"), "copula");

  private static ReturnTable data(int rows) {
    Map<String, Double> values = Map.of("nu", 6.0, "rho", 0.8, "scale", 1e-4, "correlation", 0.5);
    return JointModel.of(THREADS, "common", ModelSpec.DEFAULT, List.of("A", "B"), List.of(), values)
        .simulate(rows, 1);
  }

  @Test
  void aCopulaHasTheBitsOfThreads() {
    assertThat(ON_SPARK.fit(data(200)).model().values())
        .isEqualTo(JointFitter.of(THREADS, "copula").fit(data(200)).model().values());
  }

  @Test
  void aRefusalOnAnExecutorNamesItsSeries() {
    assertThatThrownBy(() -> ON_SPARK.fit(data(12)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(": too few observations")
        .hasMessageMatching("[AB]: .*");
  }
}
