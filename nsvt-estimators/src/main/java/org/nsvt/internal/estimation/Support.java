package org.nsvt.internal.estimation;

/**
 * How many observations a coefficient rests on. A fit takes up part of each residual, most of all
 * where a regressor is extreme, and the sandwich cannot see that part.
 *
 * @param unseenShare the share of the coefficient's variance that the residuals miss: 1/k for a
 *     dummy of k days, and about p/n for an ordinary regressor
 * @param observations the effective number of observations, k for that dummy
 */
public record Support(double unseenShare, double observations) {}
