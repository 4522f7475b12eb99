package org.nsvt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nsvt.api.Series;
import org.nsvt.core.internal.Laws;
import org.nsvt.core.internal.StandardNormal;
import org.nsvt.core.internal.grid.Chain;
import org.nsvt.core.internal.grid.ForwardBackward;
import org.nsvt.core.internal.grid.Observations;
import org.nsvt.core.internal.grid.StateLaw;
import org.nsvt.internal.optimizer.Matrices;

/**
 * A series seen through a model. Each array is a copy with one value per observation, from {@link
 * #firstIndex} on. A volatility is the posterior mean of the conditional standard deviation σ·√V_t
 * of one observation.
 */
public final class Filtered {
  static final double BAND_TAIL = 0.025;

  /** The largest probability below 1. */
  private static final double ALMOST_ONE = Math.nextDown(1.0);

  private final int firstIndex;

  // FilterMixture blends other draws into these before anyone else sees them.
  final double[] residuals;
  final double[] means;
  final double[] predictedVariance;
  final double[] filteredVolatility;
  final double[] smoothedVolatility;
  final double[] smoothedLower;
  final double[] smoothedUpper;
  final double[] pit;
  final double[] logDensities;
  final double[] logJointDensities;
  final List<String> warnings = new ArrayList<>();
  final double[] predictedShifts;
  final StateDetails details;
  double logLikelihood;

  private Filtered(SvModel model, Series data, Observations seen) {
    int n = seen.size();
    this.firstIndex = model.spec().ar();
    this.residuals = seen.residuals();
    this.means =
        IntStream.range(0, n)
            .mapToDouble(t -> data.response(firstIndex + t) - residuals[t])
            .toArray();
    this.predictedShifts = new double[n];
    this.predictedVariance = new double[n];
    this.filteredVolatility = new double[n];
    this.smoothedVolatility = new double[n];
    this.smoothedLower = new double[n];
    this.smoothedUpper = new double[n];
    this.pit = new double[n];
    this.logDensities = new double[n];
    this.logJointDensities = new double[n];
    this.details = new StateDetails(model.laws(), n);
  }

  /** Is shown each smoothed law, with its offset, and again if the pass must be repeated. */
  interface Onlooker {
    void see(int t, StateLaw law, double offset);
  }

  static Filtered of(SvModel model, Series data) {
    return of(model, data, (t, law, offset) -> {});
  }

  static Filtered of(SvModel model, Series data, Onlooker onlooker) {
    Observations seen = model.observations(data);
    return model.onChain(
        seen, chain -> new Filtered(model, data, seen).fill(chain, model.laws(), seen, onlooker));
  }

  /** Returns the index in the series of the first value here: the number of lags in the mean. */
  public int firstIndex() {
    return firstIndex;
  }

  /** Returns the number of values in each array. */
  public int size() {
    return residuals.length;
  }

  /** Returns x'β. */
  public double[] means() {
    return means.clone();
  }

  /** Returns y − x'β. */
  public double[] residuals() {
    return residuals.clone();
  }

  /** Returns the variance of each observation given those before it; infinite if none exists. */
  public double[] predictedVariance() {
    return predictedVariance.clone();
  }

  /** Returns the volatility given the observations up to and including each one. */
  public double[] filteredVolatility() {
    return filteredVolatility.clone();
  }

  /** Returns the volatility given all the observations. */
  public double[] smoothedVolatility() {
    return smoothedVolatility.clone();
  }

  /** Returns the 2.5% quantile of σ·√V_t given all the observations, to about 1%. */
  public double[] smoothedLower() {
    return smoothedLower.clone();
  }

  /** Returns the 97.5% quantile of σ·√V_t given all the observations, to about 1%. */
  public double[] smoothedUpper() {
    return smoothedUpper.clone();
  }

  /**
   * Returns each residual over its predicted standard deviation, which is NaN where that is
   * infinite. There are none if the model has no variance at all.
   */
  public Optional<double[]> standardisedResiduals() {
    return hasVariance()
        ? Optional.of(
            IntStream.range(0, size())
                .mapToDouble(t ->
                    Double.isFinite(predictedVariance[t])
                        ? (residuals[t] - predictedShifts[t]) / Math.sqrt(predictedVariance[t])
                        : Double.NaN)
                .toArray())
        : Optional.empty();
  }

  /** Returns P(Y_t ≤ y_t) given the past: independent and uniform if the model is right. */
  public double[] pit() {
    return pit.clone();
  }

  /** Returns Φ⁻¹ of the PIT: independent and standard normal if the model is right. At most 8.2. */
  public double[] normalScores() {
    return Arrays.stream(pit)
        .map(p -> StandardNormal.quantile(Math.max(Double.MIN_NORMAL, Math.min(ALMOST_ONE, p))))
        .toArray();
  }

  /** Returns the log density of each return given the past, without that of any measure. */
  public double[] logDensities() {
    return logDensities.clone();
  }

  /** Returns the exact log-likelihood, which includes that of any measure. */
  public double logLikelihood() {
    return logLikelihood;
  }

  /**
   * Returns what only some models have, by name. Each name begins with {@code filtered} or {@code
   * smoothed}, and goes on with {@code Probability.NAME} for a state of a finite chain or a branch
   * of the observation law, such as {@code jump}; or with {@code Factor.1} and {@code Factor.2} for
   * what each of two processes multiplies the volatility by.
   */
  public Map<String, double[]> details() {
    return details.byName();
  }

  /** Tests the PIT and the normal scores, unless there are fewer than ten. */
  public Optional<Diagnostics> diagnostics() {
    return size() < Diagnostics.FEWEST_OBSERVATIONS
        ? Optional.empty()
        : Optional.of(Diagnostics.of(pit, normalScores()));
  }

  /** Returns why any value is infinite or absent, or could mislead. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private boolean hasVariance() {
    return Double.isFinite(predictedVariance[0]);
  }

  private Filtered fill(Chain chain, Laws laws, Observations seen, Onlooker onlooker) {
    double logSigma = Math.log(laws.sigma2()) / 2;
    ForwardBackward.Listener listener =
        new ForwardBackward.Listener() {
          @Override
          public void filtered(int t, StateLaw before, StateLaw after, double logDensity) {
            double offset = seen.offset(t);
            Predictive law = new Predictive(laws.noise(), 0, before.mixture(offset));
            predictedShifts[t] = law.mean();
            predictedVariance[t] = law.variance();
            pit[t] = law.cdf(residuals[t]);
            filteredVolatility[t] = after.volatility(offset);
            logJointDensities[t] = logDensity - logSigma;
            logLikelihood += logJointDensities[t];
            logDensities[t] =
                seen.logMeasures() == null
                    ? logDensity - logSigma
                    : before.logDensity(residuals[t], offset);
            details.filtered(t, after);
          }

          @Override
          public void smoothed(int t, StateLaw law) {
            double offset = seen.offset(t);
            smoothedVolatility[t] = law.volatility(offset);
            smoothedLower[t] = law.volatilityQuantile(BAND_TAIL, offset);
            smoothedUpper[t] = law.volatilityQuantile(1 - BAND_TAIL, offset);
            details.smoothed(t, law);
            onlooker.see(t, law, offset);
          }
        };
    StateLaw next = new ForwardBackward().smooth(chain, seen, listener);
    warnings.addAll(StateWarnings.ofPersistence(next));
    int[] infinite = Matrices.indices(size(), t -> Double.isInfinite(predictedVariance[t]));
    if (!hasVariance()) {
      warnings.add(
          StateWarnings.INFINITE_VARIANCE
              + " Use the normal scores in place of standardised residuals.");
    } else if (infinite.length > 0) {
      warnings.add(
          "The predicted variance is infinite for "
              + infinite.length
              + " of the observations, first for observation "
              + (firstIndex + infinite[0] + 1)
              + ". "
              + StateWarnings.EXPLOSIVE_LEVERAGE);
    }
    return this;
  }
}
