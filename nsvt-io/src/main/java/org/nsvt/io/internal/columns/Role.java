package org.nsvt.io.internal.columns;

import java.util.ArrayList;
import java.util.List;
import org.nsvt.io.ReadOptions;

/** What a series is read for. */
public enum Role {
  RESPONSE("the response", "--y"),
  REGRESSOR("a regressor", "--x"),
  VARIANCE("a variance regressor", "--variance-x"),
  MEASURE("the measure", "--measure");

  final String noun;
  final String option;

  Role(String noun, String option) {
    this.noun = noun;
    this.option = option;
  }

  /** Returns the names that the options give for this role. */
  public List<String> names(ReadOptions options) {
    return switch (this) {
      case RESPONSE -> options.responses();
      case REGRESSOR -> options.regressors();
      case VARIANCE -> options.varianceRegressors();
      case MEASURE -> {
        String name = options.measure().orElse("none");
        yield name.equalsIgnoreCase("none") || name.equalsIgnoreCase("range")
            ? List.of()
            : List.of(name);
      }
    };
  }

  /** Returns every name that the options give. */
  static List<String> allNames(ReadOptions options) {
    List<String> names = new ArrayList<>();
    for (Role role : values()) {
      names.addAll(role.names(options));
    }
    return names;
  }

  /** Says whether the measure is to be the range, for certain or if it is sound. */
  public static boolean wantsRange(ReadOptions options) {
    return options.measure().isEmpty()
        ? options.rangeIfSound()
        : options.measure().get().equalsIgnoreCase("range");
  }
}
