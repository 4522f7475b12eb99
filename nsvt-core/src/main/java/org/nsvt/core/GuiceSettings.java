package org.nsvt.core;

/** Settings that Guice reads once, from system properties, when it is first used. */
final class GuiceSettings {
  private static final String CLASS_LOADING = "guice_custom_class_loading";

  private GuiceSettings() {}

  /**
   * By default Guice defines its generated classes through {@code sun.misc.Unsafe}, for which the
   * JVM prints warnings. A child class loader needs none, and an application that uses Guice itself
   * can still intercept methods. Its own choice is left alone.
   */
  static void avoidUnsafe() {
    if (System.getProperty(CLASS_LOADING) == null) {
      System.setProperty(CLASS_LOADING, "CHILD");
    }
  }
}
