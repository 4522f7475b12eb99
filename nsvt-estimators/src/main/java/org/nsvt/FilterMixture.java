package org.nsvt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nsvt.api.Series;
import org.nsvt.internal.forecast.LogWeights;

/**
 * Mixes the filters of one series under several draws, one draw at a time. At each time a draw's
 * weight is its density of the new observations so far.
 */
final class FilterMixture {
  /** The band comes from a histogram of log volatility, which spans a factor of 25 either way. */
  private static final int BINS = 320;

  private static final double BIN_WIDTH = 0.02;

  private final Series data;
  private final int fresh;
  private final Filtered all;
  private final List<Double> logWeights = new ArrayList<>();
  private final Map<String, String> warnings = new LinkedHashMap<>();

  /** The log of the draws' total weight before each observation, and after the last. */
  private final double[] logTotals;

  /** The log of the total of weight times density, for each return, and with its measure. */
  private final double[] logReturnTotals;

  private final double[] logJointTotals;
  private final double[] firstBins;
  private final float[][] histograms;
  private final float[][] latestHistograms;

  /**
   * Starts an empty mixture.
   *
   * @param typical any of the draws, which shapes the result and centres the histograms
   * @param fresh the number of observations at the end that reweight the draws
   */
  FilterMixture(SvModel typical, Series data, int fresh) {
    this.data = data;
    this.fresh = fresh;
    this.all = typical.filter(data);
    int n = all.size();
    this.logTotals = new double[n + 1];
    Arrays.fill(logTotals, Double.NEGATIVE_INFINITY);
    this.logReturnTotals = Arrays.copyOf(logTotals, n);
    this.logJointTotals = Arrays.copyOf(logTotals, n);
    this.firstBins =
        Arrays.stream(all.smoothedVolatility)
            .map(s -> Math.log(s) - BINS * BIN_WIDTH / 2)
            .toArray();
    this.histograms = new float[n][BINS];
    this.latestHistograms = new float[n][BINS];
  }

  void add(SvModel model) {
    Filtered draw =
        Filtered.of(
            model,
            data,
            (t, law, offset) ->
                law.logVolatilityHistogram(offset, firstBins[t], BIN_WIDTH, latestHistograms[t]));
    int n = draw.size();
    double[] shares = new double[n + 1];
    double logWeight = 0;
    for (int t = 0; t <= n; t++) {
      logTotals[t] = LogWeights.sum(logTotals[t], logWeight);
      shares[t] = Math.exp(logWeight - logTotals[t]);
      if (t < n) {
        logReturnTotals[t] = LogWeights.sum(logReturnTotals[t], logWeight + draw.logDensities[t]);
        logJointTotals[t] =
            LogWeights.sum(logJointTotals[t], logWeight + draw.logJointDensities[t]);
        logWeight += t < n - fresh ? 0 : draw.logJointDensities[t];
      }
    }
    logWeights.add(logWeight);
    // Warnings of one kind differ only in their counts.
    draw.warnings.forEach(text -> warnings.putIfAbsent(text.replaceAll("\\d+", ""), text));
    blend(draw, shares);
  }

  /** Returns the draws' weights after all the observations. */
  double[] weights() {
    return LogWeights.normalised(logWeights.stream().mapToDouble(Double::doubleValue).toArray(), 1);
  }

  Filtered finish(List<String> moreWarnings) {
    for (int t = 0; t < all.size(); t++) {
      all.logDensities[t] = logReturnTotals[t] - logTotals[t];
      all.logJointDensities[t] = logJointTotals[t] - logTotals[t];
      all.smoothedLower[t] = quantile(t, Filtered.BAND_TAIL);
      all.smoothedUpper[t] = quantile(t, 1 - Filtered.BAND_TAIL);
    }
    all.logLikelihood = Arrays.stream(all.logJointDensities).sum();
    all.warnings.clear();
    warnings.values().forEach(text -> all.warnings.add("For some draws: " + text));
    all.warnings.addAll(moreWarnings);
    return all;
  }

  /** Gives a draw its share, which is that before each observation, or for [n] after them all. */
  private void blend(Filtered draw, double[] shares) {
    int n = all.size();
    for (int t = 0; t < n; t++) {
      double before = shares[t];
      double gap =
          draw.means[t] + draw.predictedShifts[t] - (all.means[t] + all.predictedShifts[t]);
      blend(all.predictedVariance, draw.predictedVariance, t, before);
      // A draw with an infinite mean has brought in an infinite variance already.
      all.predictedVariance[t] += Double.isFinite(gap) ? before * (1 - before) * gap * gap : 0;
      blend(all.means, draw.means, t, before);
      blend(all.residuals, draw.residuals, t, before);
      blend(all.predictedShifts, draw.predictedShifts, t, before);
      blend(all.pit, draw.pit, t, before);
      blend(all.filteredVolatility, draw.filteredVolatility, t, shares[t + 1]);
      blend(all.smoothedVolatility, draw.smoothedVolatility, t, shares[n]);
      float share = (float) shares[n];
      for (int bin = 0; bin < BINS; bin++) {
        histograms[t][bin] += share * (latestHistograms[t][bin] - histograms[t][bin]);
      }
    }
    all.details.blend(draw.details, shares);
  }

  /** Skips a share of 0, since a variance may be infinite. */
  static void blend(double[] all, double[] draw, int t, double share) {
    if (share > 0) {
      all[t] = share == 1 ? draw[t] : (1 - share) * all[t] + share * draw[t];
    }
  }

  private double quantile(int t, double level) {
    double left = level;
    int bin = 0;
    while (bin < BINS - 1 && left > histograms[t][bin]) {
      left -= histograms[t][bin++];
    }
    return Math.exp(firstBins[t] + BIN_WIDTH * (bin + Math.min(1, left / histograms[t][bin])));
  }
}
