package org.nsvt.api;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The components that a description names, refused with the reason if they cannot be combined. */
final class Combination {
  final LatentProcess latent;
  final boolean copula;
  final @Nullable LatentProcess second;
  final Noise noise;
  final @Nullable Observation observation;

  Combination(ModelSpec spec, Components components) {
    List<String> names = processNames(spec.latent(), components);
    LatentProcess first = components.get(LatentProcess.class, names.get(0));
    this.second = names.size() == 1 ? null : components.get(LatentProcess.class, names.get(1));
    this.noise = components.get(Noise.class, spec.noise());
    this.observation =
        spec.observation().map(name -> components.get(Observation.class, name)).orElse(null);
    if (observation != null && observation.needsNormalNoise() && !noise.isNormal()) {
      throw new InvalidInputException(
          "the observation law "
              + spec.observation().orElseThrow()
              + " is defined for normal noise only, not "
              + spec.noise());
    }
    if (second != null && law(second) instanceof LeveragedLaw) {
      throw new InvalidInputException(
          "leverage acts on the first of two processes, so "
              + names.get(1)
              + ", which always has it, must come first");
    }
    boolean linear =
        spec.leverageForm() == LeverageForm.LINEAR
            || (spec.leverageForm() == LeverageForm.AUTO
                && second == null
                && noise.isNormal()
                && first.withLeverage().isPresent());
    this.copula = spec.leverage() && !linear;
    this.latent =
        spec.leverage() && linear ? withOwnLeverage(first, names.get(0), components) : first;
    if (copula) {
      checkCopula(first, names.get(0));
    }
  }

  /** A plugin's own name may hold a plus sign. */
  private static List<String> processNames(String latent, Components components) {
    if (!latent.contains("+") || components.names(LatentProcess.class).contains(latent)) {
      return List.of(latent);
    }
    List<String> names = Arrays.stream(latent.split("\\+", -1)).map(String::strip).toList();
    if (names.size() > 2 || names.contains("")) {
      throw new InvalidInputException(
          "a sum of latent processes has two terms, as in log-normal+regimes, but was '"
              + latent
              + "'");
    }
    return names;
  }

  private static LatentProcess withOwnLeverage(
      LatentProcess process, String name, Components components) {
    return process
        .withLeverage()
        .orElseThrow(() ->
            new InvalidInputException(
                "the latent process "
                    + name
                    + " has no linear leverage; use the copula form, or one of these: "
                    + components.names(LatentProcess.class).stream()
                        .filter(other ->
                            components.get(LatentProcess.class, other).withLeverage().isPresent())
                        .collect(Collectors.joining(", "))));
  }

  private static void checkCopula(LatentProcess process, String name) {
    if (law(process) instanceof FiniteStateLaw) {
      throw new InvalidInputException(
          "leverage needs a continuous process, but "
              + name
              + " has finitely many states; leave it out, or put a continuous process first, as in log-normal+"
              + name);
    }
    if (law(process) instanceof LeveragedLaw) {
      throw new InvalidInputException(
          "the latent process " + name + " has leverage already; do not ask for more");
    }
  }

  private static LatentLaw law(LatentProcess process) {
    return process.bind(Model.starts(process.parameters()));
  }
}
