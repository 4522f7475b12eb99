/** Groups of options that several commands share. Not API. */
@NullMarked
package org.nsvt.cli.internal.options;

import org.jspecify.annotations.NullMarked;
