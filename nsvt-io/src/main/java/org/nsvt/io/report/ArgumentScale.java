package org.nsvt.io.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.nsvt.io.report.Axis.Tick;

/**
 * An argument of ₂F₁ along an axis. Where its values span many orders of magnitude, the scale is
 * squeezed towards the ends, so that the ordinary range in the middle stays readable.
 *
 * @param positions of each row, on the axis
 */
record ArgumentScale(String name, double[] positions, Axis axis) {
  /** Values up to this size suit a linear scale. */
  private static final double MODERATE = 100;

  /** The position of z ≥ 1: just beyond that of the last double below 1. */
  private static final double BEYOND_ONE = 4;

  /** In order of precedence, where their labels would collide. */
  private static final List<Tick> PARAMETER_TICKS =
      List.of(
          new Tick(0, "0"),
          new Tick(100, "100"),
          new Tick(-100, "-100"),
          new Tick(1e5, "1e5"),
          new Tick(-1e5, "-1e5"),
          new Tick(10, "10"),
          new Tick(-10, "-10"),
          new Tick(1e3, "1e3"),
          new Tick(-1e3, "-1e3"),
          new Tick(1e10, "1e10"),
          new Tick(-1e10, "-1e10"));

  private static final List<Tick> Z_TICKS =
      List.of(
          new Tick(0, "0"),
          new Tick(1, "≥1"),
          new Tick(0.99, "0.99"),
          new Tick(-1e9, "-1e9"),
          new Tick(-10, "-10"),
          new Tick(1 - 1e-9, "1-1e-9"),
          new Tick(0.9, "0.9"),
          new Tick(-1e3, "-1e3"),
          new Tick(-1, "-1"),
          new Tick(0.9999, "0.9999"),
          new Tick(0.999999, "0.999999"),
          new Tick(-1e6, "-1e6"));

  static ArgumentScale ofParameter(String name, double[] values, int room) {
    boolean wide = Arrays.stream(values).anyMatch(value -> Math.abs(value) > MODERATE);
    return wide
        ? squeezed(name, values, ArgumentScale::asinh, PARAMETER_TICKS, room)
        : linear(name, values, room);
  }

  /** Squeezes log(1 − z), as the difficulty of ₂F₁ follows that. */
  static ArgumentScale ofZ(double[] values, int room) {
    boolean wide = Arrays.stream(values).anyMatch(z -> z < -MODERATE || (z > 0.999 && z < 1));
    return wide
        ? squeezed("z", values, z -> z >= 1 ? BEYOND_ONE : asinh(-Math.log10(1 - z)), Z_TICKS, room)
        : linear("z", values, room);
  }

  private static ArgumentScale linear(String name, double[] values, int room) {
    Axis axis = Axis.covering(values);
    return new ArgumentScale(name, values, axis.ticked(axis.ticks(), room).titled(name));
  }

  private static ArgumentScale squeezed(
      String name, double[] values, DoubleUnaryOperator position, List<Tick> candidates, int room) {
    double[] positions = Arrays.stream(values).map(position).toArray();
    Axis axis = Axis.covering(positions);
    List<Tick> kept = new ArrayList<>();
    for (Tick candidate : candidates) {
      Tick tick = new Tick(position.applyAsDouble(candidate.value()), candidate.label());
      boolean inside = tick.value() >= axis.low() && tick.value() <= axis.high();
      if (inside && kept.stream().noneMatch(other -> collide(axis, room, tick, other))) {
        kept.add(tick);
      }
    }
    kept.sort(Comparator.comparingDouble(Tick::value));
    return kept.size() < 2
        ? linear(name, values, room)
        : new ArgumentScale(
            name,
            positions,
            new Axis(axis.low(), axis.high(), false, kept, name + ", ends squeezed"));
  }

  private static boolean collide(Axis axis, int room, Tick one, Tick other) {
    double gap = room * Math.abs(axis.fraction(one.value()) - axis.fraction(other.value()));
    return gap < (one.label().length() + other.label().length()) / 2.0 + 1;
  }

  private static double asinh(double x) {
    return Math.copySign(Math.log(Math.abs(x) + Math.hypot(x, 1)), x);
  }
}
