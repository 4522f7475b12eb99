package org.nsvt.io.internal.results;

import static org.nsvt.io.internal.format.Medium.HTML;
import static org.nsvt.io.internal.format.Medium.JSON;
import static org.nsvt.io.internal.format.Medium.TEXT;

import com.google.inject.name.Named;
import java.util.List;
import java.util.Optional;
import org.nsvt.Comparison;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.format.Columns;
import org.nsvt.io.internal.format.Format;
import org.nsvt.io.internal.format.Listing;
import org.nsvt.io.internal.models.SpecJson;

/** Models ranked by AIC. */
public record ComparisonDescription(Comparison comparison, Source source) implements Description {
  /** Refuses a comparison in which no model could be fitted. */
  public ComparisonDescription {
    if (comparison.rows().isEmpty()) {
      throw new InvalidInputException("no model could be fitted, so there is nothing to compare");
    }
  }

  @Override
  public Json json() {
    return new Json()
        .put("observations", comparison.observations())
        .put("models", models().objects())
        .putAll(source.json());
  }

  @Override
  public Optional<String> text() {
    return Optional.of(source.preface() + models().text());
  }

  @Override
  public List<Named> tables() {
    return List.of(new Named("models", this::models));
  }

  @Override
  public List<String> warnings() {
    return comparison.warnings();
  }

  private Listing<Comparison.Row> models() {
    double best = comparison.rows().get(0).criteria().aic();
    return new Columns<Comparison.Row>()
        .add("model", "Model", row -> comparison.title(row.spec()), Format.WORDS)
        .only(TEXT, HTML)
        .include(SpecJson.basicColumns(), Comparison.Row::spec)
        .add("logLikelihood", "Log-likelihood", Comparison.Row::logLikelihood, Format.fixed(3))
        .add("aic", "AIC", row -> row.criteria().aic(), Format.fixed(2))
        .add("bic", "BIC", row -> row.criteria().bic(), Format.fixed(2))
        .add("excess", "AIC - best", row -> row.criteria().aic() - best, Format.fixed(2))
        .only(TEXT, HTML)
        .add(
            "parameterCount",
            "k",
            row -> Math.round(row.criteria().effectiveParameters()),
            Format.COUNT)
        .add("converged", "Converged", Comparison.Row::converged, Format.YES_NO)
        .include(
            SpecJson.variantColumns(),
            (Comparison.Row row) -> comparison.resolveLeverageForm(row.spec()))
        .add("estimates", ComparisonDescription::estimates)
        .only(JSON)
        .order(TEXT, "model", "parameterCount")
        .over(comparison.rows());
  }

  private static Json estimates(Comparison.Row row) {
    Json values = new Json();
    row.estimates().forEach(estimate -> values.put(estimate.name(), estimate.value()));
    return values;
  }
}
