/**
 * Monte Carlo studies: how well estimators recover a known model, over a grid of sample sizes and
 * parameters. Start at {@link org.nsvt.studies.montecarlo.Study}.
 */
@NullMarked
package org.nsvt.studies.montecarlo;

import org.jspecify.annotations.NullMarked;
