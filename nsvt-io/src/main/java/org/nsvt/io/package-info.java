/**
 * Tables in; model files and reports out.
 *
 * <p>{@link org.nsvt.io.DataFiles} reads prices or returns as vendors and spreadsheets save them. A
 * file gives the numbers that a clean file would, or an {@link org.nsvt.api.InvalidInputException}
 * that names the cause. Nothing depends on the machine's locale or time zone.
 */
@NullMarked
package org.nsvt.io;

import org.jspecify.annotations.NullMarked;
