package org.nsvt.io.internal.results;

import static org.nsvt.io.internal.format.Medium.HTML;
import static org.nsvt.io.internal.format.Medium.JSON;
import static org.nsvt.io.internal.format.Medium.TEXT;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.format.Columns;
import org.nsvt.io.internal.format.Format;
import org.nsvt.io.internal.format.Listing;
import org.nsvt.io.internal.format.Text;
import org.nsvt.studies.hypergeometric.ArgumentTable;
import org.nsvt.studies.hypergeometric.EvaluatorComparison;
import org.nsvt.studies.hypergeometric.EvaluatorComparison.Row;

/** The error and speed of every evaluator of ₂F₁ on one table. */
public final class EvaluatorsDescription implements Description {
  private final ArgumentTable table;
  private final List<Row> rows;

  /** Describes a comparison. */
  public EvaluatorsDescription(EvaluatorComparison comparison) {
    this.table = comparison.arguments();
    this.rows = comparison.rows();
  }

  /** Returns the arguments. */
  public ArgumentTable arguments() {
    return table;
  }

  /** Returns the trial of each evaluator. */
  public List<Row> rows() {
    return List.copyOf(rows);
  }

  /** Returns a row for each evaluator. */
  public Listing<?> evaluators() {
    return new Columns<Row>()
        .add("name", Row::name)
        .add("default", Row::isDefault)
        .add(
            "name",
            "Evaluator",
            row -> row.name() + (row.isDefault() ? " (default)" : ""),
            Format.WORDS)
        .only(TEXT, HTML)
        .add("evaluated", "Evaluated", row -> row.trial().evaluated(), Format.COUNT)
        .add("refused", "Refused", this::refused, Format.COUNT)
        .add(
            "maxError",
            "Max. error",
            row -> row.trial().maxError(),
            Format.numeric(error -> Format.plain("%.1e", error), Text::number))
        .add("wrongSigns", "Wrong signs", row -> row.trial().wrongSigns(), Format.COUNT)
        .add("nsPerValue", "ns per value", Row::nanoseconds, Format.fixed(1))
        .order(JSON, "name", "default", "maxError", "nsPerValue")
        .over(rows);
  }

  @Override
  public Json json() {
    return new Json().put("rows", table.size()).put("evaluators", evaluators().objects());
  }

  @Override
  public Optional<String> text() {
    return Optional.of(
        evaluators().text() + "\nThe error is that of logAbs, relative to max(1, |logAbs|).\n");
  }

  @Override
  public List<Named> tables() {
    return List.of(new Named("evaluators", this::evaluators));
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!table.hasAnswers()) {
      warnings.add(
          "There is no column logAbs with values to compare with, so there are no errors.");
    }
    for (Row row : rows) {
      row.trial()
          .firstRefusal()
          .ifPresent(reason ->
              warnings.add(
                  Format.plain(
                      "%s refused %d of %d rows, which its figures leave out. The first was %s.",
                      row.name(), refused(row), table.size(), reason)));
      if (Double.isInfinite(row.trial().maxError())) {
        warnings.add("The error of " + row.name() + " is not finite.");
      }
    }
    return warnings;
  }

  private int refused(Row row) {
    return table.size() - row.trial().evaluated();
  }
}
