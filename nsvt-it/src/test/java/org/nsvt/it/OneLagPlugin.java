package org.nsvt.it;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import org.nsvt.api.ClosedFormEm;
import org.nsvt.api.ClosedFormPairs;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.Likelihood;
import org.nsvt.api.LikelihoodBuilder;
import org.nsvt.api.Model;
import org.nsvt.api.PairBlock;
import org.nsvt.api.PairExpectations;
import org.nsvt.api.PairKernel;
import org.nsvt.api.Series;
import org.nsvt.core.NsvtPlugin;

/** A likelihood of the pairs at exactly one lag, written against the public API alone. */
public final class OneLagPlugin extends NsvtPlugin {
  @Override
  protected void configure() {
    bindComponent(LikelihoodBuilder.class, "one-lag").to(Builder.class);
  }

  record Builder(HypergeometricEvaluator evaluator) implements LikelihoodBuilder {
    @Inject
    Builder {}

    @Override
    public String description() {
      return "the pairs at one lag";
    }

    @Override
    public boolean usesOrder() {
      return true;
    }

    @Override
    public Likelihood bind(Model model, Series data, int order, int threads) {
      return new OneLag(model, data, order, evaluator);
    }
  }

  private record OneLag(Model model, Series data, int order, HypergeometricEvaluator evaluator)
      implements Likelihood, PairExpectations {
    @Override
    public double valueAndGradient(double[] theta, double[] gradient) {
      double[][] scores = new double[theta.length][data.size()];
      double value = evaluate(theta, scores, (block, t) -> {});
      Arrays.setAll(gradient, k -> Arrays.stream(scores[k]).sum());
      return value;
    }

    @Override
    public double[][] scores(double[] theta) {
      double[][] scores = new double[theta.length][data.size()];
      evaluate(theta, scores, (block, t) -> {});
      return scores;
    }

    @Override
    public double multiplicity() {
      return 2;
    }

    @Override
    public boolean isClosedForm() {
      return true;
    }

    @Override
    public Optional<PairExpectations> pairExpectations() {
      return Optional.of(this);
    }

    @Override
    public long pairs() {
      return data.size() - order;
    }

    @Override
    public double[] expect(double[] theta, ClosedFormEm.Step step) {
      double[] weights = new double[data.size()];
      evaluate(
          theta,
          new double[theta.length][data.size()],
          (block, t) -> {
            step.add(order, block, 1);
            weights[t] -= 2 * block.laterSlope()[0];
            weights[t - order] -= 2 * block.earlierSlope()[0];
          });
      return weights;
    }

    /** Takes one pair at a time, and gives its score to its later member. */
    private double evaluate(double[] theta, double[][] scores, ObjIntConsumer<PairBlock> seen) {
      double[] latent = model.latentValues(theta);
      PairKernel kernel = ((ClosedFormPairs) model.latent()).bindPairs(latent, evaluator);
      PairBlock block = new PairBlock();
      int p = data.regressorNames().size();
      double sigma2 = model.sigma2(theta);
      double value = 0;
      for (int t = order; t < data.size(); t++) {
        double later = residual(theta, t);
        double earlier = residual(theta, t - order);
        block.later()[0] = later * later / sigma2;
        block.earlier()[0] = earlier * earlier / sigma2;
        double[] latentGradient = new double[latent.length];
        value += kernel.accumulate(order, block, 1, latentGradient) - Math.log(sigma2);
        double laterPull = block.laterSlope()[0] * later / sigma2;
        double earlierPull = block.earlierSlope()[0] * earlier / sigma2;
        for (int j = 0; j < p; j++) {
          scores[j][t] =
              -2 * (laterPull * data.regressor(j, t) + earlierPull * data.regressor(j, t - order));
        }
        scores[p][t] = -(1 + laterPull * later + earlierPull * earlier) / sigma2;
        for (int k = 0; k < latent.length; k++) {
          scores[p + 1 + k][t] = latentGradient[k];
        }
        seen.accept(block, t);
      }
      return value;
    }

    private double residual(double[] theta, int t) {
      double residual = data.response(t);
      for (int j = 0; j < data.regressorNames().size(); j++) {
        residual -= theta[j] * data.regressor(j, t);
      }
      return residual;
    }
  }
}
