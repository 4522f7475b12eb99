/** Checks of the filter against computations that share nothing with its grid. */
@NullMarked
package org.nsvt.crosscheck;

import org.jspecify.annotations.NullMarked;
