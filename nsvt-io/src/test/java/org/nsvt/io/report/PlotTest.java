package org.nsvt.io.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.io.internal.format.Text;
import org.nsvt.io.report.Plot.Shape;
import org.nsvt.io.report.Plot.Size;

class PlotTest {
  /** The page places its labels by the axes alone, so the picture must agree with them. */
  @Test
  void marksLandWhereTheAxesSay() throws IOException {
    Axis y = new Axis(1, 10_000, true, List.of(), "");
    Plot plot = new Plot("", "", Size.HALF, Axis.between(-10, 10), y).box(Ink.RED, -5, 8, 10, 1000);
    // The picture is 840 by 480, so the box runs from 210 to 756 across and 120 to 360 down.
    assertThat(bounds(plot, Ink.RED))
        .usingComparatorWithPrecision(1.0)
        .containsExactly(210, 755, 120, 359);
  }

  @Test
  void aGapInABandIsLeftOpen() throws IOException {
    double gap = Double.NaN;
    Plot plot =
        new Plot("", "", Size.HALF, Axis.between(0, 4), Axis.between(0, 4))
            .band(
                Ink.RED,
                new double[] {0, 1, 2, 3, 4},
                new double[] {1, 1, gap, 1, 1},
                new double[] {3, 3, gap, 3, 3});
    BufferedImage image = image(plot);
    assertThat(IntStream.of(100, 420, 740).map(x -> image.getRGB(x, 200)))
        .containsExactly(Ink.RED.argb, -1, Ink.RED.argb);
  }

  @Test
  void aLineOfOnePointShows() throws IOException {
    Plot plot =
        new Plot("", "", Size.HALF, Axis.between(0, 4), Axis.between(0, 4))
            .line(Shape.LINE, Ink.RED, new double[] {1}, new double[] {3});
    assertThat(image(plot).getRGB(210, 120)).isEqualTo(Ink.RED.argb);
  }

  @Test
  void aMillionPointsAreThinnedToTheirExtremes() {
    double[] x = IntStream.range(0, 1_000_000).asDoubleStream().toArray();
    double[] y = new Random(1).doubles(x.length).toArray();
    y[123_457] = 50;
    y[123_458] = -40;
    y[999_999] = 30;
    assertThat(Thinning.extremes(y, 1800))
        .hasSizeLessThanOrEqualTo(3600)
        .isSorted()
        .contains(123_457, 123_458, 999_999);
    assertThat(Thinning.outline(x, y, y, 1800)[1])
        .hasSizeLessThanOrEqualTo(3601)
        .contains(50, -40, 30);
    Plot plot =
        new Plot("", "", Size.HALF, Axis.covering(x), Axis.between(-50, 60))
            .points(Shape.DOTS, Ink.RED, x, y);
    assertThat(plot.marks.get(plot.marks.size() - 1).y())
        .hasSizeLessThan(2000)
        .contains(100.0 / 110, 10.0 / 110);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 40, 80})
  void estimatesAtTheEdgeDoNotFlattenABoxplot(int atEdge) {
    double[] small =
        IntStream.range(0, 100).mapToDouble(k -> k < atEdge ? 1e6 : 3 + 0.1 * k).toArray();
    Boxplots boxes = new Boxplots(List.of("100", "1000"), List.of("cl"));
    boxes.add("100", "cl", small);
    boxes.add("1000", "cl", new double[] {6, 7, 8, 9, 11});
    Plot plot = boxes.plot("nu", Size.SMALL, "n", Axis.around(8, boxes.extent().toArray()));
    assertThat(plot.y.fraction(11) - plot.y.fraction(6)).isGreaterThan(0.1);
    assertThat(plot.keys).extracting(Plot.Key::name).contains("Values beyond the axis");
  }

  @Property(tries = 300, seed = "1")
  void anAxisHoldsItsValuesAndHasDistinctLabels(
      @ForAll @IntRange(min = -200, max = 200) int power,
      @ForAll @IntRange(min = -18, max = 8) int spread,
      @ForAll @IntRange(min = 100, max = 999) int digits) {
    double low = digits * Math.pow(10, power);
    double[] values = {low, low * (1 + Math.pow(10, spread)), Double.NaN, Double.POSITIVE_INFINITY};
    for (Axis axis : List.of(Axis.covering(values), Axis.logarithmic(values))) {
      assertThat(axis.fraction(values[0])).isBetween(0.0, 1.0);
      assertThat(axis.fraction(values[1])).isBetween(0.0, 1.0);
      assertThat(axis.ticks())
          .hasSizeBetween(2, 8)
          .extracting(Axis.Tick::label)
          .doesNotHaveDuplicates();
      axis.ticks()
          .forEach(tick ->
              assertThat(Double.parseDouble(tick.label().replace('−', '-')))
                  .isEqualTo(tick.value()));
    }
  }

  @Test
  void timesAreLabelledInTheCoarsestUnitThatChangesEnough() {
    LocalDateTime open = LocalDateTime.of(2019, 6, 3, 9, 30);
    Axis minutes =
        Timeline.of(IntStream.range(0, 200).mapToObj(open::plusMinutes).toList()).axis(72);
    assertThat(minutes.ticks())
        .containsExactly(
            new Axis.Tick(31, "06-03 10:00"),
            new Axis.Tick(91, "06-03 11:00"),
            new Axis.Tick(151, "06-03 12:00"));
    assertThat(
            Timeline.of(IntStream.range(0, 40).mapToObj(open::plusMonths).toList())
                .axis(72)
                .ticks())
        .containsExactly(
            new Axis.Tick(8, "2020"), new Axis.Tick(20, "2021"), new Axis.Tick(32, "2022"));
    assertThat(Timeline.of(List.of(open)).axis(72).ticks())
        .containsExactly(new Axis.Tick(1, "2019-06-03"));
  }

  @ParameterizedTest
  @CsvSource({
    "0,0",
    "0.9999991,0.9999991",
    "-1.23456e-7,−1.235e−7",
    "1234567,1235000",
    "0.999999999996,0.999999999996",
    "0.5,0.5",
    "NaN,–"
  })
  void numbersAreShortAndNeverRoundAPersistenceToOne(double value, String text) {
    assertThat(Text.number(value)).isEqualTo(text);
  }

  private static BufferedImage image(Plot plot) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(Painter.png(plot)));
  }

  /** Returns the first and last column, and then row, that has this ink. */
  private static double[] bounds(Plot plot, Ink ink) throws IOException {
    BufferedImage image = image(plot);
    int width = image.getWidth();
    int[] inked =
        IntStream.range(0, width * image.getHeight())
            .filter(k -> image.getRGB(k % width, k / width) == ink.argb)
            .toArray();
    int last = inked[inked.length - 1];
    return IntStream.of(inked[0] % width, last % width, inked[0] / width, last / width)
        .asDoubleStream()
        .toArray();
  }
}
