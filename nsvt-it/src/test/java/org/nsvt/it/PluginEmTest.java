package org.nsvt.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nsvt.Fit;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.api.EmOptions;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Series;

/** A plugin's likelihood gets the EM algorithm by offering an E-step. */
class PluginEmTest {
  private static final EmOptions PLAIN = EmOptions.DEFAULT.withAcceleration(false);

  private static Fitter oneLag;
  private static Series data;

  @BeforeAll
  static void load(@TempDir Path folder) throws IOException {
    Path source = PluginJar.ROOT.resolve("nsvt-it/src/test/java/org/nsvt/it/OneLagPlugin.java");
    Path jar =
        PluginJar.build(
            folder.resolve("one-lag.jar"),
            List.of(source),
            OneLagPlugin.class.getName(),
            file -> true);
    Nsvt nsvt = Nsvt.create(List.of(jar));
    oneLag = nsvt.estimator().likelihood("one-lag");
    Map<String, Double> truth = Map.of("intercept", 0.3, "sigma2", 2.0, "nu", 4.0, "rho", 0.7);
    data = nsvt.model(ModelSpec.DEFAULT, truth).simulate(400, 3).series();
  }

  @Test
  void emReachesTheMaximumOfAPluginsLikelihood() {
    Fit direct = oneLag.order(2).method("cl").fit(data);
    Fit em = oneLag.order(2).method("clem").fit(data);
    assertThat(em.converged()).isTrue();
    assertThat(em.objective()).isCloseTo(direct.objective(), within(1e-6));
  }

  /** At lag 1 the two likelihoods are one function, so unaided EM steps must agree. */
  @Test
  void itsStepsAreThoseOfTheBuiltInLikelihoodWhereThePairsAreTheSame() {
    Fitter plain = oneLag.order(1).method("clem").emOptions(PLAIN).fix("nu", 4).maxIterations(5);
    List<Fit.Iteration> plugin = plain.fit(data).trace();
    List<Fit.Iteration> builtIn = plain.likelihood("pairwise").fit(data).trace();
    assertThat(plugin).hasSize(6);
    for (int i = 1; i < plugin.size(); i++) {
      assertThat(plugin.get(i).objective())
          .isGreaterThan(plugin.get(i - 1).objective())
          .isCloseTo(builtIn.get(i).objective(), within(1e-8));
    }
  }
}
