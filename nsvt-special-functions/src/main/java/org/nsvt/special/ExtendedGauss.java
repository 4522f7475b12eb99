package org.nsvt.special;

import org.nsvt.api.SignedLog;

/**
 * ₂F₁ where double precision cancels: the textbook formulas at rising precision, until two results
 * agree.
 */
final class ExtendedGauss {
  private static final int FIRST_BITS = 112;

  /** Two results must share this many bits. The later one is then right to many more. */
  private static final int AGREEMENT_BITS = 40;

  /** The work that one call may take, in terms of a series: a second or two. */
  private static final double ALLOWANCE = 6e6;

  /** A polynomial is summed exactly, which finds its zeros, if that takes at most these bits. */
  private static final double MAX_EXACT_BITS = 200_000;

  /** Below this complement, the connection formula is cheaper than the series. */
  private static final double NEAR_ONE = 0.05;

  private enum Route {
    SERIES,
    EULER_SERIES,
    CONNECTION
  }

  private final ExtendedFunctions functions;
  private final int bits;

  private ExtendedGauss(ExtendedFunctions functions) {
    this.functions = functions;
    bits = functions.bits();
  }

  static SignedLog evaluate(GaussArguments call) {
    BigFloat shift = call.derivative() ? BigFloat.ONE : BigFloat.ZERO;
    BigFloat a = BigFloat.of(call.a()).plus(shift);
    BigFloat b = BigFloat.of(call.b()).plus(shift);
    BigFloat c = BigFloat.of(call.c()).plus(shift);
    BigFloat z = BigFloat.of(call.z());
    if (isZero(call, a, b, c, z)) {
      return SignedLog.of(0);
    }
    BigFloat previous = BigFloat.ZERO;
    double allowance = ALLOWANCE;
    for (int bits = FIRST_BITS; ; bits += bits / 2) {
      ExtendedFunctions functions = new ExtendedFunctions(call, bits, allowance);
      BigFloat value = new ExtendedGauss(functions).anywhere(a, b, c, z);
      if (value.plus(previous.negate(), bits).magnitude() < value.magnitude() - AGREEMENT_BITS) {
        return (call.derivative() ? value.times(derivativeFactor(call)) : value).toSignedLog();
      }
      previous = value;
      allowance = functions.allowance() - bits;
    }
  }

  /** Returns ab/c. */
  static BigFloat derivativeFactor(GaussArguments call) {
    return BigFloat.of(call.a())
        .times(BigFloat.of(call.b()))
        .over(BigFloat.of(call.c()), FIRST_BITS);
  }

  /** Finds the zeros that rounded arithmetic could never confirm. */
  private static boolean isZero(
      GaussArguments call, BigFloat a, BigFloat b, BigFloat c, BigFloat z) {
    if (call.isPolynomial()) {
      return isRoot(a, b, c, z);
    }
    boolean eulerEnds = Double.isFinite(degree(c.minus(a), c.minus(b)));
    return eulerEnds && (call.z() == 1 || isRoot(c.minus(a), c.minus(b), c, z));
  }

  private static boolean isRoot(BigFloat a, BigFloat b, BigFloat c, BigFloat z) {
    double degree = degree(a, b);
    BigFloat term = BigFloat.ONE;
    BigFloat sum = BigFloat.ONE;
    for (double n = 0; n < degree; n++) {
      BigFloat shift = BigFloat.of(n);
      term = term.times(a.plus(shift).times(b.plus(shift)).times(z));
      sum = sum.times(c.plus(shift).times(BigFloat.of(n + 1))).plus(term);
      if (sum.mantissa().bitLength() * degree > MAX_EXACT_BITS * (n + 1)) {
        return false;
      }
    }
    return sum.sign() == 0;
  }

  private static double degree(BigFloat a, BigFloat b) {
    return Math.min(degree(a), degree(b));
  }

  private static double degree(BigFloat parameter) {
    return parameter.isInteger()
        ? GaussArguments.degree(parameter.toDouble())
        : Double.POSITIVE_INFINITY;
  }

  private BigFloat anywhere(BigFloat a, BigFloat b, BigFloat c, BigFloat z) {
    if (Double.isFinite(degree(a, b))) {
      return functions.gaussSeries(a, b, c, z);
    }
    BigFloat complement = BigFloat.ONE.minus(z);
    if (complement.sign() == 0) {
      return gaussValue(a, b, c).over(functions.reciprocalGamma(c), bits);
    }
    if (Double.isFinite(degree(c.minus(a), c.minus(b)))) {
      BigFloat polynomial = functions.gaussSeries(c.minus(a), c.minus(b), c, z);
      return polynomial.times(functions.power(complement, c.minus(a).minus(b)));
    }
    if (z.sign() >= 0) {
      return inUnitInterval(a, b, c, z, complement);
    }
    BigFloat x = z.negate().over(complement, bits);
    BigFloat pfaff = inUnitInterval(a, c.minus(b), c, x, BigFloat.ONE.over(complement, bits));
    return pfaff.times(functions.power(complement, a.negate()));
  }

  private BigFloat inUnitInterval(BigFloat a, BigFloat b, BigFloat c, BigFloat x, BigFloat w) {
    BigFloat excess = c.minus(a).minus(b);
    if (excess.sign() < 0) {
      return inUnitInterval(c.minus(a), c.minus(b), c, x, w).times(functions.power(w, excess));
    }
    return switch (cheapestRoute(a.toDouble(), b.toDouble(), c.toDouble(), w.toDouble())) {
      case SERIES -> functions.gaussSeries(a, b, c, x);
      case EULER_SERIES ->
          functions.gaussSeries(c.minus(a), c.minus(b), c, x).times(functions.power(w, excess));
      case CONNECTION -> connection(a, b, c, w);
    };
  }

  /** Takes c − a − b ≥ 0. Every route gives the same value, so rough figures are enough. */
  private Route cheapestRoute(double a, double b, double c, double w) {
    double size = Math.abs(a) + Math.abs(b) + Math.abs(c);
    double excess = c - a - b;
    // The two halves of the connection formula cancel by about exp(w·size).
    if (w <= NEAR_ONE && w * w * size <= 1) {
      boolean decaysAtOne = excess > bits / 3.0 && Math.abs(a * b) < 10 * size * excess;
      return decaysAtOne ? Route.SERIES : Route.CONNECTION;
    }
    // The series with the smaller terms cancels less.
    double plain = functions.logLargestTerm(a, b, c, 1 - w);
    boolean eulerIsSmaller =
        plain > bits / 4.0
            && functions.logLargestTerm(c - a, c - b, c, 1 - w) + excess * Math.log(w)
                < plain - bits / 4.0;
    return eulerIsSmaller ? Route.EULER_SERIES : Route.SERIES;
  }

  /** DLMF 15.8.4. An integer c − a − b is moved off its pole, at the price of half the bits. */
  private BigFloat connection(BigFloat a, BigFloat b, BigFloat exactC, BigFloat w) {
    BigFloat exactExcess = exactC.minus(a).minus(b);
    // F has poles in c, so the move must be small beside the distance to them as well.
    long room = exactC.toDouble() < 0.5 ? offsetFromInteger(exactC).magnitude() : 0;
    long move = room - bits / 2;
    boolean atPole = exactExcess.isInteger() || offsetFromInteger(exactExcess).magnitude() < move;
    BigFloat c = atPole ? exactC.plus(BigFloat.ONE.scalb(move)) : exactC;
    BigFloat regular = branch(a, b, c, w);
    BigFloat singular =
        branch(c.minus(a), c.minus(b), c, w).times(functions.power(w, c.minus(a).minus(b)));
    BigFloat sum = functions.blur(regular.plus(singular, bits), regular.magnitude());
    return sum.over(functions.reciprocalGamma(c), bits);
  }

  private static BigFloat offsetFromInteger(BigFloat x) {
    return x.minus(BigFloat.of(Math.rint(x.toDouble())));
  }

  private BigFloat branch(BigFloat a, BigFloat b, BigFloat c, BigFloat w) {
    BigFloat lower = a.plus(b).minus(c).plus(BigFloat.ONE);
    return gaussValue(a, b, c).times(functions.gaussSeries(a, b, lower, w));
  }

  /** Returns Γ(c−a−b) / (Γ(c−a)Γ(c−b)). */
  private BigFloat gaussValue(BigFloat a, BigFloat b, BigFloat c) {
    return functions
        .reciprocalGamma(c.minus(a))
        .times(functions.reciprocalGamma(c.minus(b)))
        .over(functions.reciprocalGamma(c.minus(a).minus(b)), bits);
  }
}
