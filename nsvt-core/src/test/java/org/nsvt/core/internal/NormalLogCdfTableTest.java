package org.nsvt.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;

class NormalLogCdfTableTest {
  @Property(seed = "1", tries = 3_000)
  void agreesWithThePlainFunctions(@ForAll @DoubleRange(min = -70, max = 12) @Scale(6) double x) {
    assertThat(NormalLogCdfTable.value(x)).isCloseTo(StandardNormal.logCdf(x), within(1e-11));
    assertThat(NormalLogCdfTable.slope(x)).isCloseTo(StandardNormal.logCdfSlope(x), within(1e-8));
  }

  @Test
  void servesTheLastValueBelowItsTop() {
    assertThat(NormalLogCdfTable.value(Math.nextDown(9.0))).isCloseTo(0, within(1e-15));
  }
}
