/** The built-in estimators, with starting values, the test of convergence and standard errors. */
@NullMarked
package org.nsvt.internal.estimation;

import org.jspecify.annotations.NullMarked;
