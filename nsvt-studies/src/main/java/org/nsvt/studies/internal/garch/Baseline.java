package org.nsvt.studies.internal.garch;

import java.util.Locale;
import java.util.stream.Stream;

/** The rivals. Each has the conditional variance H, the residual e, and z = e/√H. */
public enum Baseline {
  /** H′ = ω + α·e² + β·H, with t noise. */
  GARCH_T("GARCH-t"),
  /** Adds γ·e² after a fall. */
  GJR_T("GJR-t"),
  /** The same with Hansen's skewed t. */
  GJR_SKEW_T("GJR-skew-t"),
  /** log H′ = ω + α·|z| + γ·z + β·log H, with the skewed t. */
  EGARCH_SKEW_T("EGARCH-skew-t"),
  /** GJR with the skewed t, plus δ times the measure of the variance. */
  GJR_X("GJR-X");

  /** The name of as many of them as the data allow. */
  public static final String ALL = "all";

  private final String title;

  Baseline(String title) {
    this.title = title;
  }

  /** Says whether a rival of this name would read a measure, if the data had one. */
  public static boolean readsMeasure(String name) {
    return name.equalsIgnoreCase(ALL)
        || Stream.of(values()).anyMatch(it -> it.usesMeasure() && it.key().equalsIgnoreCase(name));
  }

  /** Returns its name in results. */
  public String title() {
    return title;
  }

  /** Returns its name in options. */
  public String key() {
    return title.toLowerCase(Locale.ROOT);
  }

  /** Says whether it reads a measure of the variance. */
  public boolean usesMeasure() {
    return this == GJR_X;
  }

  boolean isAsymmetric() {
    return this != GARCH_T;
  }

  boolean isSkewed() {
    return this != GARCH_T && this != GJR_T;
  }

  boolean isExponential() {
    return this == EGARCH_SKEW_T;
  }

  String noise() {
    return isSkewed() ? "skew-t" : "t";
  }
}
