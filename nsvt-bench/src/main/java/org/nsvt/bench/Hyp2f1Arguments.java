package org.nsvt.bench;

import java.util.Map;

/** A seeded batch of arguments of ₂F₁, which JMH and the peers each draw for themselves. */
interface Hyp2f1Arguments {
  /** Returns what sets this batch apart, by the heading of its column, in order. */
  Map<String, String> labels();

  int size();

  /** Returns a, b, c and z, each with a value for every row. */
  double[][] columns();
}
