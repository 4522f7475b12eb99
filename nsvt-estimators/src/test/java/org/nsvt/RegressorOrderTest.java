package org.nsvt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nsvt.Fixtures.NSVT;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.ModelSpec;

class RegressorOrderTest {
  private static final ModelSpec SPEC = ModelSpec.DEFAULT.withIntercept(false);
  private static final List<String> SORTED = List.of("gold", "market", "oil", "size", "value");

  private static final Map<String, Double> VALUES =
      Map.of(
          "sigma2", 1.0, "nu", 5.0, "rho", 0.9, "value", 1.0, "oil", 2.0, "market", 3.0, "size",
          4.0, "gold", 5.0);

  @Test
  void anUnknownNameIsNotTakenForARegressor() {
    assertThatThrownBy(
            () -> NSVT.model(SPEC, Map.of("sigma2", 1.0, "nu", 5.0, "rho", 0.9, "leverge", -0.5)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("nothing is named leverge;");
  }

  @Test
  void aStatedOrderHoldsAndNamesNeedNone() {
    SvModel model = NSVT.model(SPEC, VALUES, List.of("value", "oil", "market", "size", "gold"));
    Map<String, Double> today =
        Map.of("value", 1.0, "oil", 0.1, "market", 0.01, "size", 0.0, "gold", -1.0, "unused", 9.0);
    double[] inOrder = {1, 0.1, 0.01, 0, -1};
    OnlineFilter filter = model.online();
    assertThat(filter.predict(today).mean()).isEqualTo(1 + 2 * 0.1 + 3 * 0.01 - 5);
    assertThat(filter.update(-3, today)).isEqualTo(model.online().update(-3, inOrder));
    assertThatThrownBy(() -> filter.update(0, Map.of("value", 1.0)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessage("the model needs the regressor oil, but the data have value");
  }

  @Test
  void aStatedOrderMustNameEachRegressorOnce() {
    assertThatThrownBy(() -> NSVT.model(SPEC, VALUES, SORTED.subList(1, 5)))
        .hasMessageStartingWith("nothing is named gold;");
    assertThatThrownBy(() -> NSVT.model(SPEC, VALUES, List.of("tin")))
        .hasMessageStartingWith("no value for tin;");
    assertThatThrownBy(() -> NSVT.model(SPEC, VALUES, List.of("oil", "oil")))
        .hasMessageContaining("oil is given twice");
  }
}
