package org.nsvt.io;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.nsvt.Nsvt;
import org.nsvt.Pool;
import org.nsvt.PoolFit;
import org.nsvt.SvModel;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.JsonValue;
import org.nsvt.io.internal.models.ModelDocument;
import org.nsvt.io.internal.models.SavedModel;
import org.nsvt.io.internal.models.SavedReadOptions;

/**
 * A fitted pool as versioned JSON, as {@link ModelFile} is for one model. It holds no weights: they
 * follow from the data that the pool is applied to. Immutable.
 */
public final class PoolFile {
  private record Member(SavedModel model, boolean converged) {
    Json json() {
      return model.json().put("converged", converged);
    }
  }

  private final List<Member> members;
  private final ReadOptions readOptions;

  private PoolFile(List<Member> members, ReadOptions readOptions) {
    this.members = members;
    this.readOptions = readOptions;
  }

  /** Takes a fit, with the {@link Dataset#options() options} that its data were read by. */
  public static PoolFile of(PoolFit fit, ReadOptions readOptions) {
    List<SvModel> models = fit.pool().members();
    return new PoolFile(
        IntStream.range(0, models.size())
            .mapToObj(
                k -> new Member(SavedModel.of(models.get(k)), fit.members().get(k).converged()))
            .toList(),
        models.stream().anyMatch(model -> model.parts().usesMeasure())
            ? readOptions
            : readOptions.withMeasure("none"));
  }

  /**
   * Reads a file.
   *
   * @throws InvalidInputException naming the cause, if it is missing, damaged, newer or no pool's
   */
  public static PoolFile read(Path file) {
    return ModelDocument.read(file, ModelDocument.POOL, PoolFile::parse);
  }

  /**
   * Writes the file whole or not at all.
   *
   * @throws InvalidInputException with the reason, if it cannot be written
   */
  public void write(Path file) {
    ModelDocument.write(
        file,
        ModelDocument.POOL,
        new Json()
            .put("members", members.stream().map(Member::json))
            .put("data", SavedReadOptions.toJson(readOptions)));
  }

  /**
   * Returns the pool, without members that did not converge unless none did.
   *
   * @throws InvalidInputException if a component is not loaded, or a value does not suit it
   */
  public Pool pool(Nsvt nsvt) {
    boolean anyConverged = members.stream().anyMatch(Member::converged);
    return Pool.of(
        members.stream()
            .filter(member -> member.converged() || !anyConverged)
            .map(member -> member.model().model(nsvt, readOptions.regressors()))
            .toList());
  }

  /** Returns a sentence for each member whose fit did not converge. */
  public List<String> warnings() {
    return members.stream()
        .filter(member -> !member.converged())
        .map(member -> "The fit of the member " + member.model().spec() + " did not converge.")
        .toList();
  }

  /** Returns the options that read newer data as the fitted data were read. */
  public ReadOptions readOptions() {
    return readOptions;
  }

  private static PoolFile parse(JsonValue root) {
    return new PoolFile(
        root.get("members").items().stream()
            .map(member -> new Member(SavedModel.parse(member), member.get("converged").flag()))
            .toList(),
        SavedReadOptions.parse(root.get("data")));
  }
}
