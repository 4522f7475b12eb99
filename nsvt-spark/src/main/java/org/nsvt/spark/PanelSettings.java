package org.nsvt.spark;

import java.io.Serializable;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nsvt.Fitter;
import org.nsvt.io.DateOrder;
import org.nsvt.io.Input;
import org.nsvt.studies.rolling.Windows;

/** The state of a {@link Panel}, which changes only fresh copies of it. */
final class PanelSettings implements Serializable {
  private static final long serialVersionUID = 1L;

  final Fitter fitter;
  final String id;
  final String time;
  final String response;
  final TreeMap<String, Input> inputs = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  String[] regressors = {};
  @Nullable String measure;
  @Nullable Windows windows;
  boolean standardise = true;
  boolean keepNights;
  @Nullable String master;
  @Nullable ZoneId timeZone;
  DateOrder dateOrder = DateOrder.AUTO;
  boolean skipNonPositive;
  boolean skipFlat;
  boolean keepHalts;

  /** These two come from the table. */
  ZoneId sessionZone = ZoneOffset.UTC;

  char decimalMark = '.';

  PanelSettings(Fitter fitter, String id, String time, String response) {
    this.fitter = fitter;
    this.id = id;
    this.time = time;
    this.response = response;
  }

  /** Returns the response and then the regressors. */
  List<String> variables() {
    return Stream.concat(Stream.of(response), Stream.of(regressors)).toList();
  }

  /** Returns the variables, the model's variance regressors, and last any measure. */
  List<String> numberColumns() {
    return Stream.of(
            variables().stream(),
            fitter.spec().varianceRegressors().stream(),
            Stream.ofNullable(measure))
        .flatMap(names -> names)
        .toList();
  }

  Input input(String column) {
    return inputs.getOrDefault(column, Input.AUTO);
  }
}
