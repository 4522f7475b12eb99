package org.nsvt.studies.portfolio;

import java.util.Locale;

/** What the stocks' returns in a table are. Prices always give {@link #LOG}. */
public enum ReturnType {
  /** log(P_t/P_{t−1}). */
  LOG,
  /** P_t/P_{t−1} − 1. */
  SIMPLE,
  /** 100 times the log return. */
  LOG_PERCENT,
  /** 100 times the simple return. */
  SIMPLE_PERCENT;

  double fraction(double value) {
    return this == LOG_PERCENT || this == SIMPLE_PERCENT ? value / 100 : value;
  }

  double toLog(double value) {
    return this == LOG || this == LOG_PERCENT ? fraction(value) : Math.log1p(fraction(value));
  }

  /** Returns the name as options and output have it, such as {@code log-percent}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
