package org.nsvt.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.stat.correlation.Covariance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.nsvt.Nsvt;
import org.nsvt.api.Component;
import org.nsvt.api.Components;
import org.nsvt.api.Dependence;
import org.nsvt.api.DependenceFilter;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Parameter;
import org.nsvt.api.ScaleMixture;
import org.nsvt.core.Plugins;
import org.nsvt.multivariate.JointFit;
import org.nsvt.multivariate.JointFitter;
import org.nsvt.multivariate.JointModel;
import org.nsvt.multivariate.Portfolio;
import org.nsvt.multivariate.internal.Panel;
import org.nsvt.multivariate.internal.Symmetric;
import org.nsvt.studies.rolling.ReturnTable;

/** A dependence that gives only a filter gets a fit and a forecast, and the contract judges it. */
class OwnDependenceTest {
  private static final List<String> SERIES = List.of("A", "B");

  /** Independent normal vectors, whose stated density is off by {@code error}. */
  private record Gaussian(double error) implements Dependence {
    @Override
    public String description() {
      return "independent normal vectors";
    }

    @Override
    public List<Parameter> parameters() {
      return List.of();
    }

    @Override
    public String matrixName() {
      return "covariance";
    }

    @Override
    public int maxSeries() {
      return 10;
    }

    @Override
    public DependenceFilter start(double[] values, double[][] matrix) {
      DMatrixRMaj lower = Symmetric.factor(matrix);
      return new DependenceFilter() {
        @Override
        public ScaleMixture predict(int steps) {
          return ScaleMixture.of(matrix, new double[] {1}, new double[] {1}, 1);
        }

        @Override
        public double update(double[] x) {
          return error
              - (x.length * Math.log(2 * Math.PI)
                      + Symmetric.logDeterminant(lower)
                      + Symmetric.squaredRadius(lower, x))
                  / 2;
        }
      };
    }
  }

  private record With(Components base, Dependence own) implements Components {
    @Override
    public List<String> names(Class<? extends Component> spi) {
      return base.names(spi);
    }

    @Override
    public <T extends Component> T get(Class<T> spi, String name) {
      return name.equals("own") ? spi.cast(own) : base.get(spi, name);
    }

    @Override
    public Components withEvaluator(String name) {
      return this;
    }

    @Override
    public List<Path> pluginJars() {
      return List.of();
    }
  }

  private static Components with(double error) {
    return new With(Plugins.load(List.of()), new Gaussian(error));
  }

  @Test
  void theContractPassesARightDensityAndCatchesAWrongOne() throws Throwable {
    for (Executable check : Contracts.checks(Dependence.class, with(0), "own").values()) {
      check.execute();
    }
    assertThatThrownBy(
            Contracts.checks(Dependence.class, with(1e-4), "own")
                    .get("scoresEachVectorByTheLawThatItPredicted")
                ::execute)
        .isInstanceOf(AssertionError.class);
  }

  @Test
  void itsForecastIsTheSampleCovariance() {
    Nsvt nsvt = Nsvt.of(with(0));
    ReturnTable data =
        JointModel.of(
                nsvt,
                "own",
                ModelSpec.DEFAULT,
                SERIES,
                List.of(),
                Map.of("covariance", 1e-4, "correlation", -0.6))
            .simulate(500, 1);
    JointFit fit = JointFitter.of(nsvt, "own").fit(data);
    double[][] columns = Panel.of(data, SERIES).columns();
    double[][] forecast =
        fit.model()
            .forecast(data, 1, Portfolio.equalWeights())
            .steps()
            .get(0)
            .covariance()
            .orElseThrow();
    assertThat(fit.converged()).isTrue();
    assertThat(forecast[0][1])
        .isCloseTo(new Covariance().covariance(columns[0], columns[1], false), within(1e-14))
        .isCloseTo(-0.6e-4, within(0.15e-4));
  }
}
