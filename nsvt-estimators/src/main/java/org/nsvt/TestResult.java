package org.nsvt;

/**
 * The outcome of a statistical test.
 *
 * @param statistic the test statistic
 * @param pValue the probability of one at least as extreme, if the hypothesis holds
 */
public record TestResult(double statistic, double pValue) {}
