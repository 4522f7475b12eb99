/**
 * Out-of-sample tests of one-step forecasts, with GARCH(1,1)-t and GJR-t as baselines. Start at
 * {@link org.nsvt.studies.backtest.Backtest}.
 */
@NullMarked
package org.nsvt.studies.backtest;

import org.jspecify.annotations.NullMarked;
