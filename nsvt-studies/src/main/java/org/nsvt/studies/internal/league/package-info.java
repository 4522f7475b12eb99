/** One pool against the GARCH family, over many series. */
@NullMarked
package org.nsvt.studies.internal.league;

import org.jspecify.annotations.NullMarked;
