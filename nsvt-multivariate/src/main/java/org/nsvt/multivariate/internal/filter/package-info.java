/** The joint filter, and the covariance and portfolio risk that follow from its predictions. */
@NullMarked
package org.nsvt.multivariate.internal.filter;

import org.jspecify.annotations.NullMarked;
