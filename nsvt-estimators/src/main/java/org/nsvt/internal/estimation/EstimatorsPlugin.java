package org.nsvt.internal.estimation;

import java.util.ServiceLoader;
import org.nsvt.api.Estimator;
import org.nsvt.api.LikelihoodBuilder;
import org.nsvt.api.Optimizer;
import org.nsvt.api.Sampler;
import org.nsvt.core.NsvtPlugin;
import org.nsvt.internal.likelihood.ExactBuilder;
import org.nsvt.internal.likelihood.MarginalBuilder;
import org.nsvt.internal.likelihood.PairwiseBuilder;
import org.nsvt.internal.optimizer.HipparchusOptimizer;
import org.nsvt.internal.optimizer.QuasiNewton;
import org.nsvt.internal.sampler.MixtureSampler;
import org.nsvt.internal.sampler.NoUTurnSampler;

/** Binds the built-in components of this module, as any plugin does. */
public final class EstimatorsPlugin extends NsvtPlugin {
  /** For {@link ServiceLoader}. */
  public EstimatorsPlugin() {}

  @Override
  protected void configure() {
    bindComponent(LikelihoodBuilder.class, "pairwise").to(PairwiseBuilder.class);
    bindComponent(LikelihoodBuilder.class, "marginal").toInstance(new MarginalBuilder());
    bindComponent(LikelihoodBuilder.class, "exact").toInstance(new ExactBuilder());
    bindComponent(Estimator.class, "cl")
        .toInstance(new DirectMaximization("pairwise", "maximum composite likelihood over pairs"));
    bindComponent(Estimator.class, "marginal")
        .toInstance(
            new DirectMaximization(
                "marginal", "maximum likelihood as if observations were independent"));
    bindComponent(Estimator.class, "exact")
        .toInstance(new DirectMaximization("exact", "maximum likelihood"));
    bindComponent(Estimator.class, "clem").toInstance(new CompositeEm());
    bindComponent(Optimizer.class, "quasi-newton").toInstance(new QuasiNewton());
    bindComponent(Optimizer.class, "nelder-mead").toInstance(HipparchusOptimizer.nelderMead());
    bindComponent(Optimizer.class, "bobyqa").toInstance(HipparchusOptimizer.bobyqa());
    bindComponent(Optimizer.class, "conjugate-gradient")
        .toInstance(HipparchusOptimizer.conjugateGradient());

    bindComponent(Sampler.class, "mixture").toInstance(new MixtureSampler());
    bindComponent(Sampler.class, "nuts").toInstance(new NoUTurnSampler());
  }
}
