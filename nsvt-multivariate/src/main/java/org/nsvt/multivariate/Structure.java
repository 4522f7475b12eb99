package org.nsvt.multivariate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nsvt.Nsvt;
import org.nsvt.SvModel;
import org.nsvt.api.Copula;
import org.nsvt.api.Dependence;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Model;
import org.nsvt.api.ModelSpec;
import org.nsvt.internal.likelihood.Mean;
import org.nsvt.multivariate.internal.NamedValues;
import org.nsvt.multivariate.internal.filter.CopulaMargin;
import org.nsvt.multivariate.internal.filter.JointFilter;
import org.nsvt.multivariate.internal.filter.Margin;
import org.nsvt.multivariate.internal.filter.Marginal;
import org.nsvt.multivariate.internal.filter.ScaledMargin;
import org.nsvt.multivariate.internal.filter.VolatilityFilter;

/** A joint model without its values: a dependence, and the form of each series. */
final class Structure {
  final Nsvt nsvt;
  final String name;
  final Dependence dependence;
  final ModelSpec spec;
  final List<String> regressors;

  /** Refuses a form that the dependence cannot take. */
  Structure(Nsvt nsvt, String name, ModelSpec spec, List<String> regressors) {
    this.nsvt = nsvt;
    this.name = name;
    this.dependence = nsvt.components().get(Dependence.class, name);
    this.spec = spec;
    this.regressors = List.copyOf(regressors);
    if (!isCopula() && !spec.equals(ModelSpec.DEFAULT.withIntercept(spec.intercept()))) {
      throw new InvalidInputException(
          "the dependence "
              + name
              + " sets the volatility of every series itself, and gives them all the same regressors, so it cannot have "
              + (spec.ar() > 0 ? "lags of each return" : spec)
              + "; leave that out, or use a copula");
    }
    List<String> names = ownNames();
    for (String regressor : regressors) {
      if (names.indexOf(regressor) != names.lastIndexOf(regressor)
          || regressor.equals(dependence.matrixName())
          || dependence.parameters().stream().anyMatch(it -> it.name().equals(regressor))) {
        throw new InvalidInputException(
            "the regressor " + regressor + " has the name of a parameter of the model; rename it");
      }
    }
  }

  boolean isCopula() {
    return dependence instanceof Copula;
  }

  boolean usesMeasure() {
    return isCopula() && Model.of(spec, nsvt.components()).usesMeasure();
  }

  /** Refuses too few or too many series, and names that would give two values one name. */
  void checkSeries(List<String> series) {
    checkSeries(series, isCopula() ? 2 : 1);
  }

  void checkSeries(List<String> series, int fewest) {
    if (series.size() < fewest || series.size() > dependence.maxSeries()) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "the dependence %s takes from %d to %d series but was given %d (%s); choose them with --y A,B,... or --all",
              name,
              fewest,
              dependence.maxSeries(),
              series.size(),
              NamedValues.few(series)));
    }
    Set<String> seen = new HashSet<>();
    for (String one : series) {
      if (one.isBlank() || !seen.add(one)) {
        throw new InvalidInputException("the series '" + one + "' is named twice, or has no name");
      }
    }
    if (series.stream().anyMatch(one -> one.contains("."))) {
      checkDottedNames(series);
    }
  }

  /** Returns the names of one series' coefficients, and then of any parameters of its own. */
  List<String> ownNames() {
    List<String> names = new ArrayList<>(new Mean(spec, regressors).names());
    if (isCopula()) {
      nsvt.parameters(spec).forEach(parameter -> names.add(parameter.name()));
    }
    return names;
  }

  /** Returns the values of one series by their short names, with NaN for those not given. */
  Map<String, Double> own(NamedValues given, String series) {
    Map<String, Double> values = new LinkedHashMap<>();
    ownNames().forEach(own -> values.put(own, given.own(own, series)));
    return values;
  }

  String entryName(List<String> series, int i, int j) {
    return NamedValues.entryName(dependence.matrixName(), series.get(i), series.get(j));
  }

  SvModel margin(Map<String, Double> own) {
    return nsvt.model(spec, own, regressors);
  }

  /** Returns margins that have seen nothing. */
  List<Margin> margins(double[] scalars, List<String> series, List<Map<String, Double>> own) {
    if (!(dependence instanceof Copula copula)) {
      return own.stream().<Margin>map(_ -> ScaledMargin.identity()).toList();
    }
    Marginal marginal = new Marginal(copula.marginal(scalars.clone()));
    return IntStream.range(0, own.size())
        .mapToObj(
            i -> JointFilter.blaming(series.get(i), () -> new VolatilityFilter(margin(own.get(i)))))
        .<Margin>map(filter -> new CopulaMargin(filter, marginal))
        .toList();
  }

  private void checkDottedNames(List<String> series) {
    List<String> own = ownNames();
    Set<String> seen = new HashSet<>(own);
    for (int i = 0; i < series.size(); i++) {
      int row = i;
      Stream.concat(
              own.stream().map(value -> NamedValues.ownName(value, series.get(row))),
              IntStream.range(0, series.size()).mapToObj(j -> entryName(series, row, j)))
          .filter(value -> !seen.add(value))
          .findFirst()
          .ifPresent(value -> {
            throw new InvalidInputException(
                "two values would be named " + value + "; rename the series " + series.get(row));
          });
    }
  }
}
