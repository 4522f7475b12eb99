package org.nsvt.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nsvt.Nsvt;
import org.nsvt.api.Components;
import org.nsvt.api.FiniteStateLaw;
import org.nsvt.api.GaussianStepLaw;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.LatentProcess;
import org.nsvt.api.LeveragedLaw;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Parameter;
import org.nsvt.core.internal.FiniteChains;

/**
 * What a {@link LatentProcess} promises: its two densities and two samplers describe one stationary
 * Markov chain, and any closed form agrees with them. The variant with leverage is checked too. A
 * {@link FiniteStateLaw} must be a chain with one stationary law.
 */
public abstract class LatentProcessContract extends ComponentContract<LatentProcess> {
  private static final double[] PROBABILITIES = {0.01, 0.5, 0.99};

  /** Checks the process of this name. */
  protected LatentProcessContract(Components components, String name) {
    super(LatentProcess.class, components, name);
  }

  /**
   * Returns the values at which to check the process, or its variant with leverage: by default,
   * every combination of the starting values.
   */
  protected List<double[]> valuesToCheck(List<Parameter> parameters) {
    return Checks.starts(parameters);
  }

  /**
   * Returns how far one step may move the log stationary density. Raise it if that density is an
   * approximation, or the transition has a corner.
   */
  protected double stationaryTolerance() {
    return 1e-6;
  }

  private record Case(LatentProcess process, double[] values, LatentLaw law) {
    Distribution stationary() {
      return new Distribution(
          "the stationary law at " + Arrays.toString(values),
          law::logStationaryDensity,
          law::sampleStationary);
    }

    Stream<Distribution> stationaryAndTransitions() {
      Distribution stationary = stationary();
      return Stream.concat(
          Stream.of(stationary),
          Arrays.stream(PROBABILITIES).map(stationary::quantile).mapToObj(this::transition));
    }

    Distribution transition(double from) {
      return new Distribution(
          "the transition from " + from + " at " + Arrays.toString(values),
          to -> law.logTransitionDensity(from, to),
          random -> law.sampleNext(from, random));
    }
  }

  @Test
  void parametersHaveUsableNames() {
    variants().forEach(process -> Checks.assertUsableNames(process.parameters()));
  }

  @Test
  void densitiesIntegrateToOne() {
    cases().flatMap(Case::stationaryAndTransitions).forEach(Distribution::assertNormalised);
  }

  @Test
  void samplersMatchTheDensities() {
    cases()
        .flatMap(Case::stationaryAndTransitions)
        .forEach(Distribution::assertSamplerMatchesDensity);
  }

  @Test
  void theTransitionKeepsTheStationaryLaw() {
    for (Case c : cases().toList()) {
      Distribution stationary = c.stationary();
      for (double p : PROBABILITIES) {
        double to = stationary.quantile(p);
        Checks.assertClose(
            "the log density one step on at " + to + " for " + Arrays.toString(c.values()),
            Math.log(stationary.mean(from -> Math.exp(c.law().logTransitionDensity(from, to)))),
            c.law().logStationaryDensity(to),
            stationaryTolerance());
      }
    }
  }

  /** An outlier takes the filter far into the tails, where the log of a density would underflow. */
  @Test
  void logDensitiesAreFiniteFarOut() {
    for (Case c : cases().toList()) {
      for (double from = -20; from <= 20; from += 10) {
        assertThat(c.law().logStationaryDensity(from)).as("stationary at %s", from).isFinite();
        for (double to = -20; to <= 20; to += 10) {
          assertThat(c.law().logTransitionDensity(from, to)).as("%s to %s", from, to).isFinite();
        }
      }
    }
  }

  @Test
  void dependenceVanishesWhereDeclared() {
    List<Parameter> parameters = component.parameters();
    if (parameters.stream().anyMatch(p -> p.independentValue().isPresent())) {
      LatentLaw law =
          component.bind(parameters.stream().mapToDouble(p -> withoutDependence(p)).toArray());
      if (law instanceof FiniteStateLaw chain) {
        for (int from = 1; from < chain.states(); from++) {
          for (int to = 0; to < chain.states(); to++) {
            Checks.assertClose(
                "the probability of a move at the values given to independentAt",
                chain.transitionProbability(from, to),
                chain.transitionProbability(0, to),
                1e-4);
          }
        }
        return;
      }
      for (double from : new double[] {-0.5, 0.5}) {
        Checks.assertClose(
            "the log transition density at the values given to independentAt",
            law.logTransitionDensity(from, 0.25),
            law.logStationaryDensity(0.25),
            1e-4);
      }
    }
  }

  @Test
  void leverageDescribesTheSameTransition() {
    for (Case c : allCases().filter(c -> !c.process().equals(component)).toList()) {
      assertThat(c.law()).isInstanceOf(LeveragedLaw.class);
      LeveragedLaw law = (LeveragedLaw) c.law();
      assertGaussianStep(law, law::drift, Math.hypot(law.shockLoading(), law.innovationSd()));
    }
  }

  @Test
  void aGaussianStepDescribesTheSameTransition() {
    for (Case c : cases().toList()) {
      if (c.law() instanceof GaussianStepLaw law) {
        assertGaussianStep(law, law::drift, law.stepSd());
      }
    }
  }

  @Test
  void finiteStatesAreFixedAndHaveTheirOwnNames() {
    List<FiniteStateLaw> chains = chains();
    for (FiniteStateLaw chain : chains) {
      assertThat(chain.states())
          .as("the number of states, which must not depend on the values")
          .isEqualTo(chains.get(0).states());
      Checks.assertUsableLabels(
          IntStream.range(0, chain.states()).mapToObj(chain::stateName).toList());
      for (int state = 0; state < chain.states(); state++) {
        assertThat(chain.logVariance(state)).as("the log variance of state %d", state).isFinite();
      }
    }
  }

  @Test
  void aFiniteChainHasOneStationaryLaw() {
    for (FiniteStateLaw chain : chains()) {
      assertThatCode(() -> FiniteChains.stationary(FiniteChains.matrix(chain)))
          .doesNotThrowAnyException();
    }
  }

  @Test
  void closedFormsEqualQuadrature() {
    HypergeometricEvaluator evaluator =
        components.get(HypergeometricEvaluator.class, Components.DEFAULT_EVALUATOR);
    cases().forEach(c -> new ClosedForms(c.process(), c.values(), evaluator).check(c::stationary));
  }

  @Test
  void anExactFitRecoversSimulatedValues() {
    Nsvt nsvt = Nsvt.of(components);
    ModelSpec spec = Simulated.bare(ModelSpec.DEFAULT.withLatent(name));
    Simulated data = Simulated.of(nsvt, spec, 2_000);
    data.assertRecoveredBy(nsvt.estimator().spec(spec).method("exact").fit(data.series()));
  }

  private Stream<LatentProcess> variants() {
    return Stream.concat(Stream.of(component), component.withLeverage().stream());
  }

  /** Returns the cases that have densities. */
  private Stream<Case> cases() {
    return allCases().filter(c -> !(c.law() instanceof FiniteStateLaw));
  }

  private List<FiniteStateLaw> chains() {
    return allCases()
        .map(Case::law)
        .filter(FiniteStateLaw.class::isInstance)
        .map(FiniteStateLaw.class::cast)
        .toList();
  }

  private Stream<Case> allCases() {
    return variants()
        .flatMap(process ->
            valuesToCheck(process.parameters()).stream()
                .map(values -> new Case(process, values, process.bind(values.clone()))));
  }

  private static void assertGaussianStep(LatentLaw law, DoubleUnaryOperator drift, double sd) {
    for (double from : new double[] {-3, 0.5, 4}) {
      for (double step : new double[] {-2, 0, 1}) {
        Checks.assertClose(
            "the log density of a step of " + step + " standard deviations from " + from,
            law.logTransitionDensity(from, drift.applyAsDouble(from) + sd * step),
            -step * step / 2 - Math.log(sd * Math.sqrt(2 * Math.PI)),
            1e-10);
      }
    }
  }

  private static double withoutDependence(Parameter parameter) {
    double value = parameter.independentValue().orElse(parameter.starts().get(0));
    return Math.max(parameter.searchLower(), Math.min(parameter.searchUpper(), value));
  }
}
