/** Step 2 of reading: cuts delimited text or a workbook's sheet into rows of cells. */
@NullMarked
package org.nsvt.io.internal.rows;

import org.jspecify.annotations.NullMarked;
