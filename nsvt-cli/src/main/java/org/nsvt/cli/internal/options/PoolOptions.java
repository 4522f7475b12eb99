package org.nsvt.cli.internal.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.PoolFitter;
import org.nsvt.api.Components;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Model;
import org.nsvt.api.ModelSpec;
import org.nsvt.io.ReadOptions;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that ask for a pool, and choose its members. */
public final class PoolOptions {
  /** They describe one model or its fit, where the members have their own. */
  private static final List<String> OF_ONE_MODEL =
      List.of(
          "--latent",
          "--noise",
          "--leverage",
          "--leverage-form",
          "--observation",
          "--method",
          "--likelihood",
          "--order",
          "--hyp2f1",
          "--em-plain",
          "--em-nu",
          "--em-stop",
          "--em-tolerance",
          "--trace",
          "--save-replicates");

  @Option(
      names = "--pool",
      order = 220,
      description = "A pool of models, which reads a sound high and low unless --measure none.")
  private boolean pool;

  @Option(
      names = "--member",
      order = 221,
      paramLabel = "LATENT[,PART]...",
      description =
          "One member of the pool, in place of the default ones. A part is a noise, an observation law, or leverage, linear or copula. May be repeated.")
  private List<String> members = new ArrayList<>();

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  /** Says whether a pool was asked for. */
  public boolean wanted() {
    return pool || !members.isEmpty();
  }

  /** Returns the pool's settings, and refuses the options that clash with them. */
  public PoolFitter fitter(Nsvt nsvt, Fitter shared) {
    for (String option : OF_ONE_MODEL) {
      if (Objects.requireNonNull(command).commandLine().getParseResult().hasMatchedOption(option)) {
        throw new InvalidInputException(
            option
                + " is for a single model. A pool's members are fitted by exact likelihood, and chosen as in --member log-normal,t,leverage");
      }
    }
    return members.isEmpty() ? PoolFitter.of(shared) : PoolFitter.of(shared).members(specs(nsvt));
  }

  /**
   * Returns the options for reading the data, which take a sound range if a member can use it.
   *
   * @param alsoRead whether something other than the pool reads a measure
   */
  public ReadOptions reading(Nsvt nsvt, DataOptions data, boolean alsoRead) {
    boolean read =
        alsoRead
            || members.isEmpty()
            || specs(nsvt).stream()
                .anyMatch(spec -> Model.of(spec, nsvt.components()).usesMeasure());
    if (!read && data.hasMeasure()) {
      throw new InvalidInputException(
          "no member reads a measure; leave out --measure, or add one as in --member log-normal,realized");
    }
    return data.options().withRangeIfSound(read);
  }

  private List<ModelSpec> specs(Nsvt nsvt) {
    return members.stream().map(text -> spec(text, nsvt.components())).toList();
  }

  private static ModelSpec spec(String text, Components components) {
    ModelSpec spec = ModelWords.parse("--member", text, ModelSpec.DEFAULT, components);
    if (spec.ar() > 0 || !spec.intercept() || !spec.varianceRegressors().isEmpty()) {
      throw new InvalidInputException(
          "--member "
              + text
              + " cannot have its own mean or variance regressors; the members share those of --ar, --no-intercept and --variance-x");
    }
    Model.of(spec, components);
    return spec;
  }
}
