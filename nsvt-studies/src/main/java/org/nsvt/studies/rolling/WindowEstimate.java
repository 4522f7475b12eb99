package org.nsvt.studies.rolling;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.nsvt.Estimate;
import org.nsvt.Interval;

/**
 * One coefficient or parameter in one window.
 *
 * @param name its name
 * @param value its value, in standardised units if the window was standardised
 * @param status how the value came about
 * @param stdError its standard error, or null if it has none
 * @param interval its confidence interval, or null if it has none
 */
public record WindowEstimate(
    String name,
    double value,
    Estimate.Status status,
    @Nullable Double stdError,
    @Nullable Interval interval)
    implements Serializable {}
