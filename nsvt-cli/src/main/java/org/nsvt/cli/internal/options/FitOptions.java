package org.nsvt.cli.internal.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.StandardErrors;
import org.nsvt.api.EmOptions;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Limits;
import org.nsvt.api.ModelSpec;
import picocli.CommandLine.Option;

/** The options that say how to fit. One that is not given leaves the library's default. */
public final class FitOptions {
  @Option(
      names = "--method",
      order = 300,
      paramLabel = "NAME",
      description =
          "exact (default), cl, clem or marginal. For the paper's model, --order and --hyp2f1 select cl, and --em-* clem.")
  private @Nullable String method;

  @Option(
      names = "--likelihood",
      order = 301,
      paramLabel = "NAME",
      description = "pairwise, marginal or exact. Default: the method's own.")
  private @Nullable String likelihood;

  @Option(
      names = "--order",
      order = 302,
      paramLabel = "M|auto",
      description = "The longest lag of a pairwise likelihood. Default: auto.")
  private @Nullable String order;

  @Option(
      names = "--optimizer",
      order = 303,
      paramLabel = "NAME",
      description = "Default: quasi-newton. See nsvt components.")
  private @Nullable String optimizer;

  @Option(
      names = "--hyp2f1",
      order = 304,
      paramLabel = "NAME",
      description = "The 2F1 evaluator. Default: tuned.")
  private @Nullable String hyp2f1;

  @Option(
      names = "--fix",
      order = 305,
      split = ",",
      paramLabel = "NAME=VALUE",
      description = "Hold parameters or coefficients at these values.")
  private List<String> fixed = new ArrayList<>();

  @Option(names = "--max-iterations", order = 306, paramLabel = "N", description = "Default: 1000.")
  private @Nullable Integer maxIterations;

  @Option(
      names = "--se",
      order = 310,
      paramLabel = "KIND",
      description = "Standard errors: sandwich (default), hessian, bootstrap or none.")
  public @Nullable StandardErrors standardErrors;

  @Option(
      names = "--confidence",
      order = 311,
      paramLabel = "LEVEL",
      description = "The coverage of intervals. Default: 0.95.")
  private @Nullable Double confidence;

  @Option(
      names = "--replicates",
      order = 312,
      paramLabel = "B",
      description = "Bootstrap replicates. Default: 1000.")
  private @Nullable Integer replicates;

  @Option(
      names = "--seed",
      order = 313,
      paramLabel = "S",
      description = "The seed of the random numbers. Default: 1.")
  private @Nullable Long seed;

  @Option(names = "--em-plain", order = 320, description = "Run clem without acceleration.")
  private boolean emPlain;

  @Option(
      names = "--em-nu",
      order = 321,
      paramLabel = "SOURCE",
      description = "Where clem gets nu: joint (default), marginal or cl.")
  private EmOptions.@Nullable NuSource emNu;

  @Option(
      names = "--em-stop",
      order = 322,
      paramLabel = "RULE",
      description = "When clem stops: score (default), parameters or q.")
  private EmOptions.@Nullable StoppingRule emStop;

  @Option(
      names = "--em-tolerance",
      order = 323,
      paramLabel = "EPS",
      description = "For the rules parameters and q. Default: 1e-6.")
  private @Nullable Double emTolerance;

  private boolean seedTaken;
  private boolean emExpected;

  /** Returns the seed for a command's own draws. Call it before {@link #fitter}. */
  public long takeSeed() {
    seedTaken = true;
    return seed == null ? 1 : seed;
  }

  /**
   * Keeps the EM options for a command that names its own methods. Call it before {@link #fitter}.
   */
  public void expectEm() {
    emExpected = true;
  }

  /** Returns the settings, checked, and warns of each option that they leave without effect. */
  public Fitter fitter(Nsvt nsvt, ModelSpec spec, Consumer<String> warn) {
    Fitter fitter = nsvt.estimator().spec(spec);
    fitter = with(fitter, method, Fitter::method);
    fitter = with(fitter, likelihood, Fitter::likelihood);
    fitter = with(fitter, order, FitOptions::withOrder);
    fitter = with(fitter, optimizer, Fitter::optimizer);
    fitter = with(fitter, hyp2f1, Fitter::hyp2f1);
    fitter = with(fitter, maxIterations, Fitter::maxIterations);
    fitter = with(fitter, standardErrors, Fitter::standardErrors);
    fitter = with(fitter, confidence, Fitter::confidence);
    fitter = with(fitter, replicates, Fitter::replicates);
    fitter = with(fitter, seed, Fitter::seed);
    for (Map.Entry<String, Double> value : Assignments.numbers("--fix", fixed).entrySet()) {
      fitter = fitter.fix(value.getKey(), value.getValue());
    }
    EmOptions em = EmOptions.DEFAULT.withAcceleration(!emPlain);
    em = with(em, emNu, EmOptions::withNuSource);
    em = with(em, emStop, EmOptions::withStoppingRule);
    em = with(em, emTolerance, EmOptions::withTolerance);
    boolean hasEmOption = emPlain || emNu != null || emStop != null || emTolerance != null;
    Fitter withEm = hasEmOption ? fitter.emOptions(em) : fitter;
    // Describing the settings checks them, before any file is read.
    withEm.describe();
    return warnOfIdleOptions(withEm, warn) ? withEm : fitter;
  }

  /** Returns whether the method takes the EM options. */
  private boolean warnOfIdleOptions(Fitter fitter, Consumer<String> warn) {
    BiConsumer<String, String> idle =
        (option, needs) -> warn.accept(option + " has no effect without " + needs + ".");
    if (!fitter.usesOrder()) {
      given("--order", order).ifPresent(name -> idle.accept(name, "a pairwise likelihood"));
      given("--hyp2f1", hyp2f1).ifPresent(name -> idle.accept(name, "a pairwise likelihood"));
    }
    if (standardErrors != StandardErrors.BOOTSTRAP) {
      given("--replicates", replicates).ifPresent(name -> idle.accept(name, "--se bootstrap"));
      given("--seed", seedTaken ? null : seed)
          .ifPresent(name -> idle.accept(name, "--se bootstrap"));
    }
    if (standardErrors == StandardErrors.NONE && confidence != null) {
      idle.accept("--confidence", "standard errors");
    }
    boolean usesEm = emExpected || fitter.usesEmOptions();
    if (!usesEm) {
      Stream.of(
              given("--em-plain", emPlain ? true : null),
              given("--em-nu", emNu),
              given("--em-stop", emStop),
              given("--em-tolerance", emTolerance))
          .flatMap(Optional::stream)
          .forEach(name -> idle.accept(name, "--method clem"));
    } else if (emTolerance != null && (emStop == null || emStop == EmOptions.StoppingRule.SCORE)) {
      idle.accept("--em-tolerance", "--em-stop parameters or --em-stop q");
    }
    return usesEm;
  }

  private static Optional<String> given(String option, @Nullable Object value) {
    return value == null ? Optional.empty() : Optional.of(option);
  }

  private static <S, T> S with(S settings, @Nullable T value, BiFunction<S, T, S> setter) {
    return value == null ? settings : setter.apply(settings, value);
  }

  private static Fitter withOrder(Fitter fitter, String order) {
    try {
      return order.equalsIgnoreCase("auto")
          ? fitter.autoOrder()
          : fitter.order(Integer.parseInt(order));
    } catch (NumberFormatException e) {
      throw new InvalidInputException(
          "--order must be auto or a whole number from 1 to "
              + Limits.MAX_ORDER
              + " but was '"
              + order
              + "'",
          e);
    }
  }
}
