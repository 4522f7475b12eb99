package org.nsvt.crosscheck;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.nsvt.Fit;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.SvModel;
import org.nsvt.api.LeverageForm;
import org.nsvt.api.Likelihood;
import org.nsvt.api.LikelihoodBuilder;
import org.nsvt.api.Model;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.NoiseLaw;
import org.nsvt.api.RandomStream;
import org.nsvt.api.Series;
import org.nsvt.core.RandomStreams;
import org.nsvt.internal.likelihood.Mean;

/** Models from text, and the routes to their likelihoods. */
final class Models {
  static final Nsvt NSVT = MoreComponents.nsvt(TestProcesses.byName());

  private Models() {}

  /**
   * Builds a model from text such as {@code "log-normal t copula sigma2=1 rho=0.9 ..."}: a process,
   * a noise law, and then any form of leverage, observation law and values.
   */
  static SvModel of(String text) {
    List<String> words = List.of(text.strip().split(" +"));
    ModelSpec spec = ModelSpec.DEFAULT.withLatent(words.get(0)).withNoise(words.get(1));
    Map<String, Double> values = new LinkedHashMap<>();
    for (String word : words.subList(2, words.size())) {
      if (word.contains("=")) {
        values.put(word.split("=")[0], Double.valueOf(word.split("=")[1]));
      } else if (word.equals("linear") || word.equals("copula")) {
        LeverageForm form = word.equals("linear") ? LeverageForm.LINEAR : LeverageForm.COPULA;
        spec = spec.withLeverage(true).withLeverageForm(form);
      } else {
        spec = spec.withObservation(word);
      }
    }
    return NSVT.model(
        spec.withIntercept(values.containsKey("intercept"))
            .withVarianceRegressors(values.containsKey("variance.w") ? List.of("w") : List.of()),
        values);
  }

  static Model parts(SvModel model) {
    return Model.of(model.spec(), NSVT.components());
  }

  static double[] theta(SvModel model) {
    return model.values().values().stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Simulates, with standard normal values for any variance regressor. */
  static Series sample(SvModel model, int n, long seed) {
    RandomStream random = RandomStreams.of(seed, 0);
    Series template = Series.of(new double[n]);
    if (!model.spec().varianceRegressors().isEmpty()) {
      template =
          template.withVarianceRegressors(
              List.of("w"), DoubleStream.generate(random::normal).limit(n).toArray());
    }
    return model.simulate(template, random).series();
  }

  static Likelihood likelihood(String name, SvModel model, Series data) {
    return NSVT.components()
        .get(LikelihoodBuilder.class, name)
        .bind(parts(model), new Mean(model.spec(), List.of()).design(data), 1, 1);
  }

  static Fit fitAtItsValues(SvModel model, Series data) {
    Fitter fitter = NSVT.estimator().spec(model.spec()).method("exact");
    for (Map.Entry<String, Double> value : model.values().entrySet()) {
      fitter = fitter.fix(value.getKey(), value.getValue());
    }
    return fitter.fit(data);
  }

  /** The model has no mean and no observation law. */
  static PlainFilter plainFilter(SvModel model, PlainChain chain, Series data) {
    return new PlainFilter(
        chain,
        parts(model).sigma2(theta(model)),
        parts(model).noiseLaw(theta(model)),
        model.values().getOrDefault("leverage", 0.0),
        score(model),
        data.response());
  }

  /** Returns what leverage makes of a shock, under symmetric noise. */
  static DoubleUnaryOperator score(SvModel model) {
    if (model.spec().leverageForm() == LeverageForm.LINEAR
        || model.spec().noise().equals("normal")) {
      return shock -> shock;
    }
    NoiseLaw noise = parts(model).noiseLaw(theta(model));
    return shock -> {
      double tail = Math.max(Double.MIN_NORMAL, noise.cdf(-Math.abs(shock)));
      return -Math.signum(shock) * PlainChain.normalQuantile(Math.log(tail));
    };
  }
}
