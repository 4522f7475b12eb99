package org.nsvt.multivariate.internal.common;

import java.util.Arrays;
import java.util.List;
import org.nsvt.core.internal.grid.Chain;
import org.nsvt.core.internal.grid.ForwardBackward;
import org.nsvt.core.internal.grid.Observations;
import org.nsvt.core.internal.grid.Resolution;
import org.nsvt.core.internal.grid.Slopes;

/** The joint density of all the rows, from the grid filter. */
final class ExactRadii implements RadialLikelihood {
  /** So fine that differences across two grids are derivatives. */
  private static final Resolution RESOLUTION = Resolution.FIT.reference();

  private final ChiLaw law;
  private final ForwardBackward pass = new ForwardBackward();

  ExactRadii(int dimension) {
    this.law = new ChiLaw(dimension);
  }

  @Override
  public double[] terms(double[] squares, double nu, double rho) {
    Observations radii = radii(squares);
    double[] terms = new double[squares.length];
    Chain.adapt(
        law.under(nu, rho),
        radii,
        RESOLUTION,
        chain -> {
          pass.terms(chain, radii, terms);
          return chain;
        });
    Arrays.setAll(terms, t -> terms[t] - law.logSphere(radii.residuals()[t]));
    return terms;
  }

  @Override
  public double[] weights(double[] squares, double nu, double rho) {
    Observations radii = radii(squares);
    double[] slopes =
        Chain.adapt(
            law.under(nu, rho),
            radii,
            RESOLUTION,
            chain -> {
              Slopes fresh = new Slopes(chain, squares.length, List.of(), List.of());
              pass.differentiate(chain, radii, new double[squares.length], fresh);
              return fresh.residuals;
            });
    Arrays.setAll(slopes, t -> -slopes[t] / radii.residuals()[t]);
    return slopes;
  }

  @Override
  public int vectors(int t) {
    return 1;
  }

  @Override
  public int multiplicity() {
    return 1;
  }

  private static Observations radii(double[] squares) {
    return Observations.of(Arrays.stream(squares).map(ChiLaw::radius).toArray());
  }
}
