package org.nsvt.io.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.nsvt.io.internal.format.Text;
import org.nsvt.io.internal.results.StudyDescription;
import org.nsvt.io.report.Plot.Shape;
import org.nsvt.io.report.Plot.Size;
import org.nsvt.studies.montecarlo.Cell;
import org.nsvt.studies.montecarlo.Outcome;
import org.nsvt.studies.montecarlo.StudyResult;

/** The report of a Monte Carlo study: one row of boxplots for each set of true values. */
final class StudyPage {
  /** The paper's design has 36. */
  private static final int MOST_SETTINGS = 72;

  private StudyPage() {}

  static Page of(StudyResult study) {
    Page page =
        new Page("Monte Carlo study", study.spec().toString(), study.settings(), study.warnings());
    page.data = "Simulated from the model at the true values of each cell.";
    page.fact("Cells", Text.count(study.cells().size()));
    page.fact("Runs in each", Text.count(study.runs()));
    page.fact("Estimators", String.join(", ", study.estimators()));
    page.fact("Failed fits", Text.count(study.failures()) + " of " + Text.count(study.fits()));
    StudyDescription tables = new StudyDescription(study, false);
    page.heading("Errors by sample size");
    page.table("Median absolute error, with the cells of each size pooled", tables.overview());
    page.heading("Estimates around their true values");
    page.paragraph(
        "A box holds the middle half of the estimates, with a bar at their median; whiskers reach up to 1.5 boxes further. D is the squared error of the slopes over their squared length.");
    Map<String, List<Outcome>> settings =
        study.outcomes().stream()
            .collect(
                Collectors.groupingBy(
                    outcome -> setting(outcome.cell()), LinkedHashMap::new, Collectors.toList()));
    for (var setting :
        page.atMost(MOST_SETTINGS, "sets of true values", List.copyOf(settings.entrySet()))) {
      page.subheading(setting.getKey());
      List<Plot> plots = boxplots(setting.getValue(), study.estimators());
      if (plots.isEmpty()) {
        page.omission("Nothing was estimated here: every fit failed, or every parameter is fixed.");
      }
      page.plots(plots);
      page.foldedTable("Bias, RMSE and coverage", tables.byParameter(setting.getValue()));
    }
    return page;
  }

  /** The cell's own text has every digit, so that no two settings share a name. */
  private static String setting(Cell cell) {
    String text = cell.toString();
    return text.substring(text.indexOf(", ") + 2).replace("=", " = ");
  }

  private static List<Plot> boxplots(List<Outcome> outcomes, List<String> estimators) {
    List<Plot> plots = new ArrayList<>();
    outcomes
        .get(0)
        .cell()
        .values()
        .forEach((name, truth) -> {
          Boxplots boxes =
              boxes(
                  outcomes,
                  estimators,
                  outcome ->
                      outcome.estimatedNames().contains(name)
                          ? outcome.estimates(name)
                          : new double[0]);
          if (!boxes.isEmpty()) {
            Axis y =
                Axis.around(
                    truth, DoubleStream.concat(boxes.extent(), DoubleStream.of(truth)).toArray());
            plots.add(
                boxes
                    .plot(name, Size.SMALL, "n", y)
                    .level(Shape.DASHES, Ink.RED, truth)
                    .key("True value"));
          }
        });
    Boxplots slopes = boxes(outcomes, estimators, Outcome::slopeErrors);
    if (!slopes.isEmpty()) {
      plots.add(slopes.plot("D", Size.SMALL, "n", Axis.logarithmic(slopes.extent().toArray())));
    }
    return plots;
  }

  private static Boxplots boxes(
      List<Outcome> outcomes, List<String> estimators, Function<Outcome, double[]> values) {
    List<String> sizes =
        outcomes.stream()
            .map(outcome -> outcome.cell().n())
            .distinct()
            .sorted()
            .map(String::valueOf)
            .toList();
    Boxplots boxes = new Boxplots(sizes, estimators);
    outcomes.forEach(outcome ->
        boxes.add(String.valueOf(outcome.cell().n()), outcome.estimator(), values.apply(outcome)));
    return boxes;
  }
}
