/**
 * HTML reports of fits, studies, rolling fits, portfolios and backtests: each is one file that
 * needs no network and no script. Start from {@link org.nsvt.io.report.Report}.
 */
@NullMarked
package org.nsvt.io.report;

import org.jspecify.annotations.NullMarked;
