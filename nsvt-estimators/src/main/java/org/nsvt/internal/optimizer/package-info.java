/** The built-in optimizers, and the small linear algebra that estimation shares. */
@NullMarked
package org.nsvt.internal.optimizer;

import org.jspecify.annotations.NullMarked;
