package org.nsvt.studies.rolling;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.nsvt.Estimate;
import org.nsvt.Fitter;
import org.nsvt.api.InvalidInputException;

/** The fits of every response in every window. Immutable. */
public final class RollingResult {
  private final ReturnTable data;
  private final Map<String, String> settings;
  private final Fitter fitter;
  private final boolean standardised;
  private final List<Window> windows;
  private final List<WindowFit> fits;
  private final Map<String, List<WindowFit>> byResponse;
  private final Rolling design;

  RollingResult(
      ReturnTable data,
      Rolling design,
      Map<String, String> settings,
      Fitter fitter,
      boolean standardised,
      List<Window> windows,
      List<WindowFit> fits) {
    this.data = data;
    this.settings = settings;
    this.fitter = fitter;
    this.standardised = standardised;
    this.windows = windows;
    this.fits = List.copyOf(fits);
    this.byResponse = fits.stream().collect(Collectors.groupingBy(WindowFit::response));
    this.design = design;
  }

  /** Returns the table that was fitted. */
  public ReturnTable data() {
    return data;
  }

  /** Returns the settings, as {@link Rolling#describe} gives them. */
  public Map<String, String> settings() {
    return settings;
  }

  /** Returns the rolling fits that were run, with how they cut the windows. */
  public Rolling design() {
    return design;
  }

  /** Returns the settings of each fit. */
  public Fitter fitter() {
    return fitter;
  }

  /** Says whether the data were standardised inside each window. */
  public boolean standardised() {
    return standardised;
  }

  /** Returns the windows, oldest first. */
  public List<Window> windows() {
    return windows;
  }

  /** Returns every fit: the responses of the first window, then those of the second, and so on. */
  public List<WindowFit> fits() {
    return fits;
  }

  /** Returns the fits of one response, one for each window: the paths of its parameters. */
  public List<WindowFit> fits(String response) {
    List<WindowFit> path = byResponse.get(response);
    if (path == null) {
      throw new InvalidInputException(
          "'" + response + "' was not fitted; these were: " + String.join(", ", data.responses()));
    }
    return Collections.unmodifiableList(path);
  }

  /** Returns the averages of a response's coefficients and parameters; none if no fit converged. */
  public List<Average> averages(String response) {
    return fits(response).stream()
        .filter(WindowFit::converged)
        .flatMap(fit -> fit.estimates().stream())
        .filter(estimate -> estimate.status() != Estimate.Status.NOT_ESTIMATED)
        .collect(
            Collectors.groupingBy(WindowEstimate::name, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(Average::of)
        .toList();
  }

  /**
   * Averages each window's mean variance given the past, in the units of the data. It is empty if
   * no window has a finite one.
   */
  public Optional<Average> averageVariance(String response) {
    List<WindowEstimate> means =
        fits(response).stream()
            .map(WindowFit::variance)
            .filter(Objects::nonNull)
            .flatMapToDouble(variance -> variance.meanGivenPast().stream())
            .filter(Double::isFinite)
            .mapToObj(
                mean -> new WindowEstimate("variance", mean, Estimate.Status.ESTIMATED, null, null))
            .toList();
    return means.isEmpty() ? Optional.empty() : Optional.of(Average.of(means));
  }

  /** Returns what a reader of the averages should know. Each fit has its own warnings too. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    int wanted = design.windows().limit().orElse(0);
    if (windows.size() < wanted) {
      warnings.add(
          "The data hold only " + windows.size() + " of the " + wanted + " windows asked for.");
    }
    for (String response : data.responses()) {
      List<WindowFit> bad = fits(response).stream().filter(fit -> !fit.converged()).toList();
      if (!bad.isEmpty()) {
        warnings.add(
            response
                + " could not be fitted in "
                + bad.size()
                + " of "
                + windows.size()
                + " windows, which the averages leave out. In the first, ending "
                + bad.get(0).window().end()
                + ", "
                + bad.get(0).reason()
                + ".");
      }
    }
    List<WindowFit> warned =
        fits.stream().filter(fit -> fit.converged() && !fit.warnings().isEmpty()).toList();
    if (!warned.isEmpty()) {
      WindowFit first = warned.get(0);
      warnings.add(
          warned.size()
              + " of "
              + fits.size()
              + " fits have warnings of their own. The first, of "
              + first.response()
              + " in the window ending "
              + first.window().end()
              + ": "
              + first.warnings().get(0));
    }
    return List.copyOf(warnings);
  }
}
