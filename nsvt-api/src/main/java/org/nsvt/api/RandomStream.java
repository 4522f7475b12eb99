package org.nsvt.api;

/** Random numbers that belong to one task. Not thread-safe. */
public interface RandomStream {
  /** Draws from the uniform law on [0, 1). */
  double uniform();

  /** Draws from the standard normal law. */
  double normal();

  /** Draws from the gamma law with this positive shape and rate 1. */
  double gamma(double shape);

  /** Draws from the Poisson law with this mean, which is not negative. */
  long poisson(double mean);
}
