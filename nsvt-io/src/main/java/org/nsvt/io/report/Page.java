package org.nsvt.io.report;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.nsvt.io.internal.format.Listing;
import org.nsvt.io.internal.format.Medium;
import org.nsvt.io.internal.format.Text;

/** The content of a report, in order, before it is drawn or escaped. */
final class Page {
  /** Longer tables are for the CSV and JSON output. */
  static final int MOST_ROWS = 1000;

  record Fact(String name, String value) {}

  record Row(List<String> cells) {}

  /** A folded table is closed until the reader opens it. */
  record Table(String caption, boolean folded, Row header, List<Row> rows) {}

  /** The template tells blocks apart by their kind. */
  record Block(String kind, Object content) {}

  final String title;
  final String subtitle;
  final Map<String, String> settings;
  final List<Fact> facts = new ArrayList<>();
  final Set<String> warnings = new LinkedHashSet<>();
  final List<Block> blocks = new ArrayList<>();

  /** What the result itself knows of its data. */
  String data = "";

  Page(String title, String subtitle, Map<String, String> settings, List<String> warnings) {
    this.title = title;
    this.subtitle = subtitle;
    this.settings = settings;
    this.warnings.addAll(warnings);
  }

  void fact(String name, String value) {
    facts.add(new Fact(name, value));
  }

  void heading(String text) {
    blocks.add(new Block("heading", text));
  }

  void subheading(String text) {
    blocks.add(new Block("subheading", text));
  }

  void paragraph(String text) {
    blocks.add(new Block("paragraph", text));
  }

  /** Says why something that a reader would look for here is absent. */
  void omission(String reason) {
    blocks.add(new Block("omission", reason));
  }

  /** Adds plots of one size, which share a legend. */
  void plots(List<Plot> plots) {
    if (!plots.isEmpty()) {
      blocks.add(new Block("plots", plots.toArray(Plot[]::new)));
    }
  }

  void heatMap(HeatMap map) {
    blocks.add(new Block("heatMap", map));
  }

  void plot(Plot plot) {
    plots(List.of(plot));
  }

  void table(String caption, Listing<?> table) {
    table(caption, false, table);
  }

  void foldedTable(String caption, Listing<?> table) {
    table(caption, true, table);
  }

  /** Returns the first {@code most} items, and says so on the page if there are more. */
  <T> List<T> atMost(int most, String what, List<T> items) {
    if (items.size() <= most) {
      return items;
    }
    omission(
        "Only the first "
            + Text.count(most)
            + " of "
            + Text.count(items.size())
            + " "
            + what
            + " are shown here.");
    return items.subList(0, most);
  }

  private <T> void table(String caption, boolean folded, Listing<T> table) {
    List<T> items = table.rows().get().toList();
    if (!items.isEmpty()) {
      List<Row> rows =
          atMost(MOST_ROWS, "rows of the next table", items).stream()
              .map(table::pageCells)
              .map(Row::new)
              .toList();
      blocks.add(
          new Block("table", new Table(caption, folded, new Row(table.labels(Medium.HTML)), rows)));
    }
  }
}
