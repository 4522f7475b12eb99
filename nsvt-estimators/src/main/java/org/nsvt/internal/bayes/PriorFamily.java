package org.nsvt.internal.bayes;

import java.util.Locale;
import java.util.Optional;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Gamma;
import org.nsvt.core.internal.StandardNormal;

/** The laws that a prior can have, each with two arguments a and b. */
enum PriorFamily {
  NORMAL("mean", "sd"),
  GAMMA("shape", "rate"),
  INVERSE_GAMMA("shape", "scale"),
  UNIFORM("low", "high"),
  BETA("a", "b");

  private final String first;
  private final String second;

  PriorFamily(String first, String second) {
    this.first = first;
    this.second = second;
  }

  /** Returns its name in a prior. */
  String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  String usage() {
    return word() + "(" + first + "," + second + ")";
  }

  /** Returns what is wrong with these finite arguments, if anything. */
  Optional<String> objection(double a, double b) {
    if (this == UNIFORM) {
      return a < b ? Optional.empty() : Optional.of("low must be below high in " + usage());
    }
    return b > 0 && (a > 0 || this == NORMAL)
        ? Optional.empty()
        : Optional.of((b > 0 ? first : second) + " must be positive in " + usage());
  }

  /** Returns the lower end of its support. */
  double lower(double a) {
    return this == NORMAL ? Double.NEGATIVE_INFINITY : this == UNIFORM ? a : 0;
  }

  double upper(double b) {
    return this == BETA ? 1 : this == UNIFORM ? b : Double.POSITIVE_INFINITY;
  }

  /** Returns the log density inside the support, without {@link #logConstant}. */
  double logKernel(double a, double b, double x) {
    return switch (this) {
      case NORMAL -> StandardNormal.logDensity((x - a) / b);
      case GAMMA -> (a - 1) * Math.log(x) - b * x;
      case INVERSE_GAMMA -> -(a + 1) * Math.log(x) - b / x;
      case UNIFORM -> 0;
      case BETA -> (a - 1) * Math.log(x) + (b - 1) * Math.log1p(-x);
    };
  }

  double logConstant(double a, double b) {
    return switch (this) {
      case NORMAL -> -Math.log(b);
      case GAMMA, INVERSE_GAMMA -> a * Math.log(b) - Gamma.logGamma(a);
      case UNIFORM -> -Math.log(b - a);
      case BETA -> -Beta.logBeta(a, b);
    };
  }

  double cdf(double a, double b, double x) {
    if (x <= lower(a) || x >= upper(b)) {
      return x <= lower(a) ? 0 : 1;
    }
    return switch (this) {
      case NORMAL -> StandardNormal.cdf((x - a) / b);
      case GAMMA -> Gamma.regularizedGammaP(a, b * x);
      case INVERSE_GAMMA -> Gamma.regularizedGammaQ(a, b / x);
      case UNIFORM -> (x - a) / (b - a);
      case BETA -> Beta.regularizedBeta(x, a, b);
    };
  }
}
