package org.nsvt;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.nsvt.api.EmOptions;
import org.nsvt.api.ModelSpec;

/** Settings as text, under the names of the command line's options. */
final class FitDescription {
  private FitDescription() {}

  static Map<String, String> of(Nsvt nsvt, FitSettings settings) {
    settings.check(nsvt);
    ModelSpec spec = settings.spec;
    Map<String, Object> options = new LinkedHashMap<>();
    options.put("latent", spec.latent());
    options.put("noise", spec.noise());
    options.put("leverage", spec.leverage());
    if (spec.leverage()) {
      options.put(
          "leverage-form", lowerCase(nsvt.resolve(spec).resolveLeverageForm(spec).leverageForm()));
    }
    spec.observation().ifPresent(name -> options.put("observation", name));
    if (!spec.varianceRegressors().isEmpty()) {
      options.put("variance-x", String.join(",", spec.varianceRegressors()));
    }
    options.put("intercept", spec.intercept());
    options.put("ar", spec.ar());
    options.put("method", settings.method(nsvt));
    options.put("likelihood", settings.likelihood(nsvt));
    if (settings.builder(nsvt).usesOrder()) {
      options.put("order", settings.order == 0 ? "auto" : settings.order);
    }
    options.put("optimizer", settings.optimizer);
    options.put("hyp2f1", settings.hyp2f1);
    if (!settings.fixed.isEmpty()) {
      options.put(
          "fix",
          settings.fixed.entrySet().stream()
              .map(Object::toString)
              .collect(Collectors.joining(",")));
    }
    options.put("max-iterations", settings.maxIterations);
    addEmOptions(settings.emOptions, options);
    options.put("se", lowerCase(settings.standardErrors));
    options.put("confidence", settings.confidence);
    if (settings.standardErrors == StandardErrors.BOOTSTRAP) {
      options.put("replicates", settings.replicates);
      options.put("seed", settings.seed);
    }
    Map<String, String> text = new LinkedHashMap<>();
    options.forEach((name, value) -> text.put(name, value.toString()));
    return Collections.unmodifiableMap(text);
  }

  private static void addEmOptions(EmOptions em, Map<String, Object> options) {
    if (!em.accelerated()) {
      options.put("em-plain", true);
    }
    if (em.nuSource() != EmOptions.DEFAULT.nuSource()) {
      options.put("em-nu", lowerCase(em.nuSource()));
    }
    if (em.stoppingRule() != EmOptions.DEFAULT.stoppingRule()) {
      options.put("em-stop", lowerCase(em.stoppingRule()));
      options.put("em-tolerance", em.tolerance());
    }
  }

  static String lowerCase(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }
}
