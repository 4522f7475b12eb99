package org.nsvt.special;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.constraints.IntRange;
import org.nsvt.api.SignedLog;

@PropertyDefaults(tries = 1500)
class HypergeometricIdentitiesTest {
  /** Parameters lie on binary grids, so that c − a and the like are exact. */
  @Provide
  Arbitrary<GaussArguments> calls() {
    Arbitrary<Double> parameter = Arbitraries.oneOf(grid(-15, 30, 2), grid(-15, 30, 1 << 20));
    Arbitrary<Double> lower = parameter.filter(c -> c > 0 || c != Math.rint(c));
    Arbitrary<Double> z =
        Arbitraries.oneOf(grid(-5, 1, 1 << 20), grid(1, 20, 64).map(k -> 1 - Math.pow(2, -k)));
    return Combinators.combine(parameter, parameter, lower, z.filter(x -> x < 1))
        .as(GaussArguments::new);
  }

  private static Arbitrary<Double> grid(int from, int to, int steps) {
    return Arbitraries.integers()
        .between(from * steps, to * steps)
        .withDistribution(RandomDistribution.uniform())
        .map(k -> (double) k / steps);
  }

  @Property(seed = "1")
  void isSymmetricInAAndB(@ForAll("calls") GaussArguments f) {
    assertEqual(f, 0, Hypergeometric.log2F1(f.b(), f.a(), f.c(), f.z()));
  }

  @Property(seed = "2")
  void obeysEulersTransformation(@ForAll("calls") GaussArguments f) {
    SignedLog euler = Hypergeometric.log2F1(f.c() - f.a(), f.c() - f.b(), f.c(), f.z());
    assertEqual(f, (f.c() - f.a() - f.b()) * Math.log1p(-f.z()), euler);
  }

  @Property(seed = "3")
  void obeysPfaffsTransformation(
      @ForAll("calls") GaussArguments f, @ForAll @IntRange(min = -30, max = 30) int k) {
    // Both z and z/(z−1) are exact when 1 − z is a power of two.
    GaussArguments left = new GaussArguments(f.a(), f.b(), f.c(), 1 - Math.scalb(1.0, k));
    SignedLog pfaff = Hypergeometric.log2F1(f.a(), f.c() - f.b(), f.c(), 1 - Math.scalb(1.0, -k));
    assertEqual(left, -f.a() * k * Math.log(2), pfaff);
  }

  /** DLMF 15.5.11. */
  @Property(seed = "4")
  void obeysTheContiguousRelationInA(@ForAll("calls") GaussArguments f) {
    double a = f.a();
    double[] coefficients = {f.c() - a, 2 * a - f.c() + (f.b() - a) * f.z(), a * (f.z() - 1)};
    double sum = 0;
    double tolerance = 0;
    for (int i = 0; i < 3; i++) {
      double value = Hypergeometric.value2F1(a + i - 1, f.b(), f.c(), f.z());
      sum += coefficients[i] * value;
      tolerance += 1e-11 * Math.abs(coefficients[i] * value);
    }
    // Beyond the range of a double, the tables take over.
    Assume.that(Double.isFinite(tolerance));
    assertThat(Math.abs(sum)).isLessThanOrEqualTo(tolerance);
  }

  private static void assertEqual(GaussArguments f, double logFactor, SignedLog right) {
    SignedLog left = Hypergeometric.log2F1(f.a(), f.b(), f.c(), f.z());
    assertThat(right.sign()).isEqualTo(left.sign());
    if (left.sign() != 0) {
      double scale = Math.max(1, Math.abs(left.logAbs()) + Math.abs(logFactor));
      assertThat(right.logAbs() + logFactor).isCloseTo(left.logAbs(), within(1e-13 * scale));
    }
  }
}
