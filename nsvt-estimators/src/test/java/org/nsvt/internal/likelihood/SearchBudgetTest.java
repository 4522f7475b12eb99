package org.nsvt.internal.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nsvt.Fixtures.NSVT;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nsvt.api.Likelihood;
import org.nsvt.api.Model;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Series;

class SearchBudgetTest {
  @Test
  void aSearchOnHugeGridsEndsButItsResultCanBeEvaluated() {
    Likelihood likelihood =
        GridLikelihood.exact(Model.of(ModelSpec.DEFAULT, NSVT.components()), Series.of(1, -2));
    double[] nearUnitRoot = {1, 5, 1 - 1e-6};
    SearchBudget.of(likelihood).renew(100_000);
    assertThatThrownBy(() ->
            SearchBudget.of(likelihood)
                .enforce(() ->
                    IntStream.range(0, 10_000)
                        .mapToDouble(_ -> likelihood.scores(nearUnitRoot)[0][0])
                        .sum()))
        .isInstanceOf(NumericalException.class)
        .hasMessageContaining("limit");
    assertThat(likelihood.scores(nearUnitRoot)[0][0]).isFinite();
  }
}
