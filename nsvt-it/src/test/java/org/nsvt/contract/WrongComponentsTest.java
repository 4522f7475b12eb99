package org.nsvt.contract;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.Serializable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.api.Component;
import org.nsvt.api.Components;
import org.nsvt.api.Estimator;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Job;
import org.nsvt.api.LatentLaw;
import org.nsvt.api.LatentProcess;
import org.nsvt.api.LikelihoodBuilder;
import org.nsvt.api.Model;
import org.nsvt.api.Noise;
import org.nsvt.api.Observation;
import org.nsvt.api.Optimizer;
import org.nsvt.api.Parameter;
import org.nsvt.api.RandomStream;
import org.nsvt.api.Sampler;
import org.nsvt.api.Series;
import org.nsvt.api.SignedLog;
import org.nsvt.api.Solution;
import org.nsvt.api.TaskRunner;
import org.nsvt.core.Plugins;

/** Each test spoils one method of a built-in, and expects the check that guards it to fail. */
@Tag("slow")
class WrongComponentsTest {
  private static final Components BUILT_IN = Plugins.load();

  /** Changes what a method returned, or what it wrote into its arguments. */
  private interface Fault {
    Object apply(Object result, Object[] arguments);
  }

  @ParameterizedTest
  @CsvSource({
    "log-normal, logStationaryDensity, 1e-5, densitiesIntegrateToOne",
    "log-normal, logTransitionDensity, 1e-5, densitiesIntegrateToOne",
    "log-normal, sampleStationary, 0.05, samplersMatchTheDensities",
    "gamma, sampleNext, 0.02, samplersMatchTheDensities",
    "gamma, logTransitionDensity, 0.01, dependenceVanishesWhereDeclared",
    "gamma, logTransitionDensity, -Infinity, logDensitiesAreFiniteFarOut",
    "log-normal, drift, 1e-4, aGaussianStepDescribesTheSameTransition",
    "log-normal, stepSd, 1e-4, aGaussianStepDescribesTheSameTransition",
    "regimes, transitionProbability, 1e-6, aFiniteChainHasOneStationaryLaw",
    "regimes, logVariance, NaN, finiteStatesAreFixedAndHaveTheirOwnNames"
  })
  void aLatentLawThatIsOff(String name, String method, double by, String check) {
    assertCaught(LatentProcess.class, name, "bind", inner(method, plus(by)), check);
  }

  @Test
  void finiteChainsThatAreOff() {
    Class<LatentProcess> spi = LatentProcess.class;
    Fault stuck = inner("transitionProbability", (r, a) -> a[0].equals(a[1]) ? 1.0 : 0.0);
    assertCaught(spi, "regimes", "bind", stuck, "aFiniteChainHasOneStationaryLaw");
    String fixed = "finiteStatesAreFixedAndHaveTheirOwnNames";
    assertCaught(spi, "regimes", "bind", inner("stateName", (r, a) -> "calm"), fixed);
    Fault shrinking =
        (r, a) -> ((double[]) a[0])[0] > 5 ? spoil(r, "states", (count, none) -> 1) : r;
    assertCaught(spi, "regimes", "bind", shrinking, fixed);
    Fault declared =
        (r, a) ->
            List.of(
                Parameter.above("ratio", 1, 4),
                Parameter.between("stayLow", 0, 1, 0.9).independentAt(0.5),
                Parameter.between("stayHigh", 0, 1, 0.9));
    assertCaught(spi, "regimes", "parameters", declared, "dependenceVanishesWhereDeclared");
  }

  @ParameterizedTest
  @CsvSource({
    "jumps, probability, 1e-6, branchesFormALawAtEveryVariance",
    "jumps, leverageShare, 0.01, branchesFormALawAtEveryVariance",
    "jumps, scale, -1e-6, branchesFormALawAtEveryVariance",
    "in-mean, shift, NaN, branchesFormALawAtEveryVariance",
    "in-mean, shift, 1e-4, aFitStartsFromTheSameLawInAnyUnits",
    "realized, logMeasureDensity, 1e-5, aMeasureHasADensityThatMatchesItsSampler",
    "realized, sampleLogMeasure, 0.05, aMeasureHasADensityThatMatchesItsSampler",
    "realized, logMeasureDensity, 1e-8, theArrayMethodOfAMeasureMatchesSingleValues",
    "realized, sampleLogMeasure, 2, anExactFitRecoversSimulatedValues"
  })
  void anObservationLawThatIsOff(String name, String method, double by, String check) {
    assertCaught(Observation.class, name, "bind", inner(method, plus(by)), check);
  }

  @Test
  void observationsThatAreBadlyDeclared() {
    Class<Observation> spi = Observation.class;
    Fault unnamed = inner("branchName", (r, a) -> "");
    assertCaught(spi, "jumps", "bind", unnamed, "branchesAreFixedAndHaveTheirOwnNames");
    for (Object starts : List.of(Map.of("rate", 0.1), Map.of("jumpRate", 1.5))) {
      assertCaught(
          spi, "jumps", "starts", (r, a) -> starts, "startsFromTheDataAreItsOwnAndInRange");
    }
    Fault unitless = (r, a) -> List.of(Parameter.real("inMean", 0.1));
    assertCaught(spi, "in-mean", "parameters", unitless, "aFitStartsFromTheSameLawInAnyUnits");
    Fault spaced = (r, a) -> List.of(Parameter.real("in mean", 0));
    assertCaught(spi, "in-mean", "parameters", spaced, "parametersHaveUsableNames");
  }

  @Test
  void aBuilderThatIgnoresPartOfAVariant() {
    LikelihoodBuilder exact = BUILT_IN.get(LikelihoodBuilder.class, "exact");
    Fault withoutMeasure =
        (r, a) -> {
          Series data = (Series) a[1];
          return exact.bind((Model) a[0], data.withMeasure(new double[data.size()]), 1, 1);
        };
    assertCaught(
        LikelihoodBuilder.class,
        "exact",
        "bind",
        withoutMeasure,
        "ifItKnowsVariantsItHonoursOrRefusesEachPart");
  }

  @Test
  void aStationaryLawOfOtherParameters() {
    LatentLaw other = BUILT_IN.get(LatentProcess.class, "gamma").bind(new double[] {6.1, 0.9});
    Fault fault =
        inner("logStationaryDensity", (r, a) -> other.logStationaryDensity((double) a[0]));
    assertCaught(LatentProcess.class, "gamma", "bind", fault, "theTransitionKeepsTheStationaryLaw");
  }

  @Test
  void aLeverageThatDisagreesWithTheTransition() {
    Fault process = inner("bind", inner("shockLoading", plus(0.01)));
    Fault fault = (r, a) -> ((Optional<?>) r).map(variant -> process.apply(variant, a));
    assertCaught(
        LatentProcess.class,
        "log-normal",
        "withLeverage",
        fault,
        "leverageDescribesTheSameTransition");
  }

  @Test
  void closedFormsThatAreOff() {
    Map.of(
            "marginalLogDensity", plus(1e-4),
            "bindPairs", inner("accumulate", plus(1e-4)),
            "beginStep", inner("expectedLogDensity", (r, a) -> 1.01 * (double) r))
        .forEach((method, fault) ->
            assertCaught(
                LatentProcess.class, "inverse-gamma", method, fault, "closedFormsEqualQuadrature"));
  }

  @ParameterizedTest
  @CsvSource({
    "sample, 0.05, theSamplerMatchesTheDensity",
    "cdf, 1e-6, cdfAndPartialMeanAreIntegralsOfTheDensity",
    "partialMean, 1e-6, cdfAndPartialMeanAreIntegralsOfTheDensity",
    "logDensity, 1e-8, arrayMethodsMatchSingleValues",
    "cdf, NaN, theFarTailsHaveValues"
  })
  void aNoiseLawThatIsOff(String method, double by, String check) {
    assertCaught(Noise.class, "t", "bind", inner(method, plus(by)), check);
  }

  @Test
  void aNoiseThatIsNotStandardOrNotNormal() {
    Fault wide =
        (r, a) -> -Math.pow((double) a[0] / 1.01, 2) / 2 - Math.log(1.01 * Math.sqrt(2 * Math.PI));
    assertCaught(
        Noise.class, "normal", "bind", inner("logDensity", wide), "hasMeanZeroAndVarianceOne");
    assertCaught(Noise.class, "t", "isNormal", (r, a) -> true, "claimsToBeNormalOnlyIfItIs");
  }

  @Test
  void likelihoodsThatAreOff() {
    Fault steeper =
        (r, a) -> {
          ((double[]) a[1])[2] *= 1.01;
          return r;
        };
    Fault biased =
        (r, a) -> {
          double[] scores = ((double[][]) r)[0];
          Arrays.setAll(scores, t -> scores[t] + 0.5);
          return r;
        };
    Map.of(
            "theGradientMatchesDifferences", inner("valueAndGradient", steeper),
            "scoresSumToTheGradient", inner("scores", biased),
            "scoresAreCentredAtTheTruth", inner("scores", biased),
            "everyMethodGivesTheSameValue", inner("value", plus(1e-3)),
            "multiplicityCountsTheTermsOfAnObservation", inner("multiplicity", plus(1)),
            "theNumberOfThreadsChangesNoBit",
                (r, a) -> inner("value", plus(1e-10 * (int) a[3])).apply(r, a))
        .forEach((check, fault) ->
            assertCaught(LikelihoodBuilder.class, "pairwise", "bind", fault, check));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "recoversSimulatedValues",
        "noNeighbourOfTheEstimateIsMoreLikely",
        "leavesEachFixedValueAlone",
        "keepsToTheLimitOnIterations",
        "unitsDoNotMatter"
      })
  void anEstimatorThatMissesTheMaximum(String check) {
    Fault fault =
        (r, a) -> {
          Solution s = (Solution) r;
          return new Solution(
              Checks.with(s.theta(), 1, s.theta()[1] + 2e-5), s.maximized(), 99, s.trace());
        };
    assertCaught(Estimator.class, "cl", "estimate", fault, check);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "followsACurvedValley",
        "keepsToTheLimitOnIterationsAndLosesNoGround",
        "servesAFit"
      })
  void anOptimizerThatOvershoots(String check) {
    Fault fault =
        (r, a) ->
            new Optimizer.Result(
                Arrays.stream(((Optimizer.Result) r).point()).map(x -> x + 0.05).toArray(), 1);
    assertCaught(Optimizer.class, "quasi-newton", "maximize", fault, check);
  }

  @Test
  void evaluatorsThatAreOff() {
    Class<HypergeometricEvaluator> spi = HypergeometricEvaluator.class;
    Fault unsigned = (r, a) -> new SignedLog(((SignedLog) r).logAbs(), 1);
    Fault coarse = (r, a) -> new SignedLog((float) ((SignedLog) r).logAbs(), 1);
    Fault noSlope =
        (r, a) -> {
          Arrays.fill((double[]) a[4], 0);
          return r;
        };
    assertCaught(spi, "tuned", "evaluate", unsigned, "givesElementaryFunctionsOrRefuses");
    assertCaught(spi, "tuned", "evaluate", coarse, "servesThePairDensity");
    assertCaught(spi, "tuned", "derivative", unsigned, "givesDerivativesOrRefuses");
    assertCaught(
        spi,
        "tuned",
        "bindEulerFactor",
        inner("evaluate", noSlope),
        "theEulerFactorHasTheRightSlopes");
  }

  @ParameterizedTest
  @CsvSource({
    "repeats, handsOverEachResultOnceAndInOrder",
    "skips, handsOverEachResultOnceAndInOrder",
    "reverses, handsOverEachResultOnceAndInOrder",
    "swallows, aFailureEndsTheJobAfterTheResultsBeforeIt"
  })
  void aRunnerThat(String fault, String check) {
    TaskRunner runner =
        new TaskRunner() {
          @Override
          public String description() {
            return fault;
          }

          @Override
          public <R extends Serializable> void run(
              Job<R> job, Resources resources, ObjIntConsumer<R> results) {
            IntFunction<R> tasks = job.prepare(resources.components());
            for (int i = 0; i < job.size() - (fault.equals("skips") ? 1 : 0); i++) {
              int index = fault.equals("reverses") ? job.size() - 1 - i : i;
              try {
                results.accept(tasks.apply(index), index);
              } catch (InvalidInputException e) {
                return;
              }
              if (fault.equals("repeats")) {
                results.accept(tasks.apply(index), index);
              }
            }
          }
        };
    assertCaught(TaskRunner.class, "threads", runner, check);
  }

  @Test
  void samplersThatAreOff() {
    Fault tempered =
        (r, a) -> {
          Object flatter = spoil(a[0], "logDensity", (log, point) -> 0.8 * (double) log);
          Sampler.Target target = (Sampler.Target) a[0];
          Sampler.Chain chain =
              BUILT_IN
                  .get(Sampler.class, "mixture")
                  .start(
                      (Sampler.Target) flatter,
                      (double[][]) a[1],
                      (double[]) a[2],
                      (RandomStream) a[3]);
          return spoil(chain, "next", (log, point) -> target.logDensity((double[]) point[0]));
        };
    String skewed = "drawsFromASkewedLawInOneDimension";
    assertCaught(Sampler.class, "mixture", "start", tempered, skewed);
    assertCaught(Sampler.class, "nuts", "start", inner("next", plus(0.1)), skewed);
  }

  private static void assertCaught(
      Class<? extends Component> spi, String name, String method, Fault fault, String check) {
    assertCaught(spi, name, spoil(BUILT_IN.get(spi, name), method, fault), check);
  }

  private static void assertCaught(Class<?> spi, String name, Object wrong, String check) {
    Fault swap = (r, a) -> a[0] == spi && a[1].equals(name) ? wrong : r;
    Object swapped = spoil(spoil(BUILT_IN, "get", swap), "withEvaluator", inner("get", swap));
    assertThatThrownBy(Contracts.checks(spi, (Components) swapped, name).get(check)::execute, check)
        .isInstanceOf(AssertionError.class);
  }

  private static Fault plus(double error) {
    return (result, arguments) -> (double) result + error;
  }

  /** Spoils a method of the object that is returned. */
  private static Fault inner(String method, Fault fault) {
    return (result, arguments) -> spoil(result, method, fault);
  }

  private static Object spoil(Object sound, String name, Fault fault) {
    return Proxy.newProxyInstance(
        sound.getClass().getClassLoader(),
        sound.getClass().getInterfaces(),
        (proxy, method, arguments) -> {
          if (method.getName().equals("equals")) {
            return proxy == arguments[0];
          }
          try {
            Object result = method.invoke(sound, arguments);
            return method.getName().equals(name) ? fault.apply(result, arguments) : result;
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        });
  }
}
