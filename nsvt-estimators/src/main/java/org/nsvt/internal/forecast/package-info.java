/** The laws of future returns: exact mixtures for one return, and weighted paths for sums. */
@NullMarked
package org.nsvt.internal.forecast;

import org.jspecify.annotations.NullMarked;
