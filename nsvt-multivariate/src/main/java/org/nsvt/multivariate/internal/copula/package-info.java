/** The t copula whose correlation moves. */
@NullMarked
package org.nsvt.multivariate.internal.copula;

import org.jspecify.annotations.NullMarked;
