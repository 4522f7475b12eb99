package org.nsvt.internal.sampler;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.nsvt.api.RandomStream;
import org.nsvt.api.Sampler;

/**
 * Rounds of importance sampling, each from a mixture fitted to those before it. Every point is
 * weighted against the average of all the rounds' mixtures, so that none is wasted.
 */
final class MixtureWarmUp {
  /** The share of wide, heavy-tailed members, which keep target/proposal bounded in the tails. */
  private static final double DEFENCE = 0.08;

  private static final double DEFENCE_DF = 4;

  /**
   * The mixture is fitted to a power of the target below 1, which is nearer 1 in more dimensions.
   * It then finds the thin tails where a chain would stick, and the tilt takes the excess back.
   */
  private static final double FLATTENING = 3.2;

  /** One point in this many is kept from the tilt's regression, to judge it by. */
  private static final int HELD_OUT = 4;

  private final Sampler.Target target;
  private final RandomStream random;
  private final int batch;
  private final StudentMixture peaks;
  private StudentMixture fitted;
  private StudentMixture next;
  private StudentMixture average;
  private double[][] points = new double[0][];
  private double[] heights = new double[0];
  private double[] logSource = new double[0];
  private double logMass;

  /** A proposal, with the share of its draws that would be effective in importance sampling. */
  record Candidate(TiltedMixture proposal, double efficiency) {}

  MixtureWarmUp(Sampler.Target target, RandomStream random) {
    int dimension = target.dimension();
    this.target = target;
    this.random = random;
    this.batch = Math.max(400, Math.min(3_000, 25 * MixtureFit.numbersPerMember(dimension)));
    this.peaks = StudentMixture.around(target.peaks());
    this.fitted = peaks;
    this.next = peaks.widened(1 + 0.5 / dimension, 3.0 + dimension);
    this.average = next;
  }

  /** Draws and weighs one more batch, and refits the mixture. */
  void round() {
    int before = points.length;
    points = Arrays.copyOf(points, before + batch);
    heights = Arrays.copyOf(heights, points.length);
    for (int i = before; i < points.length; i++) {
      points[i] = next.draw(random);
    }
    double[] values = target.logDensities(Arrays.copyOfRange(points, before, points.length));
    System.arraycopy(values, 0, heights, before, batch);
    average = before == 0 ? next : average.with((double) batch / points.length, next);
    logSource = Arrays.stream(points).mapToDouble(average::logDensity).toArray();
    double[] logWeights = new double[points.length];
    double power = 1 / (1 + FLATTENING / (target.dimension() + 1));
    double[] flattened = Arrays.stream(heights).map(height -> power * height).toArray();
    Arrays.setAll(logWeights, i -> flattened[i] - logSource[i]);
    if (Double.isFinite(StatUtils.max(logWeights))) {
      fitted = new MixtureFit(points, flattened, logWeights).improve(fitted, random);
    }
    double width = 1 + Math.min(0.5, 3.0 / target.dimension());
    next = fitted.with(DEFENCE, fitted.with(0.2, peaks).widened(width, DEFENCE_DF));
  }

  /** Returns the latest mixture, tilted if that does better on points that the tilt never saw. */
  Candidate best() {
    double top =
        IntStream.range(0, points.length)
            .mapToDouble(i -> heights[i] - logSource[i])
            .max()
            .orElseThrow();
    logMass =
        top
            + Math.log(
                IntStream.range(0, points.length)
                        .mapToDouble(i -> Math.exp(heights[i] - logSource[i] - top))
                        .sum()
                    / points.length);
    double[] logTarget = Arrays.stream(heights).map(height -> height - logMass).toArray();
    int[] seen = IntStream.range(0, points.length).filter(i -> i % HELD_OUT != 0).toArray();
    Candidate plain = judged(TiltedMixture.plain(next, target.dimension()), logTarget);
    Optional<TiltedMixture> tilted = TiltedMixture.fit(next, pointsAt(seen), at(logTarget, seen));
    return tilted
        .map(proposal -> judged(proposal, logTarget))
        .filter(candidate -> candidate.efficiency > plain.efficiency)
        .orElse(plain);
  }

  /** Returns the log of the target's integral, as {@link #best} last estimated it. */
  double logMass() {
    return logMass;
  }

  private Candidate judged(TiltedMixture proposal, double[] logTarget) {
    int[] unseen = IntStream.range(0, points.length).filter(i -> i % HELD_OUT == 0).toArray();
    return new Candidate(
        proposal,
        proposal.efficiency(pointsAt(unseen), at(logTarget, unseen), at(logSource, unseen)));
  }

  private double[][] pointsAt(int[] indices) {
    return IntStream.of(indices).mapToObj(i -> points[i]).toArray(double[][]::new);
  }

  private static double[] at(double[] values, int[] indices) {
    return IntStream.of(indices).mapToDouble(i -> values[i]).toArray();
  }
}
