package org.nsvt.io.report;

import java.awt.AWTError;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Circle;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Draws a plot's marks with XChart. Labels and legends are text of the page, so they stay legible
 * on a phone and the JVM needs no font.
 */
final class Painter {
  /** Image pixels to a CSS pixel, for sharp screens. */
  static final int DENSITY = 2;

  private Painter() {}

  /** Returns a PNG, or throws {@link LinkageError} if this Java runtime cannot draw. */
  static byte[] png(Plot plot) {
    BufferedImage image =
        new BufferedImage(
            DENSITY * plot.size.width, DENSITY * plot.size.height, BufferedImage.TYPE_INT_ARGB);
    Graphics2D graphics;
    try {
      graphics = image.createGraphics();
    } catch (AWTError e) {
      throw new LinkageError(e.getMessage(), e);
    }
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    chart(plot).paint(graphics, image.getWidth(), image.getHeight());
    graphics.dispose();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(Palette.reduce(image), "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static XYChart chart(Plot plot) {
    XYChart chart = new XYChart(plot.size.width, plot.size.height);
    XYStyler style = chart.getStyler();
    style.setChartBackgroundColor(Color.WHITE).setPlotBorderVisible(false);
    style.setChartTitleVisible(false).setLegendVisible(false);
    style.setChartPadding(0).setPlotContentSize(1);
    style.setPlotMargin(0).setAxisTitlesVisible(false).setAxisTicksVisible(false);
    style.setPlotGridLinesVisible(false).setPlotTicksMarksVisible(false);
    style.setXAxisMin(0.0).setXAxisMax(1.0).setYAxisMin(0.0).setYAxisMax(1.0);
    // With no room for a tick, XChart measures no label, which would need a font.
    style.setXAxisTickMarkSpacingHint(Integer.MAX_VALUE);
    style.setYAxisTickMarkSpacingHint(Integer.MAX_VALUE);
    style.setMarkerSize(6 * DENSITY);
    for (Plot.Mark mark : plot.marks) {
      if (Arrays.stream(mark.y()).anyMatch(Double::isFinite)) {
        style(
            chart.addSeries("mark " + chart.getSeriesCollection().size(), mark.x(), mark.y()),
            mark);
      }
    }
    return chart;
  }

  private static void style(XYSeries series, Plot.Mark mark) {
    Color colour = new Color(mark.ink().argb, true);
    series.setMarkerColor(colour).setLineColor(colour).setFillColor(colour);
    series.setMarker(
        switch (mark.shape()) {
          case DOTS -> new Dot();
          case DISCS -> SeriesMarkers.CIRCLE;
          case CROSSES -> new Cross();
          case TRIANGLES -> SeriesMarkers.TRIANGLE_UP;
          case AREA, HAIRLINE, LINE, DASHES -> SeriesMarkers.NONE;
        });
    series.setLineStyle(
        switch (mark.shape()) {
          case HAIRLINE -> stroke(0.7f, null);
          case LINE -> stroke(1.5f, null);
          case DASHES -> stroke(1.5f, new float[] {5 * DENSITY, 4 * DENSITY});
          case AREA, DOTS, DISCS, CROSSES, TRIANGLES -> SeriesLines.NONE;
        });
    series.setXYSeriesRenderStyle(
        mark.shape() == Plot.Shape.AREA
            ? XYSeriesRenderStyle.PolygonArea
            : XYSeriesRenderStyle.Line);
  }

  private static BasicStroke stroke(float width, float @Nullable [] dashes) {
    int cap = dashes == null ? BasicStroke.CAP_ROUND : BasicStroke.CAP_BUTT;
    return new BasicStroke(DENSITY * width, cap, BasicStroke.JOIN_ROUND, 1, dashes, 0);
  }

  /** XChart gives all the markers of a chart one size. */
  private static final class Dot extends Circle {
    @Override
    public void paint(Graphics2D graphics, double x, double y, int size) {
      super.paint(graphics, x, y, size / 2);
    }
  }

  /** XChart's own cross is one pixel thin. */
  private static final class Cross extends Marker {
    @Override
    public void paint(Graphics2D graphics, double x, double y, int size) {
      double arm = size / 2.0;
      graphics.setStroke(stroke(1.2f, null));
      graphics.draw(new Line2D.Double(x - arm, y - arm, x + arm, y + arm));
      graphics.draw(new Line2D.Double(x - arm, y + arm, x + arm, y - arm));
    }
  }
}
