/** Step 1 of reading: opens a file or stream, unpacks it, and tells its format and encoding. */
@NullMarked
package org.nsvt.io.internal.bytes;

import org.jspecify.annotations.NullMarked;
