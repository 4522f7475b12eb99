package org.nsvt.cli.internal.options;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Observation;
import org.nsvt.io.ReadOptions;
import org.nsvt.multivariate.JointFitter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that ask for a model of several series. */
public final class JointOptions {
  private static final List<String> OF_ONE_SERIES =
      List.of("--pool", "--member", "--baselines", "--horizon", "--save-replicates");

  @Option(
      names = "--dependence",
      order = 230,
      paramLabel = "NAME",
      description = "Model the series of --y A,B,... together: copula, common or a plugin's.")
  private @Nullable String dependence;

  @Option(
      names = "--all",
      order = 231,
      description = "With --dependence: every series of the file.")
  private boolean all;

  @Option(
      names = "--share",
      order = 232,
      negatable = true,
      description =
          "Give a copula's series the median of their dynamics. Default: only for the default model.")
  private @Nullable Boolean share;

  /** The portfolio of the series. */
  @Mixin public final HoldingsOptions holdings = new HoldingsOptions();

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  /** Splits the value of {@code --y}. */
  public static List<String> names(String list) {
    List<String> names = Stream.of(list.split(",", -1)).map(String::strip).toList();
    if (names.contains("")) {
      throw new InvalidInputException("--y " + list + " has an empty name");
    }
    return names;
  }

  /** Says whether several series were asked for, and refuses the options of the other case. */
  public boolean wanted() {
    for (String option :
        dependence == null
            ? List.of("--all", "--share", "--weights", "--return-type")
            : OF_ONE_SERIES) {
      if (given(option)) {
        throw new InvalidInputException(
            option
                + (dependence == null
                    ? " is for several series; give --dependence copula or --dependence common"
                    : " is for one series, and cannot go with --dependence"));
      }
    }
    return dependence != null;
  }

  /** Returns the settings, from those that the options give for one series. */
  public JointFitter fitter(Nsvt nsvt, Fitter named) {
    JointFitter defaults = JointFitter.of(nsvt, Objects.requireNonNull(dependence));
    CommandSpec options = Objects.requireNonNull(command);
    ModelSpec margins = margins(nsvt, options, defaults, named);
    boolean isDefault =
        !namesWholeModel(options, named) && margins.equals(withMeanOf(named.spec(), defaults));
    return defaults
        .using(named.spec(margins))
        .sharingDynamics(share != null ? share : isDefault && defaults.sharesDynamics());
  }

  /**
   * Returns the model of each series: the dependence's default, with each part that an option
   * names. A latent process or a composite method starts from the defaults of one series instead.
   */
  public static ModelSpec margins(
      Nsvt nsvt, CommandSpec command, JointFitter defaults, Fitter named) {
    ModelSpec spec = named.spec();
    if (namesWholeModel(command, named)) {
      return spec;
    }
    ModelSpec defaultSpec = defaults.fitter().spec();
    boolean keepsNoise =
        command.commandLine().getParseResult().hasMatchedOption("--noise")
            || spec.observation()
                .filter(name -> nsvt.components().get(Observation.class, name).needsNormalNoise())
                .isPresent();
    return (spec.leverage() || spec.observation().isPresent() ? spec : withMeanOf(spec, defaults))
        .withLatent(defaultSpec.latent())
        .withNoise(keepsNoise ? spec.noise() : defaultSpec.noise());
  }

  private static ModelSpec withMeanOf(ModelSpec named, JointFitter defaults) {
    return defaults.fitter().spec().withIntercept(named.intercept()).withAr(named.ar());
  }

  private static boolean namesWholeModel(CommandSpec command, Fitter named) {
    return command.commandLine().getParseResult().hasMatchedOption("--latent")
        || !named.likelihood().equals("exact");
  }

  /** Returns the options that read every series. */
  public ReadOptions reading(DataOptions data) {
    if (all == (data.response != null)) {
      throw new InvalidInputException(
          "--dependence needs its series: give either --y A,B,... or --all");
    }
    return data.response == null
        ? data.options().withAllResponses()
        : data.options().withResponses(names(data.response));
  }

  private boolean given(String option) {
    return Objects.requireNonNull(command).commandLine().getParseResult().hasMatchedOption(option);
  }
}
