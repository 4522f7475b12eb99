/** The binding of the built-in dependences, and what all the parts of this module share. */
@NullMarked
package org.nsvt.multivariate.internal;

import org.jspecify.annotations.NullMarked;
