package org.nsvt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Limits;
import org.nsvt.api.Model;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.RandomStream;
import org.nsvt.api.Series;
import org.nsvt.internal.bayes.Sample;
import org.nsvt.internal.bayes.Setup;
import org.nsvt.internal.likelihood.Mean;

/** Draws from the posterior of a model's parameters, and what follows from them. Immutable. */
public final class Posterior {
  /** The limits that Vehtari and others (2021) recommend. */
  private static final double MOST_R_HAT = 1.01;

  private static final int LEAST_ESS = 400;

  /** Each costs a pass of the filter in every forecast. */
  private static final int MODEL_DRAWS = 100;

  private static final int MOST_SUBSETS = 200;

  private final Mean mean;
  private final Model model;
  private final Sample sample;
  private final double[][] thetas;
  private final Series data;
  private final String sampler;
  private final long seed;
  private final double confidence;
  private final Map<String, Marginal> marginals = new LinkedHashMap<>();

  Posterior(Setup setup, Sample sample, Series data, String sampler, long seed, double confidence) {
    this.mean = setup.mean();
    this.model = setup.model();
    this.sample = sample;
    this.thetas = Arrays.stream(sample.chains()).flatMap(Arrays::stream).toArray(double[][]::new);
    this.data = data;
    this.sampler = sampler;
    this.seed = seed;
    this.confidence = confidence;
    new TreeMap<>(setup.priors())
        .forEach(
            (k, prior) -> marginals.put(prior.name(), new Marginal(prior, column(k), confidence)));
  }

  /** Returns the description of the model. */
  public ModelSpec spec() {
    return mean.spec();
  }

  /** Returns the data. */
  public Series data() {
    return data;
  }

  /** Returns the sampled coefficients, and then the sampled parameters. */
  public List<Marginal> marginals() {
    return List.copyOf(marginals.values());
  }

  /**
   * Returns one of them.
   *
   * @throws InvalidInputException if there is none of that name, or it was fixed
   */
  public Marginal marginal(String name) {
    Marginal marginal = marginals.get(name);
    if (marginal == null) {
      throw new InvalidInputException(
          "'" + name + "' was not sampled; these were: " + String.join(", ", marginals.keySet()));
    }
    return marginal;
  }

  /** Returns the values that were held, by name. */
  public Map<String, Double> fixed() {
    Map<String, Double> values = new LinkedHashMap<>(draw(0).values());
    values.keySet().removeAll(marginals.keySet());
    return Collections.unmodifiableMap(values);
  }

  /** Returns the number of draws of all chains together. */
  public int draws() {
    return thetas.length;
  }

  /** Returns the number of chains. */
  public int chains() {
    return sample.chains().length;
  }

  /** Returns the model at one draw, counted as in {@link Marginal#draws}. */
  public SvModel draw(int index) {
    return new SvModel(mean, model, thetas[Limits.check("index", index, 0, thetas.length - 1)]);
  }

  /**
   * Returns the mixture of 100 draws, which filters and forecasts. They are evenly spaced, and of
   * such sets are the one whose quantiles are nearest to those of all the draws.
   */
  public PosteriorModel model() {
    int count = Math.min(MODEL_DRAWS, thetas.length);
    int stride = thetas.length / count;
    double[] misfits = new double[Math.min(MOST_SUBSETS, stride)];
    for (Marginal marginal : marginals.values()) {
      double[] draws = marginal.draws();
      for (double level : new double[] {0.05, 0.2, 0.35, 0.5, 0.65, 0.8, 0.95}) {
        double quantile = marginal.quantile(level);
        for (int offset = 0; offset < misfits.length; offset++) {
          int first = offset;
          long below =
              IntStream.range(0, count).filter(i -> draws[first + i * stride] < quantile).count();
          misfits[offset] += Math.pow((double) below / count - level, 2) / (level * (1 - level));
        }
      }
    }
    int best =
        IntStream.range(0, misfits.length)
            .reduce((a, b) -> misfits[b] < misfits[a] ? b : a)
            .orElseThrow();
    return PosteriorModel.of(
        IntStream.range(0, count).mapToObj(i -> draw(best + i * stride)).toList(), data);
  }

  /**
   * Draws the conditional standard deviation of every observation from their joint posterior: first
   * the parameters, and then {@linkplain SvModel#drawVolatility a path given those}.
   */
  public double[] drawVolatility(RandomStream random) {
    return draw((int) (random.uniform() * thetas.length)).drawVolatility(data, random);
  }

  /** Returns the log density of the data under the priors. A difference is a log Bayes factor. */
  public double logMarginalLikelihood() {
    return sample.marginalLikelihood().log();
  }

  /** Returns the Monte Carlo standard error of that log. */
  public double logMarginalLikelihoodError() {
    return sample.marginalLikelihood().error();
  }

  /** Says whether every R-hat is at most 1.01, and every effective sample size at least 400. */
  public boolean mixed() {
    return marginals.values().stream()
        .allMatch(it -> it.rHat() <= MOST_R_HAT && leastEss(it) >= LEAST_ESS);
  }

  /** Returns the name of the sampler. */
  public String sampler() {
    return sampler;
  }

  /** Returns the seed. */
  public long seed() {
    return seed;
  }

  /** Returns the probability inside each credible interval. */
  public double confidence() {
    return confidence;
  }

  /** Returns how often the likelihood or its gradient was evaluated, warm-up included. */
  public long evaluations() {
    return sample.evaluations();
  }

  /** Returns how many proposals were rejected because the likelihood had no accurate value. */
  public int failedProposals() {
    return sample.failures();
  }

  /** Returns how many kept steps of a gradient-based sampler diverged. */
  public int divergences() {
    return sample.divergences();
  }

  /** Returns what a reader of the result should know. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(sample.warnings());
    if (!mixed()) {
      Marginal apart =
          Collections.max(marginals.values(), Comparator.comparingDouble(Marginal::rHat));
      Marginal slow =
          Collections.min(marginals.values(), Comparator.comparingDouble(Posterior::leastEss));
      warnings.add(
          0,
          String.format(
              Locale.ROOT,
              "The chains have not mixed: the largest R-hat is %.3f (%s) and the least effective sample size %.0f (%s), where at most %s and at least %d are needed. No number here can be trusted. Take more draws, or try another sampler or firmer priors.",
              apart.rHat(),
              apart.name(),
              leastEss(slow),
              slow.name(),
              MOST_R_HAT,
              LEAST_ESS));
    }
    return List.copyOf(warnings);
  }

  @Override
  public String toString() {
    return Stream.of(Stream.of(spec()), marginals.values().stream(), warnings().stream())
        .flatMap(lines -> lines.map(Object::toString))
        .collect(Collectors.joining("\n"));
  }

  private double[][] column(int k) {
    return Arrays.stream(sample.chains())
        .map(chain -> Arrays.stream(chain).mapToDouble(theta -> theta[k]).toArray())
        .toArray(double[][]::new);
  }

  private static double leastEss(Marginal marginal) {
    return Math.min(marginal.ess(), marginal.tailEss());
  }
}
