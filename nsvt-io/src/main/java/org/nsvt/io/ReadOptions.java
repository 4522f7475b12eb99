package org.nsvt.io;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Which columns to read and how. Immutable: each {@code with} method returns a changed copy, and
 * names the command-line option that error messages use for it. Names match in any letter case.
 */
public final class ReadOptions {
  private List<String> responses = List.of();
  private boolean allResponses;
  private List<String> regressors = List.of();
  private Input input = Input.AUTO;
  private Map<String, Input> columnInputs = Map.of();
  private DateOrder dateOrder = DateOrder.AUTO;
  private DecimalMark decimalMark = DecimalMark.AUTO;
  private @Nullable String ticker;
  private @Nullable Path regressorFile;
  private @Nullable String sheet;
  private @Nullable String timeColumn;
  private @Nullable Charset encoding;
  private List<String> varianceRegressors = List.of();
  private @Nullable String measure;
  private boolean rangeIfSound;
  private boolean skipNonPositive;
  private boolean skipFlat;
  private boolean keepHalts;
  private @Nullable List<String> currentResponses;
  private @Nullable ZoneId timeZone;

  private ReadOptions() {}

  /** Returns the options that decide everything from the file. */
  public static ReadOptions defaults() {
    return new ReadOptions();
  }

  /** Reads this column or ticker as the response ({@code --y}). */
  public ReadOptions withResponse(String name) {
    return withResponses(List.of(name));
  }

  /** Reads these columns or tickers on their common rows; none means the obvious column. */
  public ReadOptions withResponses(List<String> names) {
    ReadOptions copy = copy();
    copy.responses = List.copyOf(names);
    copy.allResponses = false;
    return copy;
  }

  /** Reads every ticker, or else every data column, that is not a regressor as a response. */
  public ReadOptions withAllResponses() {
    ReadOptions copy = withResponses(List.of());
    copy.allResponses = true;
    return copy;
  }

  /** Reads these columns or tickers as regressors ({@code --x}). */
  public ReadOptions withRegressors(List<String> names) {
    ReadOptions copy = copy();
    copy.regressors = List.copyOf(names);
    return copy;
  }

  /**
   * Says what the responses are ({@code --input}). With {@code RETURNS} no regressor is differenced
   * either; otherwise each regressor is judged on its own.
   */
  public ReadOptions withInput(Input kind) {
    ReadOptions copy = copy();
    copy.input = Objects.requireNonNull(kind);
    return copy;
  }

  /**
   * Says what one column is, overriding {@link #withInput} ({@code --column-input NAME=KIND}). A
   * regressor from the second file that shares a response's name is called {@code x:NAME} here.
   */
  public ReadOptions withColumnInput(String name, Input kind) {
    Map<String, Input> kinds = new LinkedHashMap<>(columnInputs);
    kinds.put(Objects.requireNonNull(name), Objects.requireNonNull(kind));
    return withColumnInputs(kinds);
  }

  ReadOptions withColumnInputs(Map<String, Input> kinds) {
    ReadOptions copy = copy();
    copy.columnInputs = Collections.unmodifiableMap(kinds);
    return copy;
  }

  /** Settles dates such as 01/02/2024 ({@code --date-order}). */
  public ReadOptions withDateOrder(DateOrder order) {
    ReadOptions copy = copy();
    copy.dateOrder = Objects.requireNonNull(order);
    return copy;
  }

  /** Settles numbers such as 1,234 ({@code --decimal}). */
  public ReadOptions withDecimalMark(DecimalMark mark) {
    ReadOptions copy = copy();
    copy.decimalMark = Objects.requireNonNull(mark);
    return copy;
  }

  /** Picks one ticker of a long or wide file that holds several ({@code --ticker}). */
  public ReadOptions withTicker(String name) {
    ReadOptions copy = copy();
    copy.ticker = name;
    return copy;
  }

  /**
   * Looks for regressors in this file first, joined on date ({@code --x-file}). If none is named,
   * its obvious column is taken, or else all its data columns.
   */
  public ReadOptions withRegressorFile(Path file) {
    ReadOptions copy = copy();
    copy.regressorFile = file;
    return copy;
  }

  /** Picks a workbook's sheet by name, or by position from 1 ({@code --sheet}). */
  public ReadOptions withSheet(String name) {
    ReadOptions copy = copy();
    copy.sheet = name;
    return copy;
  }

  /** Names the column of dates; {@code none} keeps the file's order ({@code --time}). */
  public ReadOptions withTimeColumn(String name) {
    ReadOptions copy = copy();
    copy.timeColumn = name;
    return copy;
  }

  /**
   * Overrides the detected encoding of a text file with no byte-order mark ({@code --encoding}).
   */
  public ReadOptions withEncoding(Charset charset) {
    ReadOptions copy = copy();
    copy.encoding = charset;
    return copy;
  }

  /**
   * Reads these columns, as they stand, as regressors of the log variance ({@code --variance-x}).
   * Each value goes with the return that ends on its row.
   */
  public ReadOptions withVarianceRegressors(List<String> names) {
    ReadOptions copy = copy();
    copy.varianceRegressors = List.copyOf(names);
    return copy;
  }

  /**
   * Reads a measure of each return's variance ({@code --measure}): a column as it stands, {@code
   * range} for log(high/low)²/(4 log 2), or {@code none}. A blank or zero measure is missing, and
   * costs no row. A range that is out of step with the closes is refused.
   */
  public ReadOptions withMeasure(String name) {
    ReadOptions copy = copy();
    copy.measure = name;
    return copy;
  }

  /**
   * Where no measure is named, takes the range if the file has a sound one. If not, nothing is
   * refused, and {@link Dataset#rangeDeclined()} says why.
   */
  public ReadOptions withRangeIfSound(boolean on) {
    ReadOptions copy = copy();
    copy.rangeIfSound = on;
    return copy;
  }

  /**
   * Treats a price of zero or less as missing, in place of refusing it ({@code
   * --skip-nonpositive}).
   */
  public ReadOptions withSkipNonPositive(boolean on) {
    ReadOptions copy = copy();
    copy.skipNonPositive = on;
    return copy;
  }

  /**
   * Drops rows on which no response traded ({@code --skip-flat}): its price is that of the row
   * before, or its return zero, and any high and low are equal.
   */
  public ReadOptions withSkipFlat(boolean on) {
    ReadOptions copy = copy();
    copy.skipFlat = on;
    return copy;
  }

  /**
   * Keeps the rows of trading halts ({@code --keep-halts}). By default, five or more consecutive
   * rows on which a response's price is unchanged are left out, with a warning.
   */
  public ReadOptions withKeepHalts(boolean on) {
    ReadOptions copy = copy();
    copy.keepHalts = on;
    return copy;
  }

  /**
   * Makes the rows reach the last day of any response, as a forecast needs. A response that ends
   * sooner is rejected if it is one of these, and is otherwise left out with a warning. An empty
   * list stands for all of them. Model files do not keep this option.
   */
  public ReadOptions withCurrentResponses(List<String> names) {
    ReadOptions copy = copy();
    copy.currentResponses = List.copyOf(names);
    return copy;
  }

  /**
   * Puts epoch numbers and times with an offset on this zone's clock, which decides where days end
   * ({@code --time-zone}). Other times stay as they are.
   */
  public ReadOptions withTimeZone(ZoneId zone) {
    ReadOptions copy = copy();
    copy.timeZone = zone;
    return copy;
  }

  /** Returns the responses that were named. */
  public List<String> responses() {
    return responses;
  }

  /** Returns whether everything but the regressors is a response. */
  public boolean allResponses() {
    return allResponses;
  }

  /** Returns the regressors that were named. */
  public List<String> regressors() {
    return regressors;
  }

  /** Returns what the responses are. */
  public Input input() {
    return input;
  }

  /** Returns what single columns are, by name. */
  public Map<String, Input> columnInputs() {
    return columnInputs;
  }

  /** Returns the order of day, month and year. */
  public DateOrder dateOrder() {
    return dateOrder;
  }

  /** Returns the decimal mark. */
  public DecimalMark decimalMark() {
    return decimalMark;
  }

  /** Returns the ticker, if one was picked. */
  public Optional<String> ticker() {
    return Optional.ofNullable(ticker);
  }

  /** Returns the second file, if any. */
  public Optional<Path> regressorFile() {
    return Optional.ofNullable(regressorFile);
  }

  /** Returns the sheet, if one was picked. */
  public Optional<String> sheet() {
    return Optional.ofNullable(sheet);
  }

  /** Returns the column of dates, if one was named. */
  public Optional<String> timeColumn() {
    return Optional.ofNullable(timeColumn);
  }

  /** Returns the encoding, if one was named. */
  public Optional<Charset> encoding() {
    return Optional.ofNullable(encoding);
  }

  /** Returns the regressors of the log variance. */
  public List<String> varianceRegressors() {
    return varianceRegressors;
  }

  /** Returns a column, {@code range} or {@code none}, if a measure was named. */
  public Optional<String> measure() {
    return Optional.ofNullable(measure);
  }

  /** Returns whether a sound range is taken where no measure is named. */
  public boolean rangeIfSound() {
    return rangeIfSound;
  }

  /** Returns whether a price of zero or less counts as missing. */
  public boolean skipNonPositive() {
    return skipNonPositive;
  }

  /** Returns whether rows with no trading are dropped. */
  public boolean skipFlat() {
    return skipFlat;
  }

  /** Returns whether the rows of trading halts are kept. */
  public boolean keepHalts() {
    return keepHalts;
  }

  /** Returns the responses that must reach the last day, if the rows must. */
  public Optional<List<String>> currentResponses() {
    return Optional.ofNullable(currentResponses);
  }

  /** Returns the time zone, if one was named. */
  public Optional<ZoneId> timeZone() {
    return Optional.ofNullable(timeZone);
  }

  private ReadOptions copy() {
    ReadOptions copy = new ReadOptions();
    copy.responses = responses;
    copy.allResponses = allResponses;
    copy.regressors = regressors;
    copy.input = input;
    copy.columnInputs = columnInputs;
    copy.dateOrder = dateOrder;
    copy.decimalMark = decimalMark;
    copy.ticker = ticker;
    copy.regressorFile = regressorFile;
    copy.sheet = sheet;
    copy.timeColumn = timeColumn;
    copy.encoding = encoding;
    copy.varianceRegressors = varianceRegressors;
    copy.measure = measure;
    copy.rangeIfSound = rangeIfSound;
    copy.skipNonPositive = skipNonPositive;
    copy.skipFlat = skipFlat;
    copy.keepHalts = keepHalts;
    copy.currentResponses = currentResponses;
    copy.timeZone = timeZone;
    return copy;
  }
}
