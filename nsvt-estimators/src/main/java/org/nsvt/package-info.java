/**
 * Fits, filters, forecasts and simulates stochastic-volatility models. Begin at {@link
 * org.nsvt.Nsvt}.
 *
 * <p>Everything is in the units of the data: a variance is in squared returns per observation, and
 * a volatility is a standard deviation per observation, never annualised.
 */
@NullMarked
package org.nsvt;

import org.jspecify.annotations.NullMarked;
