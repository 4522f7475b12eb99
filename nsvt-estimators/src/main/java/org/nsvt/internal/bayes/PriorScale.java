package org.nsvt.internal.bayes;

/** The function of a parameter that a prior is stated for. Each increases where it is allowed. */
enum PriorScale {
  PLAIN("", ""),
  LOG("log(", ")"),
  SQUARE("", "^2");

  private final String before;
  private final String after;

  PriorScale(String before, String after) {
    this.before = before;
    this.after = after;
  }

  /** Returns it as a prior spells it. */
  String target(String name) {
    return before + name + after;
  }

  double apply(double value) {
    return this == PLAIN ? value : this == LOG ? Math.log(value) : value * value;
  }

  double inverse(double x) {
    return this == PLAIN ? x : this == LOG ? Math.exp(x) : Math.sqrt(x);
  }

  double logDerivative(double value) {
    return this == PLAIN ? 0 : this == LOG ? -Math.log(value) : Math.log(2 * value);
  }
}
