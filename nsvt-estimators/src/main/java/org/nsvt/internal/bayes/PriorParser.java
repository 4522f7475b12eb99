package org.nsvt.internal.bayes;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Parameter;

/** Reads priors of the form {@code TARGET=family(a,b)}. */
final class PriorParser {
  /** A column's name may hold an equals sign, so the last one counts. */
  private static final Pattern FORM = Pattern.compile("(.+)=\\s*([^=(\\s]+)\\s*\\(([^=]*)\\)\\s*");

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private PriorParser() {}

  /**
   * Returns the priors by the names of their parameters.
   *
   * @throws InvalidInputException quoting the first bad one, with the reason
   */
  static Map<String, Prior> parse(List<String> texts, List<Parameter> parameters) {
    Map<String, Prior> priors = new LinkedHashMap<>();
    for (String text : texts) {
      try {
        Prior prior = parse(text, parameters);
        Prior earlier = priors.putIfAbsent(prior.name(), prior);
        if (earlier != null) {
          throw new InvalidInputException(prior.name() + " already has the prior " + earlier);
        }
      } catch (InvalidInputException e) {
        throw new InvalidInputException("bad prior '" + text + "': " + e.getMessage(), e);
      }
    }
    return priors;
  }

  private static Prior parse(String text, List<Parameter> parameters) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw new InvalidInputException(
          "write TARGET=family(a,b), as in rho=beta(20,1.5) or log(sigma2)=normal(0,3)");
    }
    PriorFamily family = family(parts.group(2));
    String[] arguments = parts.group(3).split(",", -1);
    if (arguments.length != 2) {
      throw new InvalidInputException(family.usage() + " takes two numbers");
    }
    String target = parts.group(1).strip();
    for (PriorScale scale : PriorScale.values()) {
      for (Parameter parameter : parameters) {
        String spelled = scale.target(parameter.name());
        if (spelled.equals(target) || spelled.equals(target.replace(" ", ""))) {
          return new Prior(parameter, scale, family, number(arguments[0]), number(arguments[1]));
        }
      }
    }
    throw new InvalidInputException(
        target
            + " is not NAME, log(NAME) or NAME^2 for any of "
            + parameters.stream().map(Parameter::name).collect(Collectors.joining(", ")));
  }

  private static PriorFamily family(String word) {
    for (PriorFamily family : PriorFamily.values()) {
      if (family.word().equalsIgnoreCase(word)) {
        return family;
      }
    }
    throw new InvalidInputException(
        "there is no family "
            + word
            + "; the families are "
            + Arrays.stream(PriorFamily.values())
                .map(PriorFamily::usage)
                .collect(Collectors.joining(", ")));
  }

  private static double number(String text) {
    String digits = text.strip();
    if (!NUMBER.matcher(digits).matches() || Double.isInfinite(Double.parseDouble(digits))) {
      throw new InvalidInputException("'" + digits + "' is not a finite number");
    }
    return Double.parseDouble(digits);
  }
}
