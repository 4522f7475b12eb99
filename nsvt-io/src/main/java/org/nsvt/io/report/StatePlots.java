package org.nsvt.io.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nsvt.Filtered;
import org.nsvt.SvModel;
import org.nsvt.api.Model;
import org.nsvt.api.internal.ParameterLayout;
import org.nsvt.api.internal.ParameterLayout.Part;
import org.nsvt.io.internal.format.Text;
import org.nsvt.io.report.Plot.Shape;
import org.nsvt.io.report.Plot.Size;

/** The plots that only some models have: two factors, regimes, and branches such as jumps. */
final class StatePlots {
  private static final String PROBABILITY = "smoothedProbability.";
  private static final String OF_SECOND = ".2";

  private final Page page;
  private final Timeline span;
  private final Map<String, double[]> details;

  private StatePlots(Page page, Timeline span, Map<String, double[]> details) {
    this.page = page;
    this.span = span;
    this.details = details;
  }

  static void add(Page page, SvModel model, Filtered filtered, Timeline span) {
    StatePlots plots = new StatePlots(page, span, filtered.details());
    if (model.parts().secondLatent().isPresent()) {
      plots.factors();
    }
    List<String> names =
        plots.details.keySet().stream()
            .filter(name -> name.startsWith(PROBABILITY))
            .map(name -> name.substring(PROBABILITY.length()))
            .toList();
    // The states of each chain come first, and the branches of the observation law last.
    int states = names.size() - (branches(model) - 1);
    names.subList(0, states).stream()
        .collect(Collectors.partitioningBy(name -> name.endsWith(OF_SECOND)))
        .forEach((second, chain) -> plots.regimes(chain, second));
    names.subList(states, names.size()).forEach(plots::branch);
  }

  private static int branches(SvModel model) {
    Model parts = model.parts();
    double[] theta = model.values().values().stream().mapToDouble(Double::doubleValue).toArray();
    double[] values = ParameterLayout.of(parts, theta).values(theta, Part.OBSERVATION);
    return parts.observation().map(law -> law.bind(values).branches()).orElse(1);
  }

  private void factors() {
    double[] first = column("smoothedFactor.1");
    double[] second = column("smoothedFactor.2");
    Axis y =
        Axis.logarithmic(DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray())
            .titled("multiple of the volatility");
    String description =
        "What each process multiplies the volatility by, given all the observations. The first ranges "
            + range(first)
            + ", and the second "
            + range(second)
            + ".";
    page.plot(
        plot("The two factors", description, y)
            .line(Shape.LINE, Ink.BLUE, span.positions(), first)
            .key("First process")
            .line(Shape.LINE, Ink.ORANGE, span.positions(), second)
            .key("Second process"));
  }

  /** Stacks the probabilities of a chain's states, the last at the bottom. */
  private void regimes(List<String> states, boolean second) {
    if (states.isEmpty()) {
      return;
    }
    UnaryOperator<String> title =
        state -> second ? state.substring(0, state.length() - OF_SECOND.length()) : state;
    String description =
        states.stream()
            .map(state ->
                title.apply(state)
                    + " "
                    + Text.fixed(
                        Arrays.stream(column(PROBABILITY + state)).average().orElseThrow(), 2))
            .collect(
                Collectors.joining(
                    ", ",
                    "Probability of each regime given all the observations. The averages are ",
                    "."));
    Plot plot =
        plot(
            "Probability of each regime" + (second ? " of the second process" : ""),
            description,
            probabilities());
    double[] zero = new double[span.size()];
    double[] top = DoubleStream.generate(() -> 1).limit(span.size()).toArray();
    for (int k = 0; k < states.size(); k++) {
      plot.band(k == 0 ? Ink.PALE : Ink.series(k), span.positions(), zero, top)
          .key(title.apply(states.get(k)));
      double[] above = top;
      double[] own = column(PROBABILITY + states.get(k));
      top = IntStream.range(0, own.length).mapToDouble(t -> above[t] - own[t]).toArray();
    }
    page.plot(plot);
  }

  private void branch(String name) {
    double[] probability = column(PROBABILITY + name);
    String description =
        "Probability of "
            + name
            + " at each observation, given all of them. It is above one half at "
            + Text.count(Arrays.stream(probability).filter(p -> p > 0.5).count())
            + " of "
            + Text.count(probability.length)
            + ".";
    page.plot(
        plot("Probability of " + name, description, probabilities())
            .line(Shape.LINE, Ink.RED, span.positions(), probability));
  }

  private Plot plot(String title, String description, Axis y) {
    return new Plot(title, description, Size.WIDE, span.axis(Size.WIDE.room), y);
  }

  private double[] column(String name) {
    return Objects.requireNonNull(details.get(name));
  }

  private static Axis probabilities() {
    return Axis.between(0, 1).titled("given all the observations");
  }

  private static String range(double[] values) {
    return "from "
        + Text.number(Arrays.stream(values).min())
        + " to "
        + Text.number(Arrays.stream(values).max());
  }
}
