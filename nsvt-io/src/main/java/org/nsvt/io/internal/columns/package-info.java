/**
 * Step 3 of reading: finds the table among the rows, and reads the chosen columns in time order.
 */
@NullMarked
package org.nsvt.io.internal.columns;

import org.jspecify.annotations.NullMarked;
