/** Plugin discovery, seeded random streams, and the closed forms of the paper's model. */
@NullMarked
package org.nsvt.core;

import org.jspecify.annotations.NullMarked;
