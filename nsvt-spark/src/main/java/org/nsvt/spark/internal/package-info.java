/** The command {@code panel}. Not API. */
@NullMarked
package org.nsvt.spark.internal;

import org.jspecify.annotations.NullMarked;
