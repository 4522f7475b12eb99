package org.nsvt.io.internal.format;

/** A form in which a table is written. */
public enum Medium {
  TEXT,
  CSV,
  JSON,
  HTML
}
