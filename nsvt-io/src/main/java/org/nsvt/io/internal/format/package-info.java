/** Tables that are described once, and written as text, CSV, JSON or HTML. Not API. */
@NullMarked
package org.nsvt.io.internal.format;

import org.jspecify.annotations.NullMarked;
