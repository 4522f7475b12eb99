package org.nsvt.io.internal.returns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nsvt.io.Input;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.ReadSummary;
import org.nsvt.io.internal.bytes.Source;
import org.nsvt.io.internal.columns.BarPart;
import org.nsvt.io.internal.columns.Frame;
import org.nsvt.io.internal.columns.Role;
import org.nsvt.io.internal.columns.Variable;
import org.nsvt.io.internal.columns.Variables;
import org.nsvt.io.internal.text.Names;
import org.nsvt.io.internal.text.Nanos;
import org.nsvt.io.internal.text.Remarks;

/** The steps from one or two files to a {@link Reading}. */
public final class DatasetReader {
  private final ReadOptions options;
  private final Remarks remarks;
  private final List<Variable> responses;
  private final List<Variable> regressors;
  private final List<Variable> varianceRegressors;

  private DatasetReader(Source source, @Nullable Source second, ReadOptions options) {
    this.options = options;
    this.remarks = source.remarks();
    Variables variables = new Variables(source, second, options);
    this.responses = new ArrayList<>(variables.of(Role.RESPONSE));
    this.regressors = variables.of(Role.REGRESSOR);
    this.varianceRegressors = variables.of(Role.VARIANCE);
  }

  /** Reads the source, and the second file if the options name one. */
  public static Reading read(Source source, ReadOptions options) {
    if (options.regressorFile().isEmpty()) {
      return new DatasetReader(source, null, options).assemble(null);
    }
    try (Source second = Source.second(options.regressorFile().get(), options.encoding())) {
      return new DatasetReader(source, second, options).assemble(second.remarks());
    }
  }

  private Reading assemble(@Nullable Remarks second) {
    List<Variable> variables = new ArrayList<>(responses);
    variables.addAll(regressors);
    List<String> keys = decideInputs(variables);
    if (!options.keepHalts()) {
      responses.forEach(Halts::markRows);
    }
    for (Variable ended :
        options
            .currentResponses()
            .map(names -> EndedSeries.find(responses, names, remarks))
            .orElse(List.of())) {
      keys.remove(variables.indexOf(ended));
      variables.remove(ended);
      responses.remove(ended);
    }
    List<String> ofTheFile = List.copyOf(remarks.warnings);
    Alignment alignment = new Alignment(toAlign(variables), remarks);
    Frame observations = alignment.observations(keys);
    Frame levels = alignment.levels(keys);
    alignment.checkSpacing();
    boolean priced = true;
    for (int v = 0; v < variables.size(); v++) {
      Variable it = alignment.variable(v);
      new ReturnChecks(alignment, v, observations.columns()[v], it.block.remarks).run(options);
      priced &= it.input == Input.PRICES;
    }
    MeasureChoice measures =
        new MeasureChoice(responses, observations.columns(), alignment, options, remarks);
    double[][] observed = new double[varianceRegressors.size()][];
    double[][] atLevels = new double[observed.length][];
    for (int j = 0; j < observed.length; j++) {
      observed[j] = alignment.atEnds(keys.size() + j, alignment.variable(keys.size() + j).values);
      atLevels[j] = alignment.atLevels(keys.size() + j, alignment.variable(keys.size() + j).values);
    }
    VarianceData variance = new VarianceData(observed, measures.observed());
    if (second != null) {
      for (String note : second.notes) {
        remarks.note(second.file + ": " + note);
      }
      remarks.warnings.addAll(second.warnings);
    }
    boolean gaps =
        priced
            && second == null
            && variance.isEmpty()
            && alignment.skipped() > 0
            && keys.size() > 1;
    return new Reading(
        observations,
        variance,
        levels,
        new VarianceData(atLevels, measures.levels()),
        measures.declined,
        resolved(measures),
        summary(variables, alignment, observations),
        List.copyOf(remarks.warnings),
        gaps && levels.intraday() ? apart(variables, ofTheFile) : null);
  }

  /** Adds the variance regressors, and puts every regressor at the frequency of the response. */
  private List<Variable> toAlign(List<Variable> variables) {
    List<Variable> all = new ArrayList<>(variables);
    for (Variable variable : varianceRegressors) {
      variable.input = Input.VALUES;
      all.add(variable);
    }
    if (!varianceRegressors.isEmpty()) {
      remarks.note(
          "In the variance, as they stand: "
              + Remarks.list(Variables.names(varianceRegressors))
              + ".");
    }
    for (int v = responses.size(); v < all.size(); v++) {
      all.set(v, Periods.match(responses.get(0), all.get(v)));
    }
    if (options.skipFlat()) {
      responses.forEach(DatasetReader::markFlat);
    }
    return all;
  }

  private static void markFlat(Variable response) {
    Variable high = response.bar.get(BarPart.HIGH);
    Variable low = response.bar.get(BarPart.LOW);
    double unchanged = response.input == Input.PRICES ? Double.NaN : 0;
    for (int row = 0; row < response.values.length; row++) {
      double value = response.values[row];
      boolean ranged = high != null && low != null && high.values[row] > low.values[row];
      response.flat.set(row, value == unchanged && !ranged);
      unchanged = response.input == Input.PRICES && !Double.isNaN(value) ? value : unchanged;
    }
  }

  private ReadOptions resolved(MeasureChoice measures) {
    ReadOptions resolved =
        options
            .withResponses(Variables.names(responses))
            .withRegressors(Variables.names(regressors))
            .withVarianceRegressors(Variables.names(varianceRegressors))
            .withRangeIfSound(false);
    return Role.wantsRange(options)
        ? resolved.withMeasure(measures.declined == null ? "range" : "none")
        : resolved;
  }

  private ReadSummary summary(List<Variable> variables, Alignment alignment, Frame observations) {
    List<ReadSummary.Column> columns = new ArrayList<>();
    boolean reordered = false;
    for (Variable it : variables) {
      columns.add(
          new ReadSummary.Column(
              it.name, it.source, it.regressor, it.input, it.reason, it.percent));
      reordered |= it.block.reordered;
    }
    long[] times = observations.times();
    boolean intraday = observations.intraday();
    return new ReadSummary(
        remarks.file,
        columns,
        observations.size(),
        Optional.ofNullable(times == null ? null : alignment.firstLabel(intraday)),
        Optional.ofNullable(times == null ? null : Nanos.text(times[times.length - 1], intraday)),
        alignment.skipped() + remarks.dropped,
        reordered,
        remarks.notes);
  }

  /** Joint rows would make a bar's price stale whenever another ticker did not trade. */
  private Reading.Apart apart(List<Variable> variables, List<String> ofTheFile) {
    Remarks own = new Remarks(remarks.file);
    own.warnings.addAll(ofTheFile);
    List<Frame> prices = new ArrayList<>();
    for (Variable variable : variables) {
      List<String> name = List.of(variable.name);
      Alignment alone = new Alignment(List.of(variable), own);
      new ReturnChecks(alone, 0, alone.observations(name).columns()[0], own).run(options);
      prices.add(alone.levels(name));
      alone.checkSpacing();
    }
    long[] haltedInstants =
        responses.stream()
            .flatMapToLong(it -> it.halted.stream().mapToLong(it.block::instant))
            .sorted()
            .toArray();
    return new Reading.Apart(prices, haltedInstants, List.copyOf(own.warnings));
  }

  /** Judges each column, and returns the names by which the options know them. */
  private List<String> decideInputs(List<Variable> variables) {
    List<String> keys = new ArrayList<>();
    for (Variable variable : variables) {
      boolean shared =
          variable.regressor && Names.indexOf(Variables.names(responses), variable.name) >= 0;
      String key = shared ? "x:" + variable.name : variable.name;
      if (keys.contains(key)) {
        throw remarks.refuse("two columns are called " + Remarks.quote(key) + "; rename one");
      }
      keys.add(key);
    }
    Input[] own = new Input[keys.size()];
    Arrays.fill(own, Input.AUTO);
    for (Map.Entry<String, Input> entry : options.columnInputs().entrySet()) {
      own[position(keys, entry.getKey())] = entry.getValue();
    }
    for (int v = 0; v < own.length; v++) {
      Variable variable = variables.get(v);
      new InputRules(variable, keys.get(v), options.skipNonPositive())
          .decide(own[v], options.input(), responses.get(0).input);
    }
    return keys;
  }

  /** A name may be spelled as the file has it, or as it was asked for. */
  private int position(List<String> keys, String name) {
    int at = Names.indexOf(keys, name);
    at = at >= 0 ? at : Names.indexOf(options.responses(), name);
    int regressor =
        Names.indexOf(options.regressors(), name.startsWith("x:") ? name.substring(2) : name);
    if (at < 0 && regressor < 0) {
      throw remarks.refuse(
          "--column-input names "
              + Remarks.quote(name)
              + ", which is not among the columns read: "
              + Remarks.list(keys));
    }
    return at >= 0 ? at : responses.size() + regressor;
  }
}
