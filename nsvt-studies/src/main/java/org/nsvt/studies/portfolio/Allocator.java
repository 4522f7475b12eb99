package org.nsvt.studies.portfolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.NumericalException;

/** Turns one method's betas in one window into portfolios, over the stocks that have betas. */
final class Allocator {
  private final WeightLimits limits;
  private final List<Betas> betas;
  private final int[] fitted;
  private final double[] past;
  private final double[] future;

  /** Weights are chosen on {@code past} alone; {@code future} only scores them. */
  Allocator(WeightLimits limits, List<Betas> betas, double[] past, double[] future) {
    this.limits = limits;
    this.betas = betas;
    this.fitted = IntStream.range(0, betas.size()).filter(i -> betas.get(i).fitted()).toArray();
    this.past = Arrays.stream(fitted).mapToDouble(i -> past[i]).toArray();
    this.future = Arrays.stream(fitted).mapToDouble(i -> future[i]).toArray();
  }

  /** Returns the portfolio whose exposure to these factors is limited. */
  Allocation allocate(String name, int... factors) {
    if (fitted.length < 2) {
      return without(
          name, Allocation.Status.FAILED, "fewer than two stocks have betas; " + leftOut(), null);
    }
    List<double[]> limited = Arrays.stream(factors).mapToObj(this::betasOn).toList();
    try {
      return limits
          .bestWeights(past, limited)
          .map(weights -> solved(name, weights))
          .orElseGet(() -> infeasible(name, limited));
    } catch (NumericalException e) {
      return without(name, Allocation.Status.FAILED, String.valueOf(e.getMessage()), null);
    }
  }

  private Allocation solved(String name, double[] weights) {
    List<Double> everyStock = new ArrayList<>(Collections.nCopies(betas.size(), 0.0));
    for (int k = 0; k < fitted.length; k++) {
      everyStock.set(fitted[k], weights[k]);
    }
    boolean atBound = Arrays.stream(weights).anyMatch(w -> w == limits.min() || w == limits.max());
    return new Allocation(
        betas.get(0).method(),
        name,
        atBound ? Allocation.Status.AT_BOUND : Allocation.Status.INTERIOR,
        leftOut(),
        everyStock,
        IntStream.range(0, betas.get(fitted[0]).values().size())
            .mapToObj(j -> dot(weights, betasOn(j)))
            .toList(),
        dot(weights, past),
        dot(weights, future),
        null);
  }

  private Allocation infeasible(String name, List<double[]> limited) {
    OptionalDouble bound = limits.leastBound(fitted.length, limited);
    String reason =
        bound.isPresent()
            ? String.format(
                Locale.ROOT,
                "no weights from %.4g to %.4g meet the exposure limit; weights from -%3$.4g to %3$.4g would",
                limits.min(),
                limits.max(),
                bound.getAsDouble())
            : "no weights of any size meet the exposure limit";
    return without(
        name, Allocation.Status.INFEASIBLE, reason, bound.isPresent() ? bound.getAsDouble() : null);
  }

  private Allocation without(
      String name, Allocation.Status status, String reason, @Nullable Double leastBound) {
    return new Allocation(
        betas.get(0).method(), name, status, reason, List.of(), List.of(), null, null, leastBound);
  }

  private String leftOut() {
    List<String> stocks =
        betas.stream().filter(stock -> !stock.fitted()).map(Betas::stock).toList();
    return stocks.isEmpty() ? "" : "left out for lack of betas: " + String.join(", ", stocks);
  }

  private double[] betasOn(int factor) {
    return Arrays.stream(fitted).mapToDouble(i -> betas.get(i).values().get(factor)).toArray();
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }
}
