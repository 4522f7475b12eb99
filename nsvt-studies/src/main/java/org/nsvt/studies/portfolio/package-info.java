/**
 * The paper's factor-neutral portfolios: betas, a linear programme, and returns out of sample.
 * {@link org.nsvt.studies.portfolio.Portfolios} is the entry point.
 */
@NullMarked
package org.nsvt.studies.portfolio;

import org.jspecify.annotations.NullMarked;
