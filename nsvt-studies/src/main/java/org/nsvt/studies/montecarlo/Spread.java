package org.nsvt.studies.montecarlo;

import java.util.Optional;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.descriptive.rank.Percentile;

/**
 * Where a quantity lies over the runs that succeeded. Quantiles interpolate as R's default does.
 *
 * @param mean the mean
 * @param lowerQuartile the 25% quantile
 * @param median the 50% quantile
 * @param upperQuartile the 75% quantile
 */
public record Spread(double mean, double lowerQuartile, double median, double upperQuartile) {
  static Optional<Spread> of(double[] values) {
    if (values.length == 0) {
      return Optional.empty();
    }
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    percentile.setData(values);
    return Optional.of(
        new Spread(
            StatUtils.mean(values),
            percentile.evaluate(25),
            percentile.evaluate(50),
            percentile.evaluate(75)));
  }
}
