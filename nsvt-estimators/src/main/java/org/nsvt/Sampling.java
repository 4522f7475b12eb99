package org.nsvt;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Limits;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.NumericalException;
import org.nsvt.api.Sampler;
import org.nsvt.api.Series;
import org.nsvt.internal.bayes.Sample;
import org.nsvt.internal.bayes.Setup;

/**
 * The settings of a Bayesian analysis. The latent states are integrated out by the exact
 * likelihood, so only the parameters are sampled. Each method returns a changed copy, so an
 * instance is immutable and thread-safe.
 *
 * <pre>{@code
 * Posterior posterior = nsvt.sampling().prior("rho=beta(20,1.5)").sample(series);
 * }</pre>
 */
public final class Sampling {
  /** Beyond this many free parameters, following the gradient gives more for the time. */
  private static final int MANY_PARAMETERS = 40;

  private static final int MAX_DRAWS = 10_000_000;
  private static final int MAX_CHAINS = 10_000;

  /** Each half of a chain needs two draws to have a variance. */
  private static final int LEAST_PER_CHAIN = 4;

  private final Nsvt nsvt;
  private final List<String> priors = new ArrayList<>();
  private final Map<String, Double> fixed = new TreeMap<>();

  // These change only in a fresh copy, before anyone else sees it.
  private ModelSpec spec = ModelSpec.DEFAULT;
  private @Nullable String sampler;
  private int draws = 20_000;
  private int chains = 4;
  private long seed = 1;
  private double confidence = 0.95;

  Sampling(Nsvt nsvt) {
    this.nsvt = nsvt;
  }

  /** Sets the model. The default is the paper's, with an intercept. */
  public Sampling spec(ModelSpec model) {
    return with(copy -> copy.spec = model);
  }

  /**
   * Adds a prior, as {@code TARGET=family(a,b)}. The target is {@code NAME}, {@code log(NAME)} or
   * {@code NAME^2}. The families are {@code normal(mean,sd)}, {@code gamma(shape,rate)}, {@code
   * inverse-gamma(shape,scale)}, {@code uniform(low,high)}, and {@code beta(a,b)}, which is
   * stretched over the range. Any other parameter gets a weak prior in the units of the data.
   */
  public Sampling prior(String text) {
    return with(copy -> copy.priors.add(text));
  }

  /** Holds a parameter or coefficient at a value. */
  public Sampling fix(String name, double value) {
    return with(copy -> copy.fixed.put(name, value));
  }

  /** Sets the sampler. The default is {@code mixture}, or {@code nuts} beyond 40 parameters. */
  public Sampling sampler(String name) {
    nsvt.components().get(Sampler.class, name);
    return with(copy -> copy.sampler = name);
  }

  /** Sets how many draws are kept, of all chains together. The default is 20,000. */
  public Sampling draws(int count) {
    return with(copy -> copy.draws = Limits.check("draws", count, LEAST_PER_CHAIN, MAX_DRAWS));
  }

  /** Sets the number of chains, each of which is one task of the runner. The default is 4. */
  public Sampling chains(int count) {
    return with(copy -> copy.chains = Limits.check("chains", count, 1, MAX_CHAINS));
  }

  /** Sets the seed. The default is 1. */
  public Sampling seed(long value) {
    return with(copy -> copy.seed = value);
  }

  /** Sets the probability inside each credible interval. The default is 0.95. */
  public Sampling confidence(double level) {
    return with(copy -> copy.confidence = Limits.checkProbability("confidence", level));
  }

  /**
   * Draws from the posterior. A run that has not mixed is returned all the same, and says so.
   *
   * @throws InvalidInputException if the data, a prior or another setting cannot be used
   * @throws NumericalException if the posterior cannot be computed at any starting value
   */
  public Posterior sample(Series data) {
    if (draws < LEAST_PER_CHAIN * chains) {
      throw new InvalidInputException(
          "draws must be at least "
              + LEAST_PER_CHAIN * chains
              + " for "
              + chains
              + " chains but was "
              + draws);
    }
    ModelSpec model =
        spec.varianceRegressors().isEmpty()
            ? spec.withVarianceRegressors(data.varianceRegressorNames())
            : spec;
    Setup setup = new Setup(nsvt.components(), model, data, priors, fixed);
    String method =
        sampler != null ? sampler : setup.priors().size() > MANY_PARAMETERS ? "nuts" : "mixture";
    return new Posterior(
        setup,
        Sample.draw(nsvt, setup, method, draws, chains, seed),
        data,
        method,
        seed,
        confidence);
  }

  private Sampling with(Consumer<Sampling> change) {
    Sampling copy = new Sampling(nsvt);
    copy.priors.addAll(priors);
    copy.fixed.putAll(fixed);
    copy.spec = spec;
    copy.sampler = sampler;
    copy.draws = draws;
    copy.chains = chains;
    copy.seed = seed;
    copy.confidence = confidence;
    change.accept(copy);
    return copy;
  }
}
