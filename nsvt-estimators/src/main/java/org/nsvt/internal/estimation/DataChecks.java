package org.nsvt.internal.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.nsvt.api.FiniteStateLaw;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.Model;

/** What data must satisfy before anything is estimated from them. */
public final class DataChecks {
  /** Observations needed beyond one for each estimated parameter. */
  private static final int SPARE_OBSERVATIONS = 10;

  /** Residuals below this share of the response are rounding error. */
  private static final double PERFECT_FIT = 1e-10;

  /** Fourth powers of the scale must stay within the range of a double. */
  private static final double LARGEST_SCALE = 1e50;

  private static final double MANY_ZEROS = 0.2;

  private DataChecks() {}

  /** Refuses a response that is too short, constant, mostly one value, or absurdly scaled. */
  static void checkResponse(double[] response, int estimated, boolean scaleIsFree) {
    if (response.length < estimated + SPARE_OBSERVATIONS) {
      throw new InvalidInputException(
          "too few observations: estimating "
              + estimated
              + " parameters needs at least "
              + (estimated + SPARE_OBSERVATIONS)
              + " but there are "
              + response.length);
    }
    double common = majorityCandidate(response);
    long ties = count(response, common);
    if (ties == response.length) {
      throw new InvalidInputException(
          "the series is constant: every return is "
              + common
              + ", so there is no volatility to estimate");
    }
    if (scaleIsFree && 2 * ties > response.length) {
      throw new InvalidInputException(
          percent(ties, response.length)
              + " of the returns are exactly "
              + (common == 0 ? "zero" : common)
              + ". With so many ties the likelihood grows without bound as sigma2 goes to 0, so it has no maximum; use longer bars, or drop the periods without trading");
    }
    double size = largest(response);
    if (size > LARGEST_SCALE || size < 1 / LARGEST_SCALE) {
      throw new InvalidInputException(
          "the largest return must lie between 1e-50 and 1e50 in size but was "
              + size
              + "; rescale the series");
    }
  }

  /** Refuses a mean that leaves nothing to model. */
  static void checkResiduals(double[] response, double[] residuals, List<String> names) {
    if (!(largest(residuals) > PERFECT_FIT * largest(response))) {
      throw new InvalidInputException(
          "a perfect fit: the response is "
              + (names.equals(List.of("intercept"))
                  ? "constant"
                  : "a linear combination of " + String.join(", ", names))
              + " to within rounding, so there is no volatility to estimate");
    }
  }

  /** Returns a warning if ties could mislead the fit, or explain why it did not converge. */
  public static Optional<String> tiesWarning(
      double[] response, double[] residuals, boolean converged) {
    long zeros = count(response, 0);
    double tiny = 1e-7 * StartingValues.robustScale(residuals);
    long ties =
        converged
            ? zeros
            : Math.max(zeros, Arrays.stream(residuals).filter(e -> Math.abs(e) < tiny).count());
    if (ties < (converged ? MANY_ZEROS : MANY_ZEROS / 4) * response.length) {
      return Optional.empty();
    }
    return Optional.of(
        percent(ties, response.length)
            + " of the "
            + (ties == zeros ? "returns" : "residuals")
            + " are exactly zero. Ties pull sigma2 down and make the tails look heavier, and with enough of them the likelihood grows without bound as sigma2 goes to 0; longer bars have fewer.");
  }

  /** Explains a failure to converge, if the mean has locked onto an observation at a sharp peak. */
  public static Optional<String> spikeWarning(double[] residuals, Model model, double[] theta) {
    // The density has a second derivative at 0 only if E[V^(−3/2)] is finite: the left tail of h
    // decides.
    LatentLaw law = model.latentLaw(theta);
    boolean sharp =
        !(law instanceof FiniteStateLaw)
            && law.logStationaryDensity(-40) - law.logStationaryDensity(-41) <= 1.5;
    double nearest = Arrays.stream(residuals).map(Math::abs).min().orElseThrow();
    return sharp && nearest < 1e-3 * StartingValues.robustScale(residuals)
        ? Optional.of(
            "The density of this model has a sharp peak at zero here (for gamma, when nu is below 3), and the mean has locked onto an observation, where the likelihood is not smooth and may have no bound. Fix the mean or leave it out, or use another latent process.")
        : Optional.empty();
  }

  /** Boyer and Moore's vote: the value that fills more than half the array, if one does. */
  private static double majorityCandidate(double[] values) {
    double candidate = 0;
    int lead = 0;
    for (double value : values) {
      candidate = lead == 0 ? value : candidate;
      lead += value == candidate ? 1 : -1;
    }
    return candidate;
  }

  private static long count(double[] values, double wanted) {
    return Arrays.stream(values).filter(value -> value == wanted).count();
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  private static String percent(long part, int whole) {
    return Math.round(100.0 * part / whole) + "%";
  }
}
