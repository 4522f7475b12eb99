package org.nsvt.api;

/**
 * A latent process at fixed parameters. The state is h = log V. Densities are in h, normalised,
 * smooth, and positive on the whole real line.
 */
public interface LatentLaw {
  /** Returns the log density of the stationary law. */
  double logStationaryDensity(double state);

  /** Returns the log density of the next state given the present one. */
  double logTransitionDensity(double from, double to);

  /** Draws from the stationary law. */
  double sampleStationary(RandomStream random);

  /** Draws the next state. */
  double sampleNext(double from, RandomStream random);
}
