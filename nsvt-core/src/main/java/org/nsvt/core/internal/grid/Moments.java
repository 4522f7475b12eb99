package org.nsvt.core.internal.grid;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.nsvt.api.LeveragedLaw;
import org.nsvt.api.ObservationLaw;
import org.nsvt.core.internal.Laws;
import org.nsvt.core.internal.simd.Run;
import org.nsvt.special.internal.ArrayMath;

/**
 * Turns a predicted law of the state into the law of a residual. A moment may rest on the tail
 * beyond the grid, and is then completed or declared infinite: it never depends on where the grid
 * happens to end.
 */
final class Moments {
  /** A variance at which an observation law has reached its final growth, over σ². */
  private static final double HUGE = 1e40;

  /** The probability of the far tail in which an explosive moment must have stopped growing. */
  private static final double FAR_TAIL = 1e-11;

  /** The tail that is left out of such a moment: as far as every filter follows it. */
  private static final double FURTHEST_TAIL = 1e-14;

  /** Smaller weights change no probability that a double can show beside 1e-9. */
  private static final double NEGLIGIBLE = 1e-25;

  /** The share of a moment that may come from there. */
  private static final double FAR_SHARE = 1e-5;

  /** exp(h/2) at each level. */
  final double[] roots;

  /** With linear leverage and power tails, E[exp(loading·ε)] is infinite. */
  final boolean explosive;

  private final Grid grid;
  private final Laws laws;
  private final Moment mean;
  private final Moment square;
  private final Moment scale;

  /** A function of the variance, with the tail factor of each axis for its rate of growth. */
  private record Moment(DoubleUnaryOperator function, double[] tailFactors) {}

  Moments(Grid grid, Laws laws) {
    this.grid = grid;
    this.laws = laws;
    this.roots = Arrays.stream(grid.levels).map(h -> Math.exp(h / 2)).toArray();
    this.explosive =
        laws.first() instanceof LeveragedLaw law
            && law.shockLoading() != 0
            && laws.noise()
                    .logDensity(Math.copySign(UnseenShockLaw.LARGEST_SHOCK, law.shockLoading()))
                > -100;
    this.mean = moment((shift, sd) -> shift);
    this.square = moment((shift, sd) -> shift * shift + sd * sd);
    this.scale = moment((shift, sd) -> sd);
  }

  Mixture mixture(StateLaw state, double offset) {
    ObservationLaw law = laws.observation();
    Atoms atoms = state.atoms();
    double sigma2 = laws.sigma2() * Math.exp(offset);
    int from = 0;
    int to = atoms.weights.length;
    while (atoms.weights[from] < NEGLIGIBLE) {
      from++;
    }
    for (double tail = atoms.weights[to - 1];
        tail < (explosive ? FURTHEST_TAIL : NEGLIGIBLE);
        tail += atoms.weights[to - 1]) {
      to--;
    }
    int count = to - from;
    double[] weights = new double[count * law.branches()];
    double[] shifts = new double[weights.length];
    double[] scales = new double[weights.length];
    double first = 0;
    double second = 0;
    for (int k = 0; k < weights.length; k++) {
      double variance = sigma2 * atoms.roots[from + k % count] * atoms.roots[from + k % count];
      weights[k] = atoms.weights[from + k % count] * law.probability(k / count, variance);
      shifts[k] = law.shift(k / count, variance);
      scales[k] = law.scale(k / count, variance);
      first += weights[k] * shifts[k];
      second += weights[k] * (shifts[k] * shifts[k] + scales[k] * scales[k]);
    }
    first += beyond(mean, state, sigma2);
    second += beyond(square, state, sigma2);
    return new Mixture(
        weights,
        shifts,
        scales,
        first,
        Double.isInfinite(second) ? second : second - first * first,
        beyond(scale, state, sigma2));
  }

  private Moment moment(DoubleBinaryOperator ofBranch) {
    ObservationLaw law = laws.observation();
    DoubleUnaryOperator function =
        variance -> {
          double sum = 0;
          for (int k = 0; k < law.branches(); k++) {
            sum +=
                law.probability(k, variance)
                    * ofBranch.applyAsDouble(law.shift(k, variance), law.scale(k, variance));
          }
          return sum;
        };
    double far = HUGE * laws.sigma2();
    double growth =
        Math.log(function.applyAsDouble(far * HUGE) / function.applyAsDouble(far)) / Math.log(HUGE);
    double power = growth > 1e-6 ? Math.rint(growth * 1e6) / 1e6 : 0;
    return new Moment(
        function,
        grid.axes().stream()
            .mapToDouble(axis -> power == 0 ? 1 : axis.tailFactor(power))
            .toArray());
  }

  /** Returns what the tails beyond the grid add to a moment. */
  private double beyond(Moment moment, StateLaw state, double sigma2) {
    double[] factors = moment.tailFactors;
    if (Double.isInfinite(ArrayMath.sum(factors, factors.length))
        || (explosive && stillGrows(moment, state.atoms(), sigma2))) {
      return Math.copySign(Double.POSITIVE_INFINITY, moment.function.applyAsDouble(HUGE * sigma2));
    }
    Masses law = state.masses;
    double sum = 0;
    for (int r = law.from; r < law.to; r++) {
      Run row = law.rows[r];
      boolean lastRow = factors.length > 1 && r == grid.rows - 1;
      for (int i = lastRow ? row.from : grid.first.size - 1;
          i < Math.min(row.to, grid.first.size);
          i++) {
        double factor = (i == grid.first.size - 1 ? factors[0] : 1) * (lastRow ? factors[1] : 1);
        double root = roots[grid.rowLevels[r] + i];
        sum += (factor - 1) * row.get(i) * moment.function.applyAsDouble(sigma2 * root * root);
      }
    }
    return sum * law.scale;
  }

  /** Says whether a moment has yet to level off where the probabilities are past all meaning. */
  private static boolean stillGrows(Moment moment, Atoms atoms, double sigma2) {
    double above = 0;
    double far = 0;
    double near = 0;
    for (int k = atoms.weights.length - 1; k >= 0; k--) {
      above += atoms.weights[k];
      double term =
          atoms.weights[k]
              * Math.abs(moment.function.applyAsDouble(sigma2 * atoms.roots[k] * atoms.roots[k]));
      far += above < FAR_TAIL && above >= FURTHEST_TAIL ? term : 0;
      near += above < FAR_TAIL ? 0 : term;
    }
    return far > FAR_SHARE * near;
  }
}
