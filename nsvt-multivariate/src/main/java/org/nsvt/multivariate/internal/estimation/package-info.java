/** Fits of any dependence: checks of the data, the search, and standard errors. */
@NullMarked
package org.nsvt.multivariate.internal.estimation;

import org.jspecify.annotations.NullMarked;
