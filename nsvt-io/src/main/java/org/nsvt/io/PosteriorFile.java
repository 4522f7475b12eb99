package org.nsvt.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.nsvt.Marginal;
import org.nsvt.Nsvt;
import org.nsvt.Posterior;
import org.nsvt.PosteriorModel;
import org.nsvt.SvModel;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.ModelSpec;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.JsonValue;
import org.nsvt.io.internal.models.ModelDocument;
import org.nsvt.io.internal.models.NewData;
import org.nsvt.io.internal.models.SavedModel;
import org.nsvt.io.internal.models.SavedReadOptions;
import org.nsvt.io.internal.models.SpecJson;
import org.nsvt.io.internal.models.Units;

/**
 * A {@link PosteriorModel} as a model file of the kind {@code posterior}: its draws to the bit, its
 * priors, and how its data were read. Immutable.
 */
public final class PosteriorFile {
  private final Content content;
  private final String title;

  private record Content(
      List<SavedModel> draws,
      List<String> priors,
      boolean mixed,
      int observations,
      long checksum,
      ReadOptions readOptions) {}

  private PosteriorFile(Content content, String title) {
    this.content = content;
    this.title = title;
  }

  /**
   * Takes a posterior of data that came from no file. Its regressors will be looked for by name.
   */
  public static PosteriorFile of(Posterior posterior) {
    return of(
        posterior,
        ReadOptions.defaults()
            .withRegressors(posterior.data().regressorNames())
            .withVarianceRegressors(posterior.spec().varianceRegressors()));
  }

  /** Takes a posterior, with the {@link Dataset#options() options} that its data were read by. */
  public static PosteriorFile of(Posterior posterior, ReadOptions readOptions) {
    PosteriorModel model = posterior.model();
    return new PosteriorFile(
        new Content(
            model.draws().stream().map(SavedModel::of).toList(),
            posterior.marginals().stream().map(Marginal::prior).toList(),
            posterior.mixed(),
            model.observations(),
            model.checksum(),
            readOptions),
        "this posterior");
  }

  /**
   * Reads a file.
   *
   * @throws InvalidInputException naming the cause, if it is missing, damaged or of another kind
   */
  public static PosteriorFile read(Path file) {
    return new PosteriorFile(
        ModelDocument.read(file, ModelDocument.POSTERIOR, PosteriorFile::parse), file.toString());
  }

  /**
   * Writes the file whole or not at all.
   *
   * @throws InvalidInputException with the reason, if it cannot be written
   */
  public void write(Path file) {
    Function<SavedModel, Json> values =
        it -> new Json().put("coefficients", it.coefficients()).put("parameters", it.parameters());
    ModelDocument.write(
        file,
        ModelDocument.POSTERIOR,
        new Json()
            .put("model", SpecJson.of(content.draws.get(0).spec()))
            .put("priors", content.priors)
            .put("mixed", content.mixed)
            .put("observations", content.observations)
            // As text, since many JSON tools round a long number.
            .put("checksum", Long.toHexString(content.checksum))
            .put("data", SavedReadOptions.toJson(content.readOptions))
            .put("draws", content.draws.stream().map(values)));
  }

  /**
   * Returns the model, which filters and forecasts.
   *
   * @throws InvalidInputException if a component is not loaded, or a value does not suit it
   */
  public PosteriorModel model(Nsvt nsvt) {
    return PosteriorModel.of(
        content.draws.stream().map(it -> it.model(nsvt, content.readOptions.regressors())).toList(),
        content.observations,
        content.checksum);
  }

  /**
   * Returns what a user should know of the run behind it, and whatever suggests that these data are
   * in other units than the sampled ones.
   */
  public List<String> warnings(Nsvt nsvt, Dataset data) {
    List<String> warnings = new ArrayList<>();
    if (!content.mixed) {
      warnings.add("The chains that made " + title + " had not mixed.");
    }
    // One draw far out in the tail of sigma2 must not raise a false alarm.
    List<SvModel> draws = new ArrayList<>(model(nsvt).draws());
    draws.sort(Comparator.comparing(draw -> draw.parameters().values().iterator().next()));
    SvModel typical = draws.get(draws.size() / 2);
    if (NewData.suits(typical, data)) {
      Units.warning(typical, NewData.series(typical, data)).ifPresent(warnings::add);
    }
    NewData.unitsWarning(content.readOptions, data).ifPresent(warnings::add);
    return List.copyOf(warnings);
  }

  /** Returns the options that read newer data as the sampled data were read. */
  public ReadOptions readOptions() {
    return content.readOptions;
  }

  private static Content parse(JsonValue root) {
    ModelSpec spec = SpecJson.parse(root.get("model"));
    String checksum = root.get("checksum").text();
    List<SavedModel> draws =
        root.get("draws").items().stream()
            .map(it ->
                new SavedModel(
                    spec, it.get("coefficients").numbers(), it.get("parameters").numbers()))
            .toList();
    if (draws.isEmpty() || !checksum.matches("[0-9a-f]{1,16}")) {
      throw new InvalidInputException(
          draws.isEmpty() ? "it has no draws" : "its checksum is not a hexadecimal number");
    }
    return new Content(
        draws,
        root.get("priors").texts(),
        root.get("mixed").flag(),
        root.get("observations").integer(),
        Long.parseUnsignedLong(checksum, 16),
        SavedReadOptions.parse(root.get("data")));
  }
}
