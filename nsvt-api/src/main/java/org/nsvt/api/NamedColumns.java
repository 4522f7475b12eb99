package org.nsvt.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** Finite columns of one length under distinct names. The arrays are never changed. */
record NamedColumns(String[] names, double[][] columns) implements Serializable {
  static final NamedColumns NONE = new NamedColumns(new String[0], new double[0][]);

  /** Returns these columns and copies of more, which messages call a {@code kind}. */
  NamedColumns plus(String kind, List<String> addedNames, double[][] added, int length) {
    if (addedNames.size() != added.length) {
      throw new InvalidInputException(
          addedNames.size()
              + " "
              + kind
              + " names were given with "
              + added.length
              + " arrays; pass one array per "
              + kind);
    }
    String[] allNames = Arrays.copyOf(names, names.length + added.length);
    double[][] all = Arrays.copyOf(columns, allNames.length);
    for (int j = 0; j < added.length; j++) {
      String name = addedNames.get(j);
      String what = "the " + kind + " " + name;
      if (Arrays.asList(allNames).contains(name)) {
        throw new InvalidInputException(what + " is given twice");
      }
      checkLength(what, added[j], length);
      allNames[names.length + j] = name;
      all[names.length + j] = finiteCopy(what, added[j]);
    }
    return new NamedColumns(allNames, all);
  }

  double[] column(String kind, String name) {
    int j = Arrays.asList(names).indexOf(name);
    if (j < 0) {
      throw new InvalidInputException(
          "the model needs the "
              + kind
              + " "
              + name
              + ", but the data have "
              + (names.length == 0 ? "none" : String.join(", ", names)));
    }
    return columns[j];
  }

  NamedColumns slice(int from, int to) {
    double[][] sliced = new double[columns.length][];
    Arrays.setAll(sliced, j -> Arrays.copyOfRange(columns[j], from, to));
    return new NamedColumns(names, sliced);
  }

  static void checkLength(String what, double[] values, int length) {
    if (values.length != length) {
      throw new InvalidInputException(
          what + " has " + values.length + " values but the response has " + length);
    }
  }

  static double[] finiteCopy(String what, double[] values) {
    double[] copy = values.clone();
    for (int t = 0; t < copy.length; t++) {
      if (!Double.isFinite(copy[t])) {
        throw new InvalidInputException(
            what + " must be finite but was " + copy[t] + " at index " + t);
      }
    }
    return copy;
  }
}
