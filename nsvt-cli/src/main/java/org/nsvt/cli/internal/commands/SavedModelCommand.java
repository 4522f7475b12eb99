package org.nsvt.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.nsvt.FilteredPool;
import org.nsvt.Pool;
import org.nsvt.PosteriorModel;
import org.nsvt.SvModel;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;
import org.nsvt.cli.internal.Subcommand;
import org.nsvt.cli.internal.options.DataOptions;
import org.nsvt.cli.internal.options.JointOptions;
import org.nsvt.io.Dataset;
import org.nsvt.io.JointModelFile;
import org.nsvt.io.ModelFile;
import org.nsvt.io.PoolFile;
import org.nsvt.io.PosteriorFile;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.internal.columns.Role;
import org.nsvt.io.internal.models.JointData;
import org.nsvt.io.internal.models.ModelDocument;
import org.nsvt.io.internal.models.NewData;
import org.nsvt.io.internal.models.Units;
import org.nsvt.multivariate.JointModel;
import org.nsvt.studies.rolling.ReturnTable;
import picocli.CommandLine.Mixin;

/** A command that applies a saved model to a file, read as the fitted file was. */
abstract class SavedModelCommand extends Subcommand {
  @Mixin final DataOptions dataOptions = new DataOptions();

  private Path modelFile = Path.of("");
  private Path file = STANDARD_INPUT;

  /** Does the work on {@code series}, which is {@code data} under the model's regressor names. */
  abstract void apply(SvModel model, Dataset data, Series series) throws IOException;

  /** Does the same for a pool, which has filtered the data. */
  abstract void apply(FilteredPool pool, Dataset data) throws IOException;

  /** Does the same for several series, which {@code table} has under the model's names. */
  abstract void apply(JointModel model, Dataset data, ReturnTable table) throws IOException;

  /** Does the same for a posterior. */
  abstract void apply(PosteriorModel posterior, Dataset data, Series series) throws IOException;

  /** Returns the options with which this command reads several series. */
  ReadOptions adjustJointReading(ReadOptions options) {
    return options;
  }

  /** Reads a model file of any kind and then the data, and applies the one to the other. */
  final void applySaved(Path saved, Path data) throws IOException {
    this.modelFile = saved;
    this.file = data;
    // A pipe can be read only once, so it is taken for the usual kind.
    String kind =
        Files.isRegularFile(saved)
            ? ModelDocument.read(saved, ModelDocument::kind)
            : ModelDocument.SINGLE;
    if (kind.equals(ModelDocument.POOL)) {
      applyPool(PoolFile.read(saved));
    } else if (kind.equals(ModelDocument.JOINT)) {
      applyJoint(JointModelFile.read(saved));
    } else if (kind.equals(ModelDocument.POSTERIOR)) {
      applyPosterior(PosteriorFile.read(saved));
    } else {
      applyModel(ModelFile.read(saved));
    }
  }

  private void applyModel(ModelFile saved) throws IOException {
    SvModel model = load(() -> saved.model(nsvt()));
    warnAll(saved.warnings(nsvt()));
    Dataset data = readFor(model, saved.readOptions());
    warnAll(saved.warnings(nsvt(), data));
    apply(model, data, NewData.series(model, data));
  }

  /** Under {@code --measure none}, the members that read a measure stand aside. */
  private void applyPool(PoolFile saved) throws IOException {
    List<SvModel> members = load(() -> saved.pool(nsvt())).members();
    List<SvModel> plain = members.stream().filter(it -> !it.parts().usesMeasure()).toList();
    if (dataOptions.measure != null && !dataOptions.hasMeasure() && !plain.isEmpty()) {
      members = plain;
    }
    warnAll(saved.warnings());
    SvModel neediest =
        members.stream().filter(it -> it.parts().usesMeasure()).findFirst().orElse(members.get(0));
    Dataset data = readFor(neediest, saved.readOptions());
    Series series = NewData.series(neediest, data);
    FilteredPool pool = Pool.of(members).filter(series);
    Units.warning(neediest, series).ifPresent(this::warn);
    NewData.unitsWarning(saved.readOptions(), data).ifPresent(this::warn);
    warnAll(pool.warnings());
    apply(pool, data);
  }

  /** Under {@code --y}, the marginal model of those series applies. */
  private void applyJoint(JointModelFile saved) throws IOException {
    JointModel whole = load(() -> saved.model(nsvt()));
    JointModel model =
        dataOptions.response == null
            ? whole
            : whole.select(JointOptions.names(dataOptions.response));
    if (!saved.converged()) {
      warn("The fit that made " + modelFile + " did not converge.");
    }
    ReadOptions before = saved.readOptions();
    checkRegressors(model.spec(), model.regressorNames(), before.measure().isPresent(), before);
    Dataset data =
        read(file, adjustJointReading(dataOptions.over(before).withResponses(model.series())));
    JointModel current =
        data.responseNames().size() < model.series().size()
            ? model.select(data.responseNames())
            : model;
    ReturnTable table = JointData.table(current, data);
    JointData.unitsWarning(current, table).ifPresent(this::warn);
    apply(current, data, table);
  }

  private void applyPosterior(PosteriorFile saved) throws IOException {
    PosteriorModel posterior = load(() -> saved.model(nsvt()));
    SvModel any = posterior.draws().get(0);
    Dataset data = readFor(any, saved.readOptions());
    warnAll(saved.warnings(nsvt(), data));
    apply(posterior, data, NewData.series(any, data));
  }

  private Dataset readFor(SvModel model, ReadOptions before) {
    checkRegressors(model.spec(), model.regressorNames(), model.parts().usesMeasure(), before);
    checkMeasure(model, before);
    try {
      return read(file, dataOptions.over(before));
    } catch (InvalidInputException e) {
      if (dataOptions.response != null) {
        throw e;
      }
      // The reader cannot know that the name came from the model file, not from the user.
      throw new InvalidInputException(
          String.valueOf(e.getMessage())
              .replace(" for --y;", ", to which the model was fitted, so choose one with --y;"),
          e);
    }
  }

  private <T> T load(Supplier<T> saved) {
    try {
      return saved.get();
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          "cannot use the model file " + modelFile + ": " + e.getMessage(), e);
    }
  }

  private void checkRegressors(
      ModelSpec spec, List<String> regressors, boolean measured, ReadOptions before) {
    checkColumns("--x", dataOptions.regressors, regressors, "regressors");
    List<String> ofVariance = spec.varianceRegressors();
    checkColumns("--variance-x", dataOptions.varianceRegressors, ofVariance, "variance regressors");
    if (dataOptions.regressorFile != null
        && regressors.isEmpty()
        && ofVariance.isEmpty()
        && !measured) {
      throw new InvalidInputException("this model has no regressors; leave out --x-file");
    } else if (dataOptions.regressors.isEmpty()
        && dataOptions.varianceRegressors.isEmpty()
        && dataOptions.measure == null
        && dataOptions.regressorFile == null
        && before.regressorFile().isPresent()) {
      // The old file may end sooner than the new data, which the join would then cut short.
      throw new InvalidInputException(
          "this model took regressors from "
              + before.regressorFile().get()
              + "; give that file or a newer one with --x-file, or name columns of "
              + file
              + " with --x, --variance-x or --measure");
    }
  }

  private static void checkColumns(
      String option, List<String> given, List<String> needed, String noun) {
    if (!given.isEmpty() && given.size() != needed.size()) {
      throw new InvalidInputException(
          needed.isEmpty()
              ? "this model has no " + noun + "; leave out " + option
              : option
                  + " must name one column for each of the model's "
                  + noun
                  + ", in order: "
                  + String.join(", ", needed));
    }
  }

  private void checkMeasure(SvModel model, ReadOptions before) {
    if (!model.parts().usesMeasure()) {
      if (dataOptions.hasMeasure()) {
        throw new InvalidInputException(
            "this model reads no measure; leave out --measure, or fit again with it");
      }
    } else if (dataOptions.measure == null
        && dataOptions.response != null
        && before.responses().stream().noneMatch(dataOptions.response::equalsIgnoreCase)) {
      Role.MEASURE
          .names(before)
          .forEach(column ->
              warn(
                  "The measure is still the column "
                      + column
                      + ", although --y names another response; choose its own with --measure."));
    }
  }
}
