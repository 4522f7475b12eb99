/**
 * Fits over moving or expanding windows, and the tables of returns that they run on. {@link
 * org.nsvt.studies.rolling.Rolling} is the entry point.
 */
@NullMarked
package org.nsvt.studies.rolling;

import org.jspecify.annotations.NullMarked;
