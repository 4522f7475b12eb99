package org.nsvt.multivariate;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nsvt.Nsvt;
import org.nsvt.SvModel;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Limits;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Parameter;
import org.nsvt.api.RandomStream;
import org.nsvt.api.Series;
import org.nsvt.core.RandomStreams;
import org.nsvt.internal.likelihood.Residuals;
import org.nsvt.multivariate.internal.NamedValues;
import org.nsvt.multivariate.internal.Panel;
import org.nsvt.multivariate.internal.Symmetric;
import org.nsvt.multivariate.internal.filter.Covariates;
import org.nsvt.multivariate.internal.filter.JointFilter;
import org.nsvt.studies.rolling.ReturnTable;

/**
 * A model of several series at fixed values. It simulates, filters and forecasts. A value of one
 * series is named {@code NAME.SERIES}, and an entry of the dependence's matrix {@code NAME.A.B},
 * with A not after B. Immutable and thread-safe.
 */
public final class JointModel {
  /** The name that gives every entry off the diagonal at once. */
  private static final String CORRELATION = "correlation";

  private final Structure structure;
  private final List<String> series;
  private final double[] scalars;
  private final double[][] matrix;

  /** By series, its coefficients and then any parameters of its own. */
  private final List<Map<String, Double>> own;

  JointModel(
      Structure structure,
      List<String> series,
      double[] scalars,
      double[][] matrix,
      List<Map<String, Double>> own) {
    this.structure = structure;
    this.series = List.copyOf(series);
    this.scalars = scalars;
    this.matrix = matrix;
    this.own = own;
  }

  /**
   * Returns a model at given values. A name without a series serves every series that has no value
   * of its own, and an intercept is 0 unless given. The matrix's own name gives its diagonal, which
   * for a copula is otherwise 1, and {@code correlation} gives the other entries.
   *
   * @param spec the mean of every series and, for a copula, its volatility model
   * @throws InvalidInputException if a value is missing, out of range or not the model's
   */
  public static JointModel of(
      Nsvt nsvt,
      String dependence,
      ModelSpec spec,
      List<String> series,
      List<String> regressors,
      Map<String, Double> values) {
    Structure structure = new Structure(nsvt, dependence, spec, regressors);
    structure.checkSeries(series);
    NamedValues given = new NamedValues(values);
    double[] scalars = given.scalars(structure.dependence);
    double[][] entries = given.matrix(structure.dependence.matrixName(), series);
    double diagonal = given.get(structure.dependence.matrixName());
    double correlation = given.get(CORRELATION);
    List<Map<String, Double>> own = series.stream().map(one -> structure.own(given, one)).toList();
    given.requireAllUsed(structure.dependence, structure.ownNames(), series);
    if (!Double.isNaN(correlation)) {
      Parameter.between(CORRELATION, -1, 1, 0).check(correlation);
    }
    double[] squares = new double[series.size()];
    Arrays.setAll(
        squares, i -> or(entries[i][i], or(diagonal, structure.isCopula() ? 1 : Double.NaN)));
    double[][] matrix =
        Symmetric.of(
            squares.length,
            (i, j) ->
                i == j
                    ? squares[i]
                    : or(
                        entries[i][j], correlation * Math.sqrt(Math.abs(squares[i] * squares[j]))));
    if (spec.intercept()) {
      own.forEach(one -> one.merge("intercept", 0.0, JointModel::or));
    }
    return new JointModel(structure, series, scalars, matrix, own).checked();
  }

  /** Returns the name of the dependence. */
  public String dependence() {
    return structure.name;
  }

  /** Returns the description of each series' mean and, for a copula, of its volatility. */
  public ModelSpec spec() {
    return structure.spec;
  }

  /** Returns the names of the series. */
  public List<String> series() {
    return series;
  }

  /** Returns the names of the regressors that data must have. */
  public List<String> regressorNames() {
    return structure.regressors;
  }

  /** Returns the dependence's scalar parameters, by name. */
  public Map<String, Double> parameters() {
    Map<String, Double> values = new LinkedHashMap<>();
    structure.dependence.parameters().forEach(it -> values.put(it.name(), scalars[values.size()]));
    return Collections.unmodifiableMap(values);
  }

  /** Returns the name of the dependence's matrix. */
  public String matrixName() {
    return structure.dependence.matrixName();
  }

  /** Returns the dependence's matrix, in the order of the series. */
  public double[][] matrix() {
    return Symmetric.copy(matrix);
  }

  /** Returns a series' own volatility model, if the dependence is a copula. */
  public Optional<SvModel> margin(String name) {
    int at = position(series, name);
    return structure.isCopula() ? Optional.of(structure.margin(own.get(at))) : Optional.empty();
  }

  /** Returns every value by name: the dependence's parameters, the series' own, then the matrix. */
  public Map<String, Double> values() {
    Map<String, Double> values = new LinkedHashMap<>(parameters());
    for (int i = 0; i < series.size(); i++) {
      String one = series.get(i);
      own.get(i).forEach((name, value) -> values.put(NamedValues.ownName(name, one), value));
    }
    for (int i = 0; i < series.size(); i++) {
      for (int j = i; j < series.size(); j++) {
        values.put(structure.entryName(series, i, j), matrix[i][j]);
      }
    }
    return Collections.unmodifiableMap(values);
  }

  /** Returns the marginal model of some of the series, in this order. */
  public JointModel select(List<String> names) {
    int[] kept = names.stream().mapToInt(name -> position(series, name)).toArray();
    List<String> chosen = Arrays.stream(kept).mapToObj(series::get).toList();
    structure.checkSeries(chosen, 1);
    return new JointModel(
        structure,
        chosen,
        scalars,
        Symmetric.select(matrix, kept),
        Arrays.stream(kept).mapToObj(own::get).toList());
  }

  /** Draws {@code n} rows from a model that has no regressors. Lags of the returns start at 0. */
  public ReturnTable simulate(int n, long seed) {
    Limits.check("n", n, 1, Limits.MAX_SIMULATED / series.size());
    return simulate(Series.of(new double[n + spec().ar()]), seed);
  }

  /**
   * Draws a row for each of those of {@code template}, which has the regressors. With lags in the
   * mean, that many of its first rows only serve as the starting values of every series.
   */
  public ReturnTable simulate(Series template, long seed) {
    if (structure.usesMeasure()) {
      throw new InvalidInputException(
          "a copula of series with measures cannot be simulated, since it joins only their returns");
    }
    int lags = spec().ar();
    Limits.check("n", template.size() - lags, 1, Limits.MAX_SIMULATED / series.size());
    JointFilter filter = start(new Panel(series, Collections.nCopies(series.size(), template)));
    RandomStream random = RandomStreams.of(seed, 0);
    double[][] columns = new double[series.size()][template.size() - lags];
    for (int t = lags; t < template.size(); t++) {
      double[] row = filter.draw(t, random);
      for (int i = 0; i < row.length; i++) {
        columns[i][t - lags] = row[i];
      }
    }
    return Panel.table(series, columns, template.slice(lags, template.size()));
  }

  /** Filters the model's series, which are taken from the table by name. */
  public JointFiltered filter(ReturnTable data) {
    Panel panel = Panel.of(data, series);
    return new JointFiltered(this, start(panel), panel.rows(), structure.isCopula());
  }

  /** Forecasts from the end of {@code history}, for a model that has no regressors. */
  public JointForecast forecast(ReturnTable history, int horizon, Portfolio portfolio) {
    return forecast(history, horizon, portfolio, Map.of());
  }

  /**
   * Forecasts from the end of {@code history}.
   *
   * @param futureRegressors for each regressor of the mean or variance, its value at each step
   */
  public JointForecast forecast(
      ReturnTable history,
      int horizon,
      Portfolio portfolio,
      Map<String, double[]> futureRegressors) {
    return new JointForecast(this, Panel.of(history, series), horizon, portfolio, futureRegressors);
  }

  @Override
  public String toString() {
    return dependence() + " of " + NamedValues.few(series);
  }

  /** Returns a filter of these data that has seen nothing. */
  JointFilter start(Panel panel) {
    if (structure.usesMeasure()
        && panel.series().stream().anyMatch(one -> one.measure().isEmpty())) {
      throw Residuals.noMeasure();
    }
    if (panel.rows() <= spec().ar()) {
      throw new InvalidInputException(
          "too few observations: the model needs more than "
              + spec().ar()
              + " but there are "
              + panel.rows());
    }
    return new JointFilter(
        series,
        covariates(panel),
        structure.margins(scalars, series, own),
        structure.dependence.start(scalars.clone(), matrix));
  }

  List<Covariates> covariates(Panel panel) {
    return IntStream.range(0, series.size())
        .mapToObj(i -> new Covariates(spec(), regressorNames(), own.get(i), panel.series().get(i)))
        .toList();
  }

  /** Returns where a name is among series, in any letter case if none matches exactly. */
  static int position(List<String> series, String name) {
    int exact = series.indexOf(name);
    return exact >= 0
        ? exact
        : IntStream.range(0, series.size())
            .filter(i -> series.get(i).equalsIgnoreCase(name))
            .findFirst()
            .orElseThrow(() ->
                new InvalidInputException(
                    "the model has no series '" + name + "'; it has " + NamedValues.few(series)));
  }

  private JointModel checked() {
    List<String> missing =
        values().entrySet().stream()
            .filter(it -> it.getValue().isNaN())
            .map(Map.Entry::getKey)
            .toList();
    String name = matrixName();
    if (!missing.isEmpty()) {
      throw new InvalidInputException(
          "no value for "
              + NamedValues.few(missing)
              + ". A name without a series serves them all, "
              + name
              + " alone gives the diagonal of that matrix, and correlation its other entries");
    }
    if (!Symmetric.isDefinite(matrix)) {
      throw new InvalidInputException(
          "the entries of " + name + " do not make a positive definite matrix");
    }
    series.forEach(one -> JointFilter.blaming(one, () -> margin(one)));
    return this;
  }

  private static double or(double value, double otherwise) {
    return Double.isNaN(value) ? otherwise : value;
  }
}
