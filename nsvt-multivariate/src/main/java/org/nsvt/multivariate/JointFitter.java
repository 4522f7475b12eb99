package org.nsvt.multivariate;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.StandardErrors;
import org.nsvt.api.Copula;
import org.nsvt.api.Dependence;
import org.nsvt.api.InvalidInputException;
import org.nsvt.multivariate.internal.Panel;
import org.nsvt.multivariate.internal.estimation.JointEstimator;
import org.nsvt.studies.rolling.ReturnTable;

/**
 * The settings of a fit of several series. Immutable: each method returns a changed copy.
 *
 * <pre>{@code
 * JointFit fit = JointFitter.of(nsvt, "copula").fit(table);
 * JointForecast tomorrow = fit.model().forecast(table, 1, Portfolio.equalWeights());
 * }</pre>
 */
public final class JointFitter {
  final Nsvt nsvt;
  private final String dependence;
  private final Fitter fitter;
  private final boolean sharing;

  private JointFitter(Nsvt nsvt, String dependence, Fitter fitter, boolean sharing) {
    this.nsvt = nsvt;
    this.dependence = dependence;
    this.fitter = fitter;
    this.sharing = sharing;
  }

  /**
   * Returns the default settings for a {@link Dependence}. A copula's series get its {@linkplain
   * Copula#defaultMargins default model}, with {@linkplain #sharingDynamics shared dynamics}, and
   * are fitted on the runner of {@code nsvt}.
   */
  public static JointFitter of(Nsvt nsvt, String dependence) {
    return nsvt.components().get(Dependence.class, dependence) instanceof Copula copula
        ? new JointFitter(nsvt, dependence, nsvt.estimator().spec(copula.defaultMargins()), true)
        : new JointFitter(nsvt, dependence, nsvt.estimator(), false);
  }

  /**
   * Takes the model of each series, the method, the kind of standard errors and the fixed values
   * from the settings for one series. Values are fixed by their names in {@link JointModel}, or
   * without a series for all of them.
   *
   * @throws InvalidInputException if the dependence cannot honour the settings
   */
  public JointFitter using(Fitter settings) {
    Fitter attached = settings.on(nsvt);
    if (attached.standardErrors() == StandardErrors.BOOTSTRAP) {
      throw new InvalidInputException("several series have no bootstrap; use sandwich errors");
    }
    Structure structure = new Structure(nsvt, dependence, attached.spec(), List.of());
    if (structure.dependence instanceof JointEstimator estimator) {
      estimator.check(attached);
    }
    return new JointFitter(nsvt, dependence, attached, sharing);
  }

  /**
   * Says whether a copula's series share the parameters of their latent process, leverage and
   * noise, each at the median of the series' own estimates. Means and scales are never shared.
   */
  public JointFitter sharingDynamics(boolean on) {
    if (on && !isCopula()) {
      throw new InvalidInputException(
          "only the series of a copula have dynamics of their own to share, and "
              + dependence
              + " is not one");
    }
    return new JointFitter(nsvt, dependence, fitter, on);
  }

  /** Says whether the series share their dynamics. */
  public boolean sharesDynamics() {
    return sharing;
  }

  /** Returns the name of the dependence. */
  public String dependence() {
    return dependence;
  }

  /** Says whether the dependence is a {@link Copula}. */
  boolean isCopula() {
    return nsvt.components().get(Dependence.class, dependence) instanceof Copula;
  }

  /** Returns the settings that {@link #using} takes. */
  public Fitter fitter() {
    return fitter;
  }

  /** Returns every setting that bears on the result, by the name of its command-line option. */
  public Map<String, String> describe() {
    Map<String, String> settings = new LinkedHashMap<>(Map.of("dependence", dependence));
    settings.putAll(fitter.describe());
    if (isCopula()) {
      settings.put("share", Boolean.toString(sharing));
    }
    return Collections.unmodifiableMap(settings);
  }

  /**
   * Fits every response of a table. A fit that does not converge is returned all the same, and says
   * so.
   *
   * @throws InvalidInputException if the data or settings cannot be used, naming any series at
   *     fault
   */
  public JointFit fit(ReturnTable data) {
    return fit(Panel.of(data, data.responses()));
  }

  JointFit fit(Panel panel) {
    return new JointEstimation(this, panel).run();
  }
}
