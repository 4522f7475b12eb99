package org.nsvt.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nsvt.Simulation;
import org.nsvt.SvModel;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Limits;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;
import org.nsvt.cli.internal.Subcommand;
import org.nsvt.cli.internal.options.Assignments;
import org.nsvt.cli.internal.options.FormatOptions;
import org.nsvt.cli.internal.options.JointOptions;
import org.nsvt.cli.internal.options.ModelOptions;
import org.nsvt.core.RandomStreams;
import org.nsvt.io.internal.models.RegressorValues;
import org.nsvt.io.internal.results.JointSimulationDescription;
import org.nsvt.io.internal.results.SimulationDescription;
import org.nsvt.multivariate.JointFitter;
import org.nsvt.multivariate.JointModel;
import org.nsvt.studies.rolling.ReturnTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nsvt simulate}. */
@Command(
    description = "Draw a series from a model, as CSV that fit reads back.",
    footer = {
      "%nExamples:",
      "  nsvt simulate --params sigma2=1,nu=5,rho=0.9 --n 1000 --seed 1 | nsvt fit -",
      "  nsvt simulate --ar 1 --params ar1=0.3,sigma2=1,nu=5,rho=0.9 --n 500",
      "  nsvt simulate --x-file factors.csv --x F --params F=0.8,sigma2=1,nu=5,rho=0.9"
    })
final class SimulateCommand extends Subcommand {
  private static final String INTERCEPT = "intercept";
  private static final String VARIANCE = "variance.";

  @Option(
      names = "--params",
      order = 1,
      required = true,
      split = ",",
      paramLabel = "NAME=VALUE",
      description = "Every parameter and coefficient. The intercept defaults to 0.")
  private List<String> assignments = new ArrayList<>();

  @Option(
      names = "--n",
      order = 2,
      paramLabel = "N",
      description = "The length. Default with --x-file: its rows.")
  private @Nullable Integer length;

  @Option(
      names = "--seed",
      order = 3,
      paramLabel = "S",
      description = "The seed of the random numbers. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--x-file",
      order = 4,
      paramLabel = "FILE",
      description = "Regressors, used as they stand.")
  private @Nullable Path regressorFile;

  @Option(
      names = "--x",
      order = 5,
      split = ",",
      paramLabel = "COLUMN",
      description = "Its columns. Default: the other names in --params.")
  private List<String> regressors = new ArrayList<>();

  @Option(
      names = "--variance-x",
      order = 6,
      split = ",",
      paramLabel = "COLUMN",
      description = "Its columns for the log variance. Default: each variance.COLUMN in --params.")
  private List<String> varianceRegressors = new ArrayList<>();

  @Option(
      names = "--measure",
      order = 7,
      paramLabel = "NAME",
      description = "Also draw a measure of each day's variance, into a column of this name.")
  private @Nullable String measure;

  @Option(
      names = "--dependence",
      order = 230,
      paramLabel = "NAME",
      description = "Draw the series of --y together: copula, common or a plugin's.")
  private @Nullable String dependence;

  @Option(
      names = "--y",
      order = 231,
      paramLabel = "A,B,...",
      description = "With --dependence: the names of the series.")
  private @Nullable String series;

  @Mixin private final FormatOptions formatOptions = new FormatOptions();
  @Mixin private final ModelOptions modelOptions = new ModelOptions();

  @Override
  protected void run() throws IOException {
    if (dependence != null || series != null) {
      simulateJoint();
      return;
    }
    SvModel model = model();
    String measureName =
        hasMeasure() ? Objects.requireNonNull(measure) : SimulationDescription.MEASURE;
    SimulationDescription.checkNames(model, measureName);
    int rows = length == null ? 0 : Limits.check("--n", length, 1, Limits.MAX_SIMULATED);
    if (regressorFile == null && rows == 0) {
      throw new InvalidInputException("give the length of the series with --n");
    }
    Simulation simulation =
        regressorFile == null
            ? model.simulate(rows, seed)
            : model.simulate(template(model, regressorFile, rows), RandomStreams.of(seed, 0));
    print(new SimulationDescription(model, simulation, seed, measureName));
  }

  private boolean hasMeasure() {
    return measure != null && !measure.equalsIgnoreCase("none");
  }

  private ModelSpec spec(Collection<String> named) {
    ModelSpec spec = hasMeasure() ? modelOptions.spec(nsvt(), true) : modelOptions.spec();
    List<String> ofVariance =
        varianceRegressors.isEmpty()
            ? named.stream()
                .filter(name -> name.startsWith(VARIANCE) && !regressors.contains(name))
                .map(name -> name.substring(VARIANCE.length()))
                .toList()
            : varianceRegressors;
    if (regressorFile == null && !ofVariance.isEmpty()) {
      throw new InvalidInputException(
          "variance regressors need --x-file, the file that has the columns "
              + String.join(", ", ofVariance));
    }
    return spec.withVarianceRegressors(ofVariance);
  }

  private void simulateJoint() throws IOException {
    List<String> columns =
        Stream.concat(regressors.stream(), varianceRegressors.stream()).distinct().toList();
    if (dependence == null || series == null) {
      throw new InvalidInputException(
          "--dependence NAME and --y A,B,... go together; give both or neither");
    } else if (columns.isEmpty() != (regressorFile == null)) {
      throw new InvalidInputException(
          "for several series --x-file goes with --x or --variance-x, which name its columns");
    } else if (regressorFile == null && length == null) {
      throw new InvalidInputException("give the length of the series with --n");
    }
    ModelSpec spec =
        JointOptions.margins(
                nsvt(),
                command(),
                JointFitter.of(nsvt(), dependence),
                nsvt().estimator().spec(spec(List.of())))
            .withVarianceRegressors(varianceRegressors);
    JointModel model =
        JointModel.of(
            nsvt(),
            dependence,
            spec,
            JointOptions.names(series),
            regressors,
            Assignments.numbers("--params", assignments));
    int rows = length == null ? 0 : Limits.check("--n", length, 1, Limits.MAX_SIMULATED);
    ReturnTable drawn =
        regressorFile == null
            ? model.simulate(rows, seed)
            : model.simulate(
                RegressorValues.template(
                    spec,
                    regressors,
                    readRegressors(regressorFile, columns, formatOptions.options(), rows)),
                seed);
    print(new JointSimulationDescription(model, drawn, seed));
  }

  private SvModel model() {
    if (regressorFile == null && !regressors.isEmpty()) {
      throw new InvalidInputException("--x needs --x-file, the file that has those columns");
    }
    Map<String, Double> values = Assignments.numbers("--params", assignments);
    ModelSpec spec = spec(values.keySet());
    List<String> known = new ArrayList<>();
    if (spec.intercept()) {
      values.putIfAbsent(INTERCEPT, 0.0);
      known.add(INTERCEPT);
    }
    IntStream.rangeClosed(1, spec.ar()).forEach(lag -> known.add("ar" + lag));
    nsvt().parameters(spec).forEach(parameter -> known.add(parameter.name()));
    List<String> coefficients =
        values.keySet().stream().filter(name -> !known.contains(name)).toList();
    // Without --x, each other name in --params selects a column of --x-file.
    if (regressorFile == null || !regressors.isEmpty()) {
      known.addAll(regressors);
      for (String name : coefficients) {
        if (!regressors.contains(name)) {
          throw new InvalidInputException(
              "--params has the unknown name '"
                  + name
                  + "'; this model takes "
                  + String.join(", ", known));
        }
      }
    }
    for (String name : regressors) {
      if (!coefficients.contains(name)) {
        throw new InvalidInputException(
            "the regressor " + name + " needs a coefficient of its own in --params");
      }
    }
    return nsvt().model(spec, values, coefficients);
  }

  private Series template(SvModel model, Path file, int rows) {
    List<String> names = RegressorValues.names(model);
    if (names.isEmpty()) {
      throw new InvalidInputException("--params has no coefficient for any column of " + file);
    }
    return RegressorValues.template(
        model.spec(),
        model.regressorNames(),
        readRegressors(file, names, formatOptions.options(), rows));
  }
}
