package org.nsvt.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nsvt.Nsvt;
import org.nsvt.api.Components;
import org.nsvt.api.MeasureLaw;
import org.nsvt.api.Model;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Observation;
import org.nsvt.api.ObservationLaw;
import org.nsvt.api.Parameter;
import org.nsvt.api.Series;

/**
 * What an {@link Observation} promises: branches that form a law at every variance, starts that
 * follow the units of the data, and for a {@link MeasureLaw} a density that matches its sampler.
 */
public abstract class ObservationContract extends ComponentContract<Observation> {
  /** A forecast asks for the largest, to learn how fast a moment grows. */
  private static final double[] VARIANCES = {1e-80, 1e-8, 0.3, 1, 20, 1e8, 1e80};

  private static final double[] LOG_VARIANCES = {-9, 0, 2};
  private static final double[] SHOCKS = {-3, 0, 0.8};

  /** Checks the observation law of this name. */
  protected ObservationContract(Components components, String name) {
    super(Observation.class, components, name);
  }

  /** Returns the values at which to check: by default, every combination of the starting values. */
  protected List<double[]> valuesToCheck(List<Parameter> parameters) {
    return Checks.starts(parameters);
  }

  @Test
  void parametersHaveUsableNames() {
    Checks.assertUsableNames(component.parameters());
  }

  @Test
  void branchesAreFixedAndHaveTheirOwnNames() {
    int branches = laws().get(0).branches();
    assertThat(branches).as("the number of branches").isPositive();
    for (ObservationLaw law : laws()) {
      assertThat(law.branches()).as("the number of branches at other values").isEqualTo(branches);
      Checks.assertUsableLabels(IntStream.range(1, branches).mapToObj(law::branchName).toList());
    }
  }

  @Test
  void branchesFormALawAtEveryVariance() {
    for (ObservationLaw law : laws()) {
      for (double variance : VARIANCES) {
        double total = 0;
        for (int k = 0; k < law.branches(); k++) {
          String where = " of branch " + k + " at variance " + variance;
          assertThat(law.probability(k, variance)).as("the probability" + where).isPositive();
          assertThat(law.shift(k, variance)).as("the shift" + where).isFinite();
          assertThat(law.scale(k, variance)).as("the scale" + where).isFinite().isPositive();
          assertThat(law.leverageShare(k, variance))
              .as("the share of the leverage" + where)
              .isBetween(0.0, 1.0);
          total += law.probability(k, variance);
        }
        Checks.assertClose("the total probability at variance " + variance, total, 1, 1e-12);
      }
    }
  }

  @Test
  void startsFromTheDataAreItsOwnAndInRange() {
    Map<String, Double> starts = component.starts(simulated(200).series());
    assertThat(component.parameters().stream().map(Parameter::name))
        .as("the parameters, which must include those that starts names")
        .containsAll(starts.keySet());
    for (Parameter p : component.parameters()) {
      assertThat(starts.getOrDefault(p.name(), p.starts().get(0)))
          .as("the start of %s", p.name())
          .isStrictlyBetween(p.lower(), p.upper());
    }
  }

  /** It fails if a parameter in the units of the data lacks {@link Parameter#inUnits}. */
  @Test
  void aFitStartsFromTheSameLawInAnyUnits() {
    Series data = simulated(200).series();
    ObservationLaw plain = startingLaw(data);
    ObservationLaw percent =
        startingLaw(data.withResponse(Arrays.stream(data.response()).map(y -> 100 * y).toArray()));
    for (int k = 0; k < plain.branches(); k++) {
      String where = " of branch " + k + " for returns in percent";
      Checks.assertClose(
          "the probability" + where, percent.probability(k, 2), plain.probability(k, 2e-4), 1e-9);
      Checks.assertClose(
          "the shift" + where, percent.shift(k, 2), 100 * plain.shift(k, 2e-4), 1e-9);
      Checks.assertClose(
          "the scale" + where, percent.scale(k, 2), 100 * plain.scale(k, 2e-4), 1e-9);
    }
  }

  @Test
  void aMeasureHasADensityThatMatchesItsSampler() {
    for (MeasureLaw law : measureLaws()) {
      for (int i = 0; i < SHOCKS.length; i++) {
        double logVariance = LOG_VARIANCES[i];
        double shock = SHOCKS[i];
        Distribution measure =
            new Distribution(
                "log m at log variance " + logVariance + " and shock " + shock,
                logMeasure -> law.logMeasureDensity(logMeasure, logVariance, shock),
                random -> law.sampleLogMeasure(logVariance, shock, random));
        measure.assertNormalised();
        measure.assertSamplerMatchesDensity();
      }
    }
  }

  @Test
  void theArrayMethodOfAMeasureMatchesSingleValues() {
    for (MeasureLaw law : measureLaws()) {
      // The last point stands for the far end of a grid.
      double[] logVariances = {-9, 0, 2, -60};
      double[] shocks = {-3, 0, 0.8, 1e8};
      double[] logs = new double[shocks.length];
      law.logMeasureDensities(-1, logVariances.clone(), shocks.clone(), logs.length, logs);
      for (int i = 0; i < logs.length; i++) {
        Checks.assertClose(
            "logMeasureDensities at log variance " + logVariances[i],
            logs[i],
            law.logMeasureDensity(-1, logVariances[i], shocks[i]),
            1e-10);
      }
    }
  }

  @Test
  void anExactFitRecoversSimulatedValues() {
    Simulated data = simulated(2_000);
    data.assertRecoveredBy(
        Nsvt.of(components).estimator().spec(spec()).method("exact").fit(data.series()));
  }

  private ModelSpec spec() {
    return Simulated.bare(ModelSpec.DEFAULT.withLatent("log-normal").withObservation(name));
  }

  private Simulated simulated(int n) {
    return Simulated.of(Nsvt.of(components), spec(), n);
  }

  private ObservationLaw startingLaw(Series data) {
    List<Parameter> all = Model.of(spec(), components).scaledTo(data).parameters();
    Map<String, Double> placed = component.starts(data);
    return component.bind(
        all.stream()
            .skip(all.size() - component.parameters().size())
            .mapToDouble(p -> placed.getOrDefault(p.name(), p.starts().get(0)))
            .toArray());
  }

  private List<ObservationLaw> laws() {
    return valuesToCheck(component.parameters()).stream().map(component::bind).toList();
  }

  private List<MeasureLaw> measureLaws() {
    return laws().stream()
        .filter(MeasureLaw.class::isInstance)
        .map(MeasureLaw.class::cast)
        .toList();
  }
}
