package org.nsvt.io.internal.results;

import com.google.inject.name.Named;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nsvt.api.Components;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.NumericalException;
import org.nsvt.api.SignedLog;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.format.Columns;
import org.nsvt.io.internal.format.Listing;
import org.nsvt.studies.hypergeometric.ArgumentTable;

/** The value of ₂F₁ for each row of a table. A row that the evaluator refuses has none. */
public final class HypergeometricValues implements Description {
  private static final int REFUSALS_SHOWN = 10;

  private final String evaluator;
  private final ArgumentTable table;
  private final List<Optional<SignedLog>> values = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** Evaluates each row by the evaluator of this name. */
  public HypergeometricValues(Components components, String evaluator, ArgumentTable table) {
    this.evaluator = evaluator;
    this.table = table;
    HypergeometricEvaluator chosen = components.get(HypergeometricEvaluator.class, evaluator);
    int refused = 0;
    for (int row = 0; row < table.size(); row++) {
      try {
        values.add(Optional.of(table.evaluate(chosen, row)));
      } catch (InvalidInputException | NumericalException e) {
        values.add(Optional.empty());
        if (++refused <= REFUSALS_SHOWN) {
          warnings.add("Row " + (row + 1) + " has no value: " + e.getMessage() + ".");
        }
      }
    }
    if (refused > REFUSALS_SHOWN && refused < table.size()) {
      warnings.add("In all, " + refused + " of " + table.size() + " rows have no value.");
    }
  }

  /** Says whether the evaluator refused every row. */
  public boolean isEmpty() {
    return values.stream().allMatch(Optional::isEmpty);
  }

  @Override
  public Json json() {
    return new Json().put("evaluator", evaluator).put("rows", rows().objects());
  }

  @Override
  public List<Named> tables() {
    return List.of(new Named("rows", this::rows));
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public List<String> jsonWarnings() {
    return values.stream().flatMap(Optional::stream).anyMatch(value -> value.sign() == 0)
        ? List.of("Where the sign is 0 the value is zero, and has no logarithm.")
        : List.of();
  }

  static Columns<Integer> argumentColumns(ArgumentTable table) {
    return new Columns<Integer>()
        .add("a", Listing.at(table.a()))
        .add("b", Listing.at(table.b()))
        .add("c", Listing.at(table.c()))
        .add("z", Listing.at(table.z()));
  }

  private Listing<Integer> rows() {
    return Listing.indexed(
        argumentColumns(table)
            .add("logAbs", row -> values.get(row).map(SignedLog::logAbs))
            .add("sign", row -> values.get(row).map(SignedLog::sign)),
        table.size());
  }
}
