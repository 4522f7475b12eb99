package org.nsvt;

import java.io.Serializable;

/**
 * The lower tail of one return, in the return's own sign: a loss is negative.
 *
 * @param level the probability of the tail
 * @param valueAtRisk the quantile at that level
 * @param expectedShortfall the mean below that quantile; negative infinity if it does not exist
 */
public record Risk(double level, double valueAtRisk, double expectedShortfall)
    implements Serializable {}
