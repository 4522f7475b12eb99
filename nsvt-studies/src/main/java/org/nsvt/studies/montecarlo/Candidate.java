package org.nsvt.studies.montecarlo;

import java.io.Serializable;
import java.util.OptionalInt;
import org.nsvt.Fitter;
import org.nsvt.api.InvalidInputException;

/** One estimator of a study, under a label such as {@code cl:1}. */
record Candidate(String label, Fitter fitter) implements Serializable {
  static Candidate of(Fitter fitter) {
    OptionalInt order = fitter.order();
    String suffix = order.isPresent() ? ":" + order.getAsInt() : ":auto";
    return new Candidate(fitter.method() + (fitter.usesOrder() ? suffix : ""), fitter);
  }

  /** Reads {@code METHOD}, {@code METHOD:ORDER} or {@code METHOD:auto}. */
  static Candidate parse(String text, Fitter base) {
    int colon = text.indexOf(':');
    if (colon < 0) {
      return of(base.method(text.strip()));
    }
    String method = text.substring(0, colon).strip();
    String order = text.substring(colon + 1).strip();
    Fitter fitter = base.method(method);
    if (!fitter.usesOrder()) {
      throw new InvalidInputException(
          "the method " + method + " has no order; write " + method + " in place of " + text);
    }
    if (order.equals("auto")) {
      return of(fitter.autoOrder());
    }
    if (!order.matches("\\d{1,9}")) {
      throw new InvalidInputException(
          "the order in the estimator '" + text + "' must be a whole number or auto, as in cl:1");
    }
    return of(fitter.order(Integer.parseInt(order)));
  }
}
