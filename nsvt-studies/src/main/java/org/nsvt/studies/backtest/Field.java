package org.nsvt.studies.backtest;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Model;
import org.nsvt.api.Series;
import org.nsvt.studies.internal.garch.Baseline;

/** Who takes part in a backtest: the model first, and then the baselines that were named. */
final class Field {
  static final List<String> DEFAULT = List.of(Baseline.GARCH_T.key(), Baseline.GJR_T.key());

  private static final String RETURNS_ONLY = "returns-only";

  final List<Contender> contenders = new ArrayList<>();
  final List<Baseline> baselines = new ArrayList<>();

  /** The names with {@code all} written out. */
  final List<String> names;

  Field(Nsvt nsvt, List<Fitter> models, List<String> given, Series data) {
    this.names = given.stream().flatMap(name -> expand(name, data)).distinct().toList();
    List<Integer> members = IntStream.range(0, models.size()).boxed().toList();
    String title =
        members.size() == 1
            ? models.get(0).spec().toString()
            : "pool of " + members.size() + " models";
    contenders.add(new Contender(title, "", null, members));
    for (String name : names) {
      contenders.add(
          name.equals(RETURNS_ONLY)
              ? returnsOnly(nsvt, models, members)
              : baseline(name, models.size(), data));
    }
  }

  static void check(String name) {
    List<String> known =
        Stream.concat(
                Stream.of(Baseline.values()).map(Baseline::key),
                Stream.of(Baseline.ALL, RETURNS_ONLY))
            .toList();
    if (!known.contains(name)) {
      throw new InvalidInputException(
          "unknown baseline '" + name + "'; choose from " + String.join(", ", known));
    }
  }

  private static Stream<String> expand(String name, Series data) {
    return name.equals(Baseline.ALL)
        ? Stream.of(Baseline.values())
            .filter(baseline -> !baseline.usesMeasure() || data.measure().isPresent())
            .map(Baseline::key)
        : Stream.of(name);
  }

  private Contender baseline(String name, int models, Series data) {
    Baseline baseline =
        Stream.of(Baseline.values()).filter(it -> it.key().equals(name)).findFirst().orElseThrow();
    if (baseline.usesMeasure() && data.measure().isEmpty()) {
      throw new InvalidInputException(
          "the baseline "
              + name
              + " needs a measure of each return's variance: a sound high and low, or --measure COLUMN");
    }
    baselines.add(baseline);
    // The columns of the default baselines are documented without the suffix "-t".
    String key = DEFAULT.contains(name) ? name.replace("-t", "") : name;
    return new Contender(
        baseline.title(), key + ".", baseline, List.of(models + baselines.size() - 1));
  }

  private static Contender returnsOnly(Nsvt nsvt, List<Fitter> models, List<Integer> members) {
    List<Integer> plain =
        members.stream()
            .filter(k -> !Model.of(models.get(k).spec(), nsvt.components()).usesMeasure())
            .toList();
    if (plain.isEmpty() || plain.size() == members.size()) {
      throw new InvalidInputException(
          "the baseline "
              + RETURNS_ONLY
              + " is a pool without its members that read a measure, so it needs a pool with both kinds");
    }
    return new Contender("Returns-only", RETURNS_ONLY + ".", null, plain);
  }
}
