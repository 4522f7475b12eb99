/** The GARCH family: the rivals that a backtest scores beside a model. */
@NullMarked
package org.nsvt.studies.internal.garch;

import org.jspecify.annotations.NullMarked;
