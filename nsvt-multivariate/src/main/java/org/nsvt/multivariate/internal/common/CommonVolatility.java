package org.nsvt.multivariate.internal.common;

import jakarta.inject.Inject;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.nsvt.Fitter;
import org.nsvt.api.Dependence;
import org.nsvt.api.DependenceFilter;
import org.nsvt.api.EmOptions;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Parameter;
import org.nsvt.api.ScaleMixture;
import org.nsvt.core.internal.GammaLaw;
import org.nsvt.core.internal.grid.Mixture;
import org.nsvt.core.internal.grid.StateLaw;
import org.nsvt.core.internal.grid.StepFilter;
import org.nsvt.multivariate.internal.Symmetric;
import org.nsvt.multivariate.internal.estimation.Findings;
import org.nsvt.multivariate.internal.estimation.JointEstimator;
import org.nsvt.multivariate.internal.estimation.Regressions;
import org.nsvt.multivariate.internal.estimation.Request;

/** Y = Bx + Z^(−½)·Σ^½·ε, with the paper's gamma process Z. */
public final class CommonVolatility implements Dependence, JointEstimator {
  static final List<Parameter> PARAMETERS =
      List.of(GammaLaw.NU.searchedWithin(0.1, 1e4), GammaLaw.RHO.searchedWithin(1e-5, 1 - 1e-5));

  private static final List<String> METHODS = List.of("cl", "clem", "exact");

  private final HypergeometricEvaluator evaluator;

  /** Creates the model, whose pair density uses this evaluator. */
  @Inject
  public CommonVolatility(HypergeometricEvaluator evaluator) {
    this.evaluator = evaluator;
  }

  @Override
  public String description() {
    return "the paper's model for a vector: one volatility for all series, and a fixed correlation";
  }

  @Override
  public List<Parameter> parameters() {
    return PARAMETERS;
  }

  @Override
  public String matrixName() {
    return "scale";
  }

  /** A row fixes the log variance to √(2/p), and the grid and the matrix both grow with p. */
  @Override
  public int maxSeries() {
    return 100;
  }

  @Override
  public DependenceFilter start(double[] values, double[][] matrix) {
    ChiLaw radius = new ChiLaw(matrix.length);
    StepFilter filter = new StepFilter(radius.under(values[0], values[1]), 0);
    DMatrixRMaj lower = Symmetric.factor(matrix);
    double logRoot = Symmetric.logDeterminant(lower) / 2;
    return new DependenceFilter() {
      @Override
      public ScaleMixture predict(int steps) {
        StateLaw state = filter.predicted();
        for (int step = 1; step < steps; step++) {
          state = state.advance();
        }
        Mixture scale = state.mixture(0);
        return ScaleMixture.of(matrix, scale.scales(), scale.weights(), scale.variance());
      }

      @Override
      public double update(double[] vector) {
        double r = ChiLaw.radius(Symmetric.squaredRadius(lower, vector));
        return filter.update(r, 0, Double.NaN) - radius.logSphere(r) - logRoot;
      }
    };
  }

  /** A plugin's estimator or likelihood is written for one series, so only these three serve. */
  @Override
  public void check(Fitter fitter) {
    if (!METHODS.contains(fitter.method())
        || !fitter.likelihood().equals(fitter.method().equals("exact") ? "exact" : "pairwise")) {
      throw new InvalidInputException(
          "a common volatility is fitted by the method cl, clem or exact, each with its own likelihood, not by "
              + fitter.method()
              + " with "
              + fitter.likelihood());
    }
    EmOptions em = fitter.emOptions();
    if (em.nuSource() != EmOptions.DEFAULT.nuSource()
        || em.stoppingRule() != EmOptions.DEFAULT.stoppingRule()) {
      throw new InvalidInputException(
          "for several series clem estimates nu as it goes, unless that is fixed, and stops on the score; leave out --em-nu and --em-stop");
    }
  }

  @Override
  public Findings fit(Request request, Regressions means) {
    return new CommonEstimation(request, means, evaluator).fit();
  }
}
