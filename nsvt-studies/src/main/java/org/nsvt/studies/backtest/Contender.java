package org.nsvt.studies.backtest;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nsvt.studies.internal.garch.Baseline;

/**
 * One forecaster of a backtest: a baseline, or else one or more models that forecast as a pool.
 *
 * @param key what its columns start with
 * @param fits which of the fits of each window are its own
 */
record Contender(String name, String key, @Nullable Baseline baseline, List<Integer> fits)
    implements Serializable {}
