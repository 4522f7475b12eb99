package org.nsvt.special.internal;

import java.util.Optional;
import jdk.incubator.vector.LongVector;

/**
 * Chooses between the Vector API kernels and the scalar ones, once for each JVM, for both the
 * filter and ₂F₁. The reason for a fallback is logged at level {@code DEBUG}.
 *
 * <p>The module is available with {@code --add-modules jdk.incubator.vector}, which prints a
 * warning and disables the JVM's start-up cache. The launchers pass {@code --add-exports
 * java.base/jdk.internal.module=ALL-UNNAMED} instead, and this class loads the module on first use.
 */
public final class Simd {
  static final String MODULE = "jdk.incubator.vector";
  private static final int MIN_VECTOR_BITS = 256;

  private static final Optional<String> FALLBACK_REASON = findFallbackReason();

  static {
    FALLBACK_REASON.ifPresent(reason ->
        System.getLogger(Simd.class.getName())
            .log(System.Logger.Level.DEBUG, "Using the scalar kernels: {0}", reason));
  }

  private Simd() {}

  /** Returns whether the Vector API kernels are in use. */
  public static boolean isEnabled() {
    return FALLBACK_REASON.isEmpty();
  }

  /** Returns why the scalar kernels are in use, if they are. */
  public static Optional<String> getFallbackReason() {
    return FALLBACK_REASON;
  }

  private static Optional<String> findFallbackReason() {
    if ("false".equals(System.getProperty("nsvt.vector"))) {
      return Optional.of("the system property nsvt.vector is false");
    }
    if (!MultiplyAdd.FUSED) {
      return Optional.of("this processor or JVM has no fused multiply-add");
    }
    if (!VmOptions.hasOptimizingCompiler()) {
      return Optional.of("the JVM's optimizing compiler is disabled");
    }
    if (!loadModule()) {
      return Optional.of("Java was started without --add-modules " + MODULE);
    }
    // The kernels need integer lanes too, which are narrower than double lanes on AVX1.
    int bits = LongVector.SPECIES_PREFERRED.vectorBitSize();
    return bits >= MIN_VECTOR_BITS
        ? Optional.empty()
        : Optional.of("vectors have " + bits + " bits, and the kernels need " + MIN_VECTOR_BITS);
  }

  private static boolean loadModule() {
    if (ModuleLayer.boot().findModule(MODULE).isPresent()) {
      return true;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, MODULE);
      return true;
    } catch (ReflectiveOperationException _) {
      return false;
    }
  }
}
