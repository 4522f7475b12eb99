package org.nsvt.io.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.nsvt.Estimate;
import org.nsvt.io.internal.format.Text;
import org.nsvt.io.report.Plot.Shape;
import org.nsvt.io.report.Plot.Size;

/** Plots of one sample: histograms and the Q-Q plot. */
final class Distributions {
  private Distributions() {}

  /** Returns a quantile as R's default does, which is also what the tables use. */
  static double quantile(double[] values, double probability) {
    return new Percentile()
        .withEstimationType(Percentile.EstimationType.R_7)
        .evaluate(values, 100 * probability);
  }

  /** Returns the PIT histogram and the Q-Q plot of its normal scores. */
  static List<Plot> calibration(double[] pit) {
    return List.of(pitHistogram(pit), normalQuantiles(pit));
  }

  /** Returns a histogram of replicates. Those that would flatten it share a bar at each end. */
  static Plot bootstrap(Estimate estimate, double[] replicates) {
    double lower = quantile(replicates, 0.25);
    double upper = quantile(replicates, 0.75);
    double reach = 4 * (upper - lower);
    double[] shown =
        DoubleStream.concat(
                DoubleStream.of(estimate.value()),
                Arrays.stream(replicates)
                    .filter(value -> lower - reach <= value && value <= upper + reach))
            .toArray();
    Axis x = Axis.around(Math.min(estimate.value(), quantile(replicates, 0.1)), shown);
    int bins = bins(replicates.length);
    double[] counts = counts(replicates, x, bins);
    String description =
        "Histogram of "
            + replicates.length
            + " bootstrap estimates of "
            + estimate.name()
            + ", with quartiles "
            + Text.number(lower)
            + " and "
            + Text.number(upper)
            + ".";
    Axis labelled = x.ticked(x.ticks(), Size.SMALL.room).titled(x.log() ? "log scale" : "");
    Plot plot =
        new Plot(estimate.name(), description, Size.SMALL, labelled, heights(counts).wholeTicks());
    bars(plot, Ink.MID, counts).key("Replicates");
    double[] beyond =
        counts(
            Arrays.stream(replicates)
                .filter(value -> value < x.low() || value > x.high())
                .toArray(),
            x,
            bins);
    if (beyond[0] + beyond[bins - 1] > 0) {
      bars(plot, Ink.ORANGE, beyond).key("Beyond the axis");
    }
    return plot.upright(Shape.LINE, Ink.BLACK, estimate.value()).key("Estimate");
  }

  private static Plot pitHistogram(double[] pit) {
    Axis x = Axis.between(0, 1).titled("Forecast probability of a lower return");
    int bins = bins(pit.length);
    double[] density =
        Arrays.stream(counts(pit, x, bins)).map(count -> count * bins / pit.length).toArray();
    String description =
        "Histogram of the probability integral transform. Its bars range from "
            + Text.fixed(Arrays.stream(density).min().orElseThrow(), 2)
            + " to "
            + Text.fixed(Arrays.stream(density).max().orElseThrow(), 2)
            + ", and a right model has them near 1.";
    Plot plot =
        new Plot("PIT histogram", description, Size.HALF, x, heights(density).titled("density"));
    return bars(plot, Ink.MID, density).level(Shape.DASHES, Ink.BLACK, 1).key("A right model");
  }

  private static Plot normalQuantiles(double[] pit) {
    int n = pit.length;
    double[] observed = Arrays.stream(pit).sorted().map(Distributions::normalScore).toArray();
    double[] expected =
        IntStream.range(0, n).mapToDouble(k -> normalScore((k + 0.5) / n)).toArray();
    String description =
        "Q-Q plot of the normal scores, which range from "
            + Text.fixed(observed[0], 2)
            + " to "
            + Text.fixed(observed[n - 1], 2)
            + " where a right model reaches about ±"
            + Text.fixed(expected[n - 1], 2)
            + ".";
    Axis x = Axis.covering(expected).titled("Standard normal quantile");
    return new Plot(
            "Q-Q plot",
            description,
            Size.HALF,
            x,
            Axis.covering(observed, expected).titled("normal score"))
        .segment(Shape.DASHES, Ink.BLACK, x.low(), x.low(), x.high(), x.high())
        .points(Shape.DOTS, Ink.BLUE, expected, observed);
  }

  /** A probability that has rounded to 0 or 1 gets the score of the last one before 1. */
  private static double normalScore(double probability) {
    double tail = Math.max(Math.ulp(0.5), Math.min(probability, 1 - probability));
    return Math.copySign(Math.sqrt(2) * InverseErfc.value(2 * tail), probability - 0.5);
  }

  private static int bins(int values) {
    return Math.max(5, Math.min(20, (int) Math.sqrt(values)));
  }

  static double[] counts(double[] values, Axis axis, int bins) {
    double[] counts = new double[bins];
    for (double value : values) {
      counts[Math.max(0, Math.min(bins - 1, (int) (bins * axis.fraction(value))))]++;
    }
    return counts;
  }

  static Axis heights(double[] bars) {
    return Axis.between(0, 1.1 * Arrays.stream(bars).max().orElseThrow());
  }

  static Plot bars(Plot plot, Ink ink, double[] heights) {
    for (int k = 0; k < heights.length; k++) {
      plot.box(
          ink,
          plot.x.value((k + 0.04) / heights.length),
          plot.x.value((k + 0.96) / heights.length),
          0,
          heights[k]);
    }
    return plot;
  }
}
