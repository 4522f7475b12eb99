package org.nsvt.studies.montecarlo;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Parameter;
import org.nsvt.internal.likelihood.Mean;

/**
 * A study that has been checked and spelled out, in a form that can travel. Task number {@code i}
 * is run {@code i % runs} of cell {@code i / runs}.
 *
 * @param settings everything that bears on the result, as text
 */
record Design(
    ModelSpec spec,
    List<Cell> cells,
    List<Candidate> candidates,
    int runs,
    long seed,
    Map<String, String> settings)
    implements Serializable {

  /** So that one odd sample is not taken for a design that cannot work. */
  private static final int TRIAL_SAMPLES = 5;

  static Design of(Nsvt nsvt, Fitter unattached, Study.Choices choices) {
    Fitter fitter = unattached.on(nsvt);
    Map<String, List<Double>> axes = axes(nsvt, fitter.spec(), choices);
    List<Candidate> candidates =
        choices.estimators.isEmpty()
            ? List.of(Candidate.of(fitter))
            : choices.estimators.stream().map(text -> Candidate.parse(text, fitter)).toList();
    if (candidates.stream().map(Candidate::label).distinct().count() < candidates.size()) {
      throw new InvalidInputException(
          "two of the estimators " + join(choices.estimators) + " are the same; give each once");
    }
    checkSize(choices, axes, candidates.size());
    Design design =
        new Design(
            fitter.spec(),
            cells(choices, axes),
            candidates,
            choices.runs,
            choices.seed,
            settings(choices, axes, candidates));
    design.tryOut(nsvt);
    return design;
  }

  /** Returns the settings of the first estimator. The others differ only in method and order. */
  Fitter fitter() {
    return candidates.get(0).fitter();
  }

  int tasks() {
    return cells.size() * runs;
  }

  /** Returns the values of every parameter in the model's order, whatever order they came in. */
  private static Map<String, List<Double>> axes(Nsvt nsvt, ModelSpec spec, Study.Choices choices) {
    Map<String, List<Double>> given = choices.values;
    List<Parameter> needed = new ArrayList<>(new Mean(spec, List.of()).parameters());
    needed.addAll(nsvt.parameters(spec));
    List<String> names = needed.stream().map(Parameter::name).toList();
    String known = "; the parameters of this model are " + String.join(", ", names);
    for (String name : given.keySet()) {
      if (!names.contains(name)) {
        throw new InvalidInputException("the design has values for '" + name + "'" + known);
      }
    }
    Map<String, List<Double>> axes = new LinkedHashMap<>();
    for (Parameter parameter : needed) {
      List<Double> values =
          given.getOrDefault(parameter.name(), choices.defaults.get(parameter.name()));
      if (values == null) {
        throw new InvalidInputException(
            "the design needs a true value for " + parameter.name() + known);
      }
      values.forEach(parameter::check);
      axes.put(parameter.name(), values);
    }
    return axes;
  }

  private static void checkSize(
      Study.Choices choices, Map<String, List<Double>> axes, int estimators) {
    double cells = (double) choices.sizes.size() * choices.regressors.size();
    for (List<Double> axis : axes.values()) {
      cells *= axis.size();
    }
    int mostRegressors = Collections.max(choices.regressors);
    checkAtMost("cells", cells, Study.MAX_CELLS);
    checkAtMost(
        "estimates (cells x runs x estimators x parameters)",
        cells * choices.runs * estimators * (axes.size() + mostRegressors),
        Study.MAX_ESTIMATES);
    checkAtMost(
        "numbers in a sample (n x (1 + p))",
        Collections.max(choices.sizes) * (1.0 + mostRegressors),
        Study.MAX_SAMPLE);
  }

  private static void checkAtMost(String what, double count, int limit) {
    if (count > limit) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "a study may have %,d %s but this one has %,.0f; make it smaller, or split it",
              limit,
              what,
              count));
    }
  }

  /** The sample size varies fastest, so that neighbours show how errors fall with it. */
  private static List<Cell> cells(Study.Choices choices, Map<String, List<Double>> axes) {
    List<Map<String, Double>> points = List.of(Map.of());
    for (Map.Entry<String, List<Double>> axis : axes.entrySet()) {
      List<Map<String, Double>> longer = new ArrayList<>();
      for (Map<String, Double> point : points) {
        for (double value : axis.getValue()) {
          Map<String, Double> next = new LinkedHashMap<>(point);
          next.put(axis.getKey(), value);
          longer.add(next);
        }
      }
      points = longer;
    }
    List<Cell> cells = new ArrayList<>();
    for (int p : choices.regressors) {
      for (Map<String, Double> point : points) {
        choices.sizes.forEach(n -> cells.add(new Cell(n, p, point)));
      }
    }
    return List.copyOf(cells);
  }

  private static Map<String, String> settings(
      Study.Choices choices, Map<String, List<Double>> axes, List<Candidate> candidates) {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("n", join(choices.sizes));
    settings.put("p", join(choices.regressors));
    settings.put(
        "params",
        join(axes.entrySet().stream().map(e -> e.getKey() + "=" + join(e.getValue())).toList()));
    settings.put("estimators", join(candidates.stream().map(Candidate::label).toList()));
    settings.put("runs", Integer.toString(choices.runs));
    settings.putAll(candidates.get(0).fitter().describe());
    settings.keySet().removeAll(Set.of("method", "order", "likelihood"));
    List<String> likelihoods = candidates.stream().map(c -> c.fitter().likelihood()).toList();
    settings.put("likelihoods", join(likelihoods));
    settings.put("seed", Long.toString(choices.seed));
    return Collections.unmodifiableMap(settings);
  }

  private static String join(List<?> values) {
    return values.stream().map(String::valueOf).collect(Collectors.joining(","));
  }

  /** Starts each estimator in the cell with the least data, to refuse now what can never work. */
  private void tryOut(Nsvt nsvt) {
    Cell hardest = Collections.min(cells, Comparator.comparingInt(cell -> cell.n() - cell.p()));
    Population population = new Population(nsvt, this, hardest);
    for (Candidate candidate : candidates) {
      for (int run = 0; run < TRIAL_SAMPLES; run++) {
        try {
          candidate.fitter().maxIterations(1).fit(population.sample(run));
          break;
        } catch (InvalidInputException | NumericalException e) {
          if (run == TRIAL_SAMPLES - 1) {
            throw new InvalidInputException(
                candidate.label() + " cannot be fitted at " + hardest + ": " + e.getMessage(), e);
          }
        }
      }
    }
  }
}
