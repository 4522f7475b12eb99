package org.nsvt.io.internal.results;

import com.google.inject.name.Named;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.nsvt.Estimate;
import org.nsvt.Fit;
import org.nsvt.io.internal.Json;
import org.nsvt.io.internal.format.Columns;
import org.nsvt.io.internal.format.Format;
import org.nsvt.io.internal.format.Listing;
import org.nsvt.io.internal.format.Range;
import org.nsvt.io.internal.format.Text;
import org.nsvt.multivariate.JointFit;
import org.nsvt.multivariate.JointForecast;
import org.nsvt.multivariate.JointModel;
import org.nsvt.multivariate.internal.NamedValues;
import org.nsvt.multivariate.internal.Symmetric;

/** A fit of several series, with the next step's forecast if a portfolio was named. */
public record JointFitDescription(
    JointFit fit, Optional<JointForecast> forecast, Source source, boolean withTrace)
    implements Description {
  /** Refuses a source that is not that of the fit. */
  public JointFitDescription {
    source = source.matching(fit.observations() + fit.model().spec().ar());
  }

  /** Returns a model in words. */
  public static String title(JointModel model) {
    return JointParts.title(model);
  }

  /** Returns a row for each of the dependence's scalar parameters. */
  public Listing<Estimate> ofDependence() {
    return columns().over(fit.parameters().subList(0, fit.model().parameters().size()));
  }

  /** Returns a row for each coefficient, and for each parameter of a series' own model. */
  public Listing<Estimate> ofSeries() {
    List<Estimate> own = new ArrayList<>(fit.coefficients());
    if (JointParts.isCopula(fit.model())) {
      own.addAll(
          fit.parameters().subList(fit.model().parameters().size(), fit.parameters().size()));
    }
    return columns().over(own);
  }

  @Override
  public Json json() {
    JointModel model = fit.model();
    Json json =
        new Json()
            .put("method", fit.method())
            .put("order", fit.order())
            .put("observations", fit.observations())
            .put("objective", fit.objective())
            .put("converged", fit.converged())
            .put("iterations", fit.iterations())
            .put("coefficients", columns().over(fit.coefficients()).objectsBy(Estimate::name))
            .put("parameters", columns().over(fit.parameters()).objectsBy(Estimate::name))
            .put("correlation", Arrays.asList(Symmetric.correlation(model.matrix())))
            .putAll(JointParts.json(model))
            .put("settings", fit.fitter().describe())
            .putAll(source.json());
    next().ifPresent(next -> json.put("forecast", next.body()));
    return withTrace ? json.put("trace", trace().objects()) : json;
  }

  @Override
  public Optional<String> text() {
    JointModel model = fit.model();
    boolean copula = JointParts.isCopula(model);
    List<Estimate> shown = new ArrayList<>(ofDependence().rows().get().toList());
    shown.addAll(ofSeries().rows().get().toList());
    Set<String> diagonal = new HashSet<>();
    model
        .series()
        .forEach(name -> diagonal.add(NamedValues.entryName(model.matrixName(), name, name)));
    fit.parameters().stream().filter(it -> diagonal.contains(it.name())).forEach(shown::add);
    return Optional.of(
        Format.plain(
                "%sModel:      %s\nMethod:     %s%s, on %d rows%s\nObjective:  %.4f\nConverged:  %s\n\n%s\n%s",
                source.preface(),
                title(model),
                fit.method(),
                fit.order().isPresent() ? " of order " + fit.order().getAsInt() : "",
                fit.observations(),
                fit.fitter().sharesDynamics()
                    ? "; the series share the median of their dynamics (--no-share parts them)"
                    : "",
                fit.objective(),
                Format.YES_NO.inText(fit.converged()),
                columns().over(shown).text(),
                JointParts.correlations(
                    copula ? "Long-run correlation" : "Correlation",
                    model.series(),
                    Symmetric.correlation(model.matrix())))
            + next().map(next -> "\n" + next.bodyText()).orElse("")
            + (withTrace && !fit.trace().isEmpty() ? "\n" + trace().text() : ""));
  }

  @Override
  public List<Named> tables() {
    List<Estimate> all =
        Stream.concat(fit.coefficients().stream(), fit.parameters().stream()).toList();
    return List.of(new Named("estimates", () -> columns().over(all)));
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(
            fit.warnings().stream(), forecast.stream().flatMap(it -> it.warnings().stream()))
        .toList();
  }

  private Optional<JointForecastDescription> next() {
    return forecast.map(it -> new JointForecastDescription(fit.model(), it, source));
  }

  private Columns<Estimate> columns() {
    return FitDescription.estimateColumns(
        name -> Range.CORRELATION, Text.percent(fit.fitter().fitter().confidence()) + " interval");
  }

  private Listing<Integer> trace() {
    List<Fit.Iteration> trace = fit.trace();
    return Listing.indexed(
        new Columns<Integer>()
            .add("iteration", "Iteration", i -> i, Format.COUNT)
            .add("objective", "Objective", i -> trace.get(i).objective(), Format.fixed(6))
            .addEach(
                "values",
                "",
                fit.model().parameters().keySet(),
                i -> trace.get(i).values(),
                name -> Format.NUMBER),
        trace.size());
  }
}
