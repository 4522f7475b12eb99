package org.nsvt.io.internal.returns;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.ReadSummary;
import org.nsvt.io.internal.columns.Frame;

/**
 * Everything that was read.
 *
 * @param observations the responses and then the regressors, as they are fitted
 * @param variance what goes with the observations
 * @param levels the responses and regressors before any differencing
 * @param levelVariance what goes with the levels
 * @param rangeDeclined why a range that was to be taken if sound was not
 * @param options the options with every name filled in
 * @param apart each column by itself, if that recovers intraday prices that the joint rows lack
 */
public record Reading(
    Frame observations,
    VarianceData variance,
    Frame levels,
    VarianceData levelVariance,
    @Nullable String rangeDeclined,
    ReadOptions options,
    ReadSummary summary,
    List<String> warnings,
    @Nullable Apart apart) {
  /**
   * Every price of each column, and the warnings that they give when taken one column at a time.
   *
   * @param haltedInstants the sorted instants at which some response is in a trading halt
   */
  public record Apart(List<Frame> prices, long[] haltedInstants, List<String> warnings) {}
}
