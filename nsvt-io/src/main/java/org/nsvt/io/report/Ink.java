package org.nsvt.io.report;

import java.util.List;

/** Okabe and Ito's colours, which colour-blind readers can tell apart, with greys and tints. */
enum Ink {
  BLUE(0xff0072b2),
  ORANGE(0xffe69f00),
  GREEN(0xff009e73),
  PURPLE(0xffcc79a7),
  SKY(0xff56b4e9),
  RED(0xffd55e00),
  BLACK(0xff1c2530),
  GREY(0xff8a949e),
  GRID(0xffe9ecef),
  PALE(0xffcfe6f5),
  MID(0xff93c6e8);

  private static final List<Ink> SERIES = List.of(SKY, ORANGE, GREEN, PURPLE, BLUE, GREY);

  final int argb;

  Ink(int argb) {
    this.argb = argb;
  }

  /** Returns the colour of the k-th of several things that are compared. */
  static Ink series(int k) {
    return SERIES.get(k % SERIES.size());
  }

  String css() {
    return "#" + Integer.toHexString(argb).substring(2);
  }
}
