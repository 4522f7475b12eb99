package org.nsvt.cli.internal.options;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.nsvt.api.Components;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.LatentProcess;
import org.nsvt.api.LeverageForm;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Noise;
import org.nsvt.api.Observation;
import org.nsvt.io.internal.Words;

/** A model in one argument, such as {@code log-normal,skew-t,copula}. */
public final class ModelWords {
  private static final String LAGS = "ar=";
  private static final String VARIANCE = "variance=";

  private ModelWords() {}

  /**
   * Returns {@code base} as the words change it. They are parted by commas, and only the latent
   * process has its place: the first.
   */
  public static ModelSpec parse(String option, String text, ModelSpec base, Components components) {
    ModelSpec spec = base;
    Set<String> parts = new HashSet<>();
    List<String> words = Stream.of(text.split(",", -1)).map(String::strip).toList();
    for (int k = 0; k < words.size(); k++) {
      String word = words.get(k);
      // Results print "t noise" and "copula leverage".
      String name = word.replaceFirst(" noise$", "").replace(' ', '-');
      String part;
      if (k == 0 && (word.contains("+") || components.names(LatentProcess.class).contains(word))) {
        part = "latent process";
        spec = spec.withLatent(word);
      } else if (components.names(Noise.class).contains(name)) {
        part = "noise law";
        spec = spec.withNoise(name);
      } else if (components.names(Observation.class).contains(name)) {
        part = "observation law";
        spec = spec.withObservation(name);
      } else if (name.matches("leverage|(linear|copula)(-leverage)?")) {
        part = "leverage";
        spec =
            spec.withLeverage(true)
                .withLeverageForm(
                    name.equals(part)
                        ? LeverageForm.AUTO
                        : Words.parse(LeverageForm.class, name.replace("-leverage", "")));
      } else if (name.equals("no-intercept")) {
        part = name;
        spec = spec.withIntercept(false);
      } else if (word.matches(LAGS + "\\d{1,9}")) {
        part = "number of lags";
        spec = spec.withAr(Integer.parseInt(word.substring(LAGS.length())));
      } else if (word.startsWith(VARIANCE) && !word.equals(VARIANCE)) {
        part = word;
        spec =
            spec.withVarianceRegressors(
                Stream.concat(
                        spec.varianceRegressors().stream(),
                        Stream.of(word.substring(VARIANCE.length())))
                    .toList());
      } else {
        throw unknown(option, word, text, components);
      }
      if (!parts.add(part)) {
        throw new InvalidInputException(
            option
                + " "
                + text
                + " has more than one "
                + part
                + "; give each model its own "
                + option);
      }
    }
    return spec;
  }

  private static InvalidInputException unknown(
      String option, String word, String text, Components components) {
    return new InvalidInputException(
        option
            + " "
            + text
            + " cannot have '"
            + word
            + "' there; give each model its own "
            + option
            + ", with first a latent process ("
            + String.join(", ", components.names(LatentProcess.class))
            + ", or A+B), then any of a noise law ("
            + String.join(", ", components.names(Noise.class))
            + "), leverage, linear, copula, an observation law ("
            + String.join(", ", components.names(Observation.class))
            + "), variance=COLUMN, ar=P and no-intercept");
  }
}
