package org.nsvt.io.report;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nsvt.io.internal.Words;

/** Draws a page's plots and fills the template, which escapes all text. */
final class Html {
  /** Once the pictures take this many characters, later ones give way to their descriptions. */
  private static final int PICTURE_BUDGET = 10_000_000;

  private final Map<String, Object> model = new HashMap<>();
  private final List<String> problems = new ArrayList<>();
  private int spent;

  record Label(String at, String text) {}

  record Figure(
      String title,
      String description,
      String png,
      int width,
      int height,
      String xTitle,
      String yTitle,
      int gutter,
      List<Label> xLabels,
      List<Label> yLabels) {}

  record Figures(String layout, List<Figure> figures, List<Plot.Key> legend) {}

  Html(Page page, Origin origin) {
    model.put("title", page.title);
    model.put(
        "subtitle", origin.name().isEmpty() ? page.subtitle : origin.name() + ": " + page.subtitle);
    model.put("facts", page.facts);
    model.put("blocks", page.blocks.stream().map(this::block).toList());
    List<String> warnings =
        Stream.of(problems, origin.warnings(), page.warnings)
            .flatMap(Collection::stream)
            .distinct()
            .toList();
    model.put("warnings", warnings);
    model.put("warned", !warnings.isEmpty());
    model.put("data", (origin.source() + " " + page.data).strip());
    model.put("command", origin.command());
    model.put(
        "options",
        page.settings.entrySet().stream()
            .map(e -> new Page.Fact(e.getKey(), e.getValue()))
            .toList());
    model.put("seed", page.settings.getOrDefault("seed", "none was needed"));
    model.put(
        "version",
        Objects.requireNonNullElse(
            Html.class.getPackage().getImplementationVersion(), "(not packaged)"));
  }

  List<String> problems() {
    return List.copyOf(problems);
  }

  void writeTo(Writer out) throws IOException {
    try (Reader template =
        new InputStreamReader(
            Objects.requireNonNull(Html.class.getResourceAsStream("report.mustache")),
            StandardCharsets.UTF_8)) {
      out.write(Mustache.compiler().emptyStringIsFalse(true).compile(template).execute(model));
    }
  }

  private Map<String, Object> block(Page.Block block) {
    return Map.of(
        block.kind(), block.content() instanceof Plot[] plots ? figures(plots) : block.content());
  }

  private Figures figures(Plot[] plots) {
    // One gutter for a group keeps its plots level, and one for all wide plots lines their dates
    // up.
    int gutter =
        Arrays.stream(plots)
            .flatMap(plot -> plot.y.ticks().stream())
            .mapToInt(tick -> tick.label().length())
            .reduce(plots[0].size == Plot.Size.WIDE ? 6 : 2, Math::max);
    List<Figure> figures = Arrays.stream(plots).map(plot -> figure(plot, gutter)).toList();
    List<Plot.Key> legend =
        Arrays.stream(plots)
            .flatMap(plot -> plot.keys.stream())
            .distinct()
            .sorted(Comparator.comparing(Plot.Key::shape))
            .toList();
    return new Figures(
        Words.of(plots[0].size), figures, figures.get(0).png.isEmpty() ? List.of() : legend);
  }

  private Figure figure(Plot plot, int gutter) {
    String yTitle =
        Stream.of(plot.y.title(), plot.y.log() ? "log scale" : "")
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(", "));
    return new Figure(
        plot.title,
        plot.description,
        picture(plot),
        plot.size.width,
        plot.size.height,
        plot.x.title(),
        yTitle,
        gutter,
        labels(plot.x),
        labels(plot.y));
  }

  private static List<Label> labels(Axis axis) {
    return axis.ticks().stream()
        .map(tick ->
            new Label(
                String.format(Locale.ROOT, "%.2f", 100 * axis.fraction(tick.value())),
                tick.label()))
        .toList();
  }

  private String picture(Plot plot) {
    if (problems.isEmpty() && spent > PICTURE_BUDGET) {
      problems.add(
          "The report's later plots are left out to keep it small; run fewer series or cells at a time to see them.");
    }
    if (!problems.isEmpty()) {
      return "";
    }
    try {
      String png = Base64.getEncoder().encodeToString(Painter.png(plot));
      spent += png.length();
      return png;
    } catch (LinkageError e) {
      problems.add(
          "The report has no plots, because this Java runtime cannot draw ("
              + e
              + "). Use one with the java.desktop module, and -Djava.awt.headless=true if there is no display.");
      return "";
    }
  }
}
