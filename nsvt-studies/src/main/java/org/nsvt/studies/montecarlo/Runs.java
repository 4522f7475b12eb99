package org.nsvt.studies.montecarlo;

import java.util.Collections;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.api.Components;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Job;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Series;

/** The tasks of a design from number {@code first} on. Each draws one sample and fits it. */
record Runs(Design design, int first) implements Job<Run> {
  @Override
  public int size() {
    return design.tasks() - first;
  }

  @Override
  public IntFunction<Run> prepare(Components components) {
    return new Worker(Nsvt.of(components));
  }

  private final class Worker implements IntFunction<Run> {
    private final Nsvt nsvt;
    private @Nullable Population population;
    private Map<String, Double> truth = Map.of();

    Worker(Nsvt nsvt) {
      this.nsvt = nsvt;
    }

    @Override
    public Run apply(int index) {
      Cell cell = design.cells().get((first + index) / design.runs());
      int run = (first + index) % design.runs();
      if (population == null || !population.cell.equals(cell)) {
        population = new Population(nsvt, design, cell);
        truth = Population.truth(cell, design.seed());
      }
      Series sample;
      try {
        sample = population.sample(run);
      } catch (InvalidInputException | NumericalException e) {
        Attempt none = Attempt.failed(String.valueOf(e.getMessage()), 0);
        return new Run(Collections.nCopies(design.candidates().size(), none));
      }
      long seed = population.bootstrapSeed(run);
      return new Run(
          design.candidates().stream()
              .map(candidate -> attempt(candidate.fitter().on(nsvt).seed(seed), sample))
              .toList());
    }

    private Attempt attempt(Fitter fitter, Series sample) {
      long start = System.nanoTime();
      try {
        return Attempt.of(fitter.fit(sample), truth, (System.nanoTime() - start) / 1e9);
      } catch (InvalidInputException | NumericalException e) {
        return Attempt.failed(String.valueOf(e.getMessage()), (System.nanoTime() - start) / 1e9);
      }
    }
  }
}
