package org.nsvt.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.nsvt.Bootstrap;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.StandardErrors;
import org.nsvt.SvModel;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;
import org.nsvt.studies.montecarlo.Study;
import org.nsvt.studies.rolling.Column;
import org.nsvt.studies.rolling.ReturnTable;
import org.nsvt.studies.rolling.Rolling;
import org.nsvt.studies.rolling.WindowFit;
import org.nsvt.studies.rolling.Windows;

/** Seeded jobs, each giving its results with all their digits. */
final class Workloads {
  static final Map<String, Double> TRUTH =
      Map.of("intercept", 0.0, "sigma2", 1e-4, "nu", 5.0, "rho", 0.8);

  private Workloads() {}

  static double[] returns(Nsvt nsvt, int n, long seed) {
    return nsvt.model(ModelSpec.DEFAULT, TRUTH).simulate(n, seed).series().response();
  }

  static List<String> bootstrap(Nsvt nsvt, Fitter fitter, int replicates) {
    Bootstrap bootstrap =
        fitter
            .on(nsvt)
            .standardErrors(StandardErrors.BOOTSTRAP)
            .replicates(replicates)
            .seed(7)
            .fit(Series.of(returns(nsvt, 600, 1)))
            .bootstrap()
            .orElseThrow();
    assertThat(bootstrap.succeeded()).isGreaterThan(replicates / 2);
    return bootstrap.names().stream()
        .map(name -> Arrays.toString(bootstrap.replicates(name)))
        .toList();
  }

  static List<String> study(Nsvt nsvt) {
    return Study.of(nsvt.estimator().method("cl"))
        .sizes(List.of(100, 300))
        .regressors(List.of(2))
        .values("nu", List.of(5.0))
        .values("rho", List.of(0.7))
        .estimators(List.of("cl:1", "clem:auto"))
        .runs(10)
        .run(nsvt)
        .outcomes()
        .stream()
        .map(o -> o.accuracies() + Arrays.toString(o.estimates("rho")) + o.failures())
        .toList();
  }

  static List<WindowFit> rolling(Nsvt nsvt) {
    ReturnTable table =
        ReturnTable.of(
            List.of(
                Column.returns("A", returns(nsvt, 500, 2)),
                Column.returns("B", returns(nsvt, 500, 3))),
            List.of(Column.returns("F", returns(nsvt, 500, 4))));
    Fitter fitter =
        nsvt.estimator().method("cl").standardErrors(StandardErrors.BOOTSTRAP).replicates(5);
    return Rolling.of(fitter, Windows.ofRows(250).step(50)).run(nsvt, table).fits();
  }

  static void assertSameBits(Nsvt spark) {
    Nsvt threads = Nsvt.of(spark.components()).withThreads(2);
    Fitter fitter = threads.estimator().method("cl");
    assertThat(bootstrap(spark, fitter, 60)).isEqualTo(bootstrap(threads, fitter, 60));
    assertThat(study(spark)).hasSize(4).isEqualTo(study(threads));
    assertThat(rolling(spark)).hasSize(12).isEqualTo(rolling(threads));
    assertThat(posterior(spark)).hasSize(60).isEqualTo(posterior(threads));
  }

  private static double[] posterior(Nsvt nsvt) {
    ModelSpec spec = ModelSpec.DEFAULT.withLatent("log-normal").withIntercept(false);
    SvModel truth = nsvt.model(spec, Map.of("sigma2", 1.0, "rho", 0.9, "sigmaEta", 0.3));
    Series data = truth.simulate(80, 1).series();
    return nsvt.sampling().spec(spec).draws(60).chains(3).sample(data).marginal("rho").draws();
  }
}
