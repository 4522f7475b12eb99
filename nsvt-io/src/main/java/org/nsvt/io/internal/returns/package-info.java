/** Step 4 of reading: judges what each column holds, and aligns the columns as returns. */
@NullMarked
package org.nsvt.io.internal.returns;

import org.jspecify.annotations.NullMarked;
