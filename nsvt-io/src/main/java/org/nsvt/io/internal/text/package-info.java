/**
 * What the steps of reading share: the spelling of numbers, dates and names, and remarks on a file.
 */
@NullMarked
package org.nsvt.io.internal.text;

import org.jspecify.annotations.NullMarked;
