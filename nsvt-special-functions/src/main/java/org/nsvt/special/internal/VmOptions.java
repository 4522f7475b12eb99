package org.nsvt.special.internal;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** The HotSpot options that decide which arithmetic is fast. On other JVMs all are false. */
final class VmOptions {
  private VmOptions() {}

  /** Returns whether {@link Math#fma} is one instruction. Otherwise it uses {@code BigDecimal}. */
  static boolean hasFusedMultiplyAdd() {
    return hasValue("UseFMA", "true");
  }

  /** Returns whether C2 runs. Without it the Vector API allocates an object for each operation. */
  static boolean hasOptimizingCompiler() {
    return hasValue("UseCompiler", "true") && hasValue("TieredStopAtLevel", "4");
  }

  private static boolean hasValue(String option, String expected) {
    try {
      var hotSpot = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return hotSpot != null && hotSpot.getVMOption(option).getValue().equals(expected);
    } catch (IllegalArgumentException | NoClassDefFoundError _) {
      return false;
    }
  }
}
