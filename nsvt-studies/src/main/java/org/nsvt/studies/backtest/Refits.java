package org.nsvt.studies.backtest;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.nsvt.Fit;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.api.Components;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Job;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Series;
import org.nsvt.internal.estimation.Estimates;
import org.nsvt.studies.internal.garch.Baseline;
import org.nsvt.studies.internal.garch.Garch;

/**
 * Window k has the first {@code train + k·step} returns. It has a task for each model, and then one
 * for each baseline.
 */
record Refits(
    List<Fitter> models, List<Baseline> baselines, Series data, int train, int step, int windows)
    implements Job<Refits.Attempt> {
  /** A fit, or the reason why there is none. */
  record Attempt(@Nullable Refit refit, @Nullable RuntimeException failure)
      implements Serializable {}

  /** Returns for each contender a stage for each window. The first is the model under test. */
  List<List<Stage>> run(Nsvt nsvt, List<Contender> contenders) {
    List<List<Stage>> stages = new ArrayList<>();
    contenders.forEach(contender -> stages.add(new ArrayList<>()));
    List<Attempt> window = new ArrayList<>();
    nsvt.run(
        "fits",
        this,
        (attempt, index) -> {
          window.add(attempt);
          if (window.size() == size() / windows) {
            // The baselines learn nothing that the model could not.
            RuntimeException ofModel = failure(contenders.get(0), window);
            for (int c = 0; c < contenders.size(); c++) {
              Contender contender = contenders.get(c);
              RuntimeException failure = ofModel == null ? failure(contender, window) : ofModel;
              stages
                  .get(c)
                  .add(
                      failure == null
                          ? stage(contender, window)
                          : carriedOver(stages.get(c), failure));
            }
            window.clear();
          }
        });
    return stages;
  }

  @Override
  public int size() {
    return windows * (models.size() + baselines.size());
  }

  @Override
  public IntFunction<Attempt> prepare(Components components) {
    Nsvt nsvt = Nsvt.of(components);
    Fitter first = models.get(0);
    int tasks = size() / windows;
    return index -> {
      Series past = data.slice(0, train + index / tasks * step);
      int task = index % tasks;
      try {
        return new Attempt(
            task < models.size()
                ? fitModel(models.get(task).on(nsvt), past)
                : Garch.fit(
                    baselines.get(task - models.size()),
                    first.spec(),
                    past,
                    first.fixed(),
                    components),
            null);
      } catch (InvalidInputException | NumericalException e) {
        return new Attempt(null, e);
      }
    };
  }

  private Refit fitModel(Fitter fitter, Series past) {
    Fit fit = fitter.fit(past);
    return new Refit(
        past.size(),
        fit.converged(),
        fit.model().values(),
        models.size() == 1 ? fit.warnings() : Estimates.warningsBesideEdges(fit));
  }

  private static @Nullable RuntimeException failure(Contender contender, List<Attempt> window) {
    return contender.fits().stream().anyMatch(task -> window.get(task).refit() != null)
        ? null
        : window.get(contender.fits().get(0)).failure();
  }

  private Stage stage(Contender contender, List<Attempt> window) {
    List<Stage.Member> members = new ArrayList<>();
    Map<String, Double> values = new LinkedHashMap<>();
    List<String> warnings = new ArrayList<>();
    boolean converged = true;
    int observations = 0;
    boolean anyConverged =
        contender.fits().stream()
            .map(task -> window.get(task).refit())
            .anyMatch(refit -> refit != null && refit.converged());
    for (int task : contender.fits()) {
      Refit refit = window.get(task).refit();
      if (contender.baseline() != null) {
        return new Stage(Objects.requireNonNull(refit), List.of());
      }
      ModelSpec spec = models.get(task).spec();
      boolean pooled = models.size() > 1;
      if (refit == null || (anyConverged && !refit.converged())) {
        String cause =
            refit == null
                ? Objects.requireNonNull(window.get(task).failure()).getMessage()
                : "its fit did not converge";
        warnings.add("The member " + spec + " was dropped: " + cause + ".");
        continue;
      }
      members.add(new Stage.Member(spec, refit.values()));
      String prefix = pooled ? "member" + (task + 1) + "." : "";
      refit.values().forEach((name, value) -> values.put(prefix + name, value));
      refit.warnings().forEach(it -> warnings.add(pooled ? "The member " + spec + ": " + it : it));
      converged &= refit.converged();
      observations = refit.observations();
    }
    return new Stage(new Refit(observations, converged, values, warnings), members);
  }

  private Stage carriedOver(List<Stage> before, RuntimeException failure) {
    if (before.isEmpty()) {
      throw failure;
    }
    Stage last = before.get(before.size() - 1);
    String warning =
        "The fit failed, so the values before it stay in use: " + failure.getMessage() + ".";
    return new Stage(
        new Refit(
            last.refit().observations() + step, false, last.refit().values(), List.of(warning)),
        last.members());
  }
}
