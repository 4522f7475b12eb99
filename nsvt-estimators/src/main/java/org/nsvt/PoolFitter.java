package org.nsvt;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.Components;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Job;
import org.nsvt.api.LeverageForm;
import org.nsvt.api.Limits;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Series;

/** The settings for fitting a {@link Pool}. Immutable: each method returns a changed copy. */
public final class PoolFitter {
  private static final ModelSpec COPULA = ModelSpec.DEFAULT.withLeverageForm(LeverageForm.COPULA);

  private static final ModelSpec ONE_FACTOR = COPULA.withLatent("log-normal").withNoise("skew-t");

  /** The slowest fit comes first, so that the others share the remaining threads. */
  private static final List<ModelSpec> FROM_RETURNS =
      List.of(ONE_FACTOR.withLatent("log-normal+log-normal"), ONE_FACTOR, COPULA);

  private static final List<ModelSpec> FROM_MEASURE =
      List.of(ONE_FACTOR.withObservation("realized"));

  private final Fitter shared;
  private final List<ModelSpec> members;

  private PoolFitter(Fitter shared, List<ModelSpec> members) {
    this.shared = shared;
    this.members = members;
  }

  /**
   * Returns the default pool, which reads a measure if the data have one. Each member is fitted by
   * exact likelihood, with the mean, the variance regressors and the other settings of {@code
   * shared}. A fixed value holds in the members that have its parameter. A member with two
   * continuous processes is fitted on a sparser grid, to about a fifth of a standard error, and
   * with each persistence in [0, 0.998].
   *
   * @throws InvalidInputException if {@code shared} selects another method or a part of the
   *     variance, which the members would ignore
   */
  public static PoolFitter of(Fitter shared) {
    if (!shared.method().equals("exact") || !shared.likelihood().equals("exact")) {
      throw new InvalidInputException(
          "a pool's members are fitted by exact likelihood, but the settings select the method "
              + shared.method()
              + " with the likelihood "
              + shared.likelihood());
    }
    if (!shared.spec().equals(withMeanOf(shared.spec(), ModelSpec.DEFAULT))) {
      throw new InvalidInputException(
          "a pool's members have their own latent process, noise, leverage and observation law, but the shared settings select "
              + shared.spec()
              + "; pass such models to members()");
    }
    return new PoolFitter(shared.method("exact").rough(), List.of());
  }

  /** Chooses the members. Only the parts of their variance count, since they share the mean. */
  public PoolFitter members(List<ModelSpec> specs) {
    Limits.check("the number of members", specs.size(), 1, Pool.MAX_MEMBERS);
    return new PoolFitter(shared, List.copyOf(specs));
  }

  /**
   * Returns the settings of each member's fit to such data.
   *
   * @throws InvalidInputException if a member's parts are unknown, or cannot be combined
   */
  public List<Fitter> fitters(Nsvt nsvt, Series data) {
    List<ModelSpec> specs = new ArrayList<>(members.isEmpty() ? FROM_RETURNS : members);
    if (members.isEmpty() && data.measure().isPresent()) {
      specs.addAll(FROM_MEASURE);
    }
    List<Fitter> fitters =
        specs.stream().map(spec -> shared.on(nsvt).spec(withMeanOf(shared.spec(), spec))).toList();
    fitters.forEach(Fitter::describe);
    for (String name : shared.fixed().keySet()) {
      if (fitters.stream().anyMatch(fitter -> has(fitter, name))) {
        fitters = fitters.stream().map(it -> has(it, name) ? it : it.release(name)).toList();
      }
    }
    return fitters;
  }

  /**
   * Fits the members on the runner of {@code nsvt}. One whose fit fails or does not converge is
   * dropped and named. If none converges, the pool keeps them and is itself not converged.
   *
   * @throws InvalidInputException if the data or settings suit no member
   * @throws NumericalException if no member's likelihood can be computed
   */
  public PoolFit fit(Nsvt nsvt, Series data) {
    List<Fitter> fitters = fitters(nsvt, data);
    List<Outcome> outcomes = new ArrayList<>();
    nsvt.run("members", new Fits(fitters, data), (outcome, _) -> outcomes.add(outcome));
    boolean anyConverged =
        outcomes.stream().anyMatch(it -> it.member() != null && it.member().converged());
    List<PoolFit.Member> kept = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (int k = 0; k < outcomes.size(); k++) {
      PoolFit.Member member = outcomes.get(k).member();
      RuntimeException failure = outcomes.get(k).failure();
      if (member != null && (member.converged() || !anyConverged)) {
        kept.add(member);
      } else {
        String cause = failure == null ? "its fit did not converge" : failure.getMessage();
        warnings.add("The member " + fitters.get(k).spec() + " was dropped: " + cause + ".");
      }
    }
    if (kept.isEmpty()) {
      throw Objects.requireNonNull(outcomes.getFirst().failure());
    }
    return new PoolFit(nsvt, kept, data, warnings);
  }

  private static ModelSpec withMeanOf(ModelSpec shared, ModelSpec member) {
    return member
        .withIntercept(shared.intercept())
        .withAr(shared.ar())
        .withVarianceRegressors(shared.varianceRegressors());
  }

  private static boolean has(Fitter fitter, String name) {
    return fitter.parameters().stream().anyMatch(parameter -> parameter.name().equals(name));
  }

  private record Outcome(PoolFit.@Nullable Member member, @Nullable RuntimeException failure)
      implements Serializable {}

  private record Fits(List<Fitter> fitters, Series data) implements Job<Outcome> {
    @Override
    public int size() {
      return fitters.size();
    }

    @Override
    public IntFunction<Outcome> prepare(Components components) {
      Nsvt nsvt = Nsvt.of(components);
      return index -> {
        try {
          return new Outcome(PoolFit.Member.of(fitters.get(index).on(nsvt).fit(data)), null);
        } catch (InvalidInputException | NumericalException e) {
          return new Outcome(null, e);
        }
      };
    }
  }
}
