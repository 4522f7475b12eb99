package org.nsvt.io.internal.returns;

import java.util.Arrays;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.Input;
import org.nsvt.io.internal.columns.Variable;
import org.nsvt.io.internal.text.Names;
import org.nsvt.io.internal.text.Remarks;

/** Decides whether a column holds prices, returns or plain values, and records why. */
final class InputRules {
  private final Variable variable;
  private final Shape shape;
  private final Remarks remarks;
  private final String key;
  private final boolean skipNonPositive;

  /** Judges a column that {@code --column-input} calls {@code key}. */
  InputRules(Variable variable, String key, boolean skipNonPositive) {
    this.skipNonPositive = skipNonPositive;
    this.variable = variable;
    this.shape = new Shape(variable.values);
    this.remarks = variable.block.remarks;
    this.key = key;
  }

  void decide(Input own, Input general, Input response) {
    if (own != Input.AUTO) {
      set(own, "as specified");
    } else if (variable.regressor) {
      decideRegressor(general, response);
      if (variable.input == Input.PRICES) {
        refuseLogPrices();
      }
    } else if (general != Input.AUTO) {
      set(general, "as specified");
    } else {
      refuseLogPrices();
      decideResponse();
      if (variable.input == Input.RETURNS && isGross()) {
        throw refuseGross();
      }
    }
    if (variable.input == Input.PRICES) {
      requirePositive();
      if (own == Input.AUTO && general == Input.AUTO && shape.isGross() && shape.isErratic()) {
        remarks.warn(
            variable.source
                + " was read as prices for its name, but it scatters around "
                + grossCentre()
                + " as gross returns do; if it holds those, subtract "
                + grossCentre()
                + " from it");
      }
    } else if (own != Input.VALUES) {
      warnIfNotReturns();
    }
  }

  private void warnIfNotReturns() {
    if (isGross() && !(variable.regressor && (isPlainValue() || variable.input == Input.VALUES))) {
      remarks.warn(
          variable.source
              + " scatters around "
              + grossCentre()
              + ", as gross returns do, and was used as it stands; if it holds those, subtract "
              + grossCentre()
              + " from it");
    } else if (looksLikePrices()) {
      remarks.warn(
          variable.source
              + " looks like prices, being positive and slow to move, but was not turned into"
              + " returns; if it is, pass "
              + option("prices")
              + (shape.zeros > 0 ? " --skip-nonpositive" : "")
              + (variable.percent ? ". If it is a rate, fit its changes" : ""));
    } else if (!variable.regressor && shape.isSlow()) {
      remarks.warn(
          variable.source
              + " is slow to move, as a level is, but was read as returns; "
              + (hasFewNonPositive()
                  ? "if it holds prices, pass --input prices --skip-nonpositive"
                  : "fit its changes, or give the mean a lag with --ar 1"));
    }
  }

  /** Skipping is safe for a stray price or a zero for a holiday, but not for a level near zero. */
  private boolean hasFewNonPositive() {
    return shape.isLevel() && 20 * shape.negatives <= shape.count;
  }

  /** Too few values cannot show that they scatter, so the name must say that they are returns. */
  private boolean isGross() {
    return shape.isGross()
        && (!shape.isPersistent() || (shape.isShort() && Names.isReturn(variable.field)));
  }

  private String grossCentre() {
    return shape.median > 2 ? "100" : "1";
  }

  private InvalidInputException refuseGross() {
    return remarks.refuse(
        variable.source
            + " scatters around "
            + grossCentre()
            + ", as gross returns do; subtract "
            + grossCentre()
            + " from it"
            + (Names.isReturn(variable.field) || variable.percent
                ? ""
                : ". Only if these are pegged prices, pass --input prices"));
  }

  /** Taking logs twice would shrink every return, and nothing in the fit would show it. */
  private void refuseLogPrices() {
    if (Names.isLogPrice(variable.name) && shape.isPersistent()) {
      throw remarks.refuse(
          variable.source
              + " seems to hold log prices; give the prices themselves or their returns, or pass "
              + option("prices")
              + " if these are plain prices");
    }
  }

  private boolean looksLikePrices() {
    if (variable.regressor) {
      return shape.wanders() && !variable.percent && !isPlainValue();
    }
    return shape.negatives == 0 && shape.isLevel() && shape.isPersistent() && shape.count > 4;
  }

  private void decideResponse() {
    if (variable.percent) {
      set(Input.RETURNS, "percent signs, read as fractions");
    } else if (Names.isReturn(variable.field)) {
      set(Input.RETURNS, "by name");
    } else if (Names.rank(variable.field) == 0 && !shape.wanders()) {
      set(Input.RETURNS, "by name");
    } else if (isPriceByName()) {
      set(Input.PRICES, "by name");
    } else if (shape.isLevel() && shape.isPersistent()) {
      set(Input.PRICES, "positive and slow to move");
    } else if (shape.negatives > 0) {
      set(Input.RETURNS, "negative values");
    } else if (!shape.isLevel() && (shape.zeros > 0 || shape.largest < 1)) {
      set(Input.RETURNS, "values at or near zero");
    } else if (Math.abs(shape.median - 1) < 0.05 || (isGross() && shape.isErratic())) {
      throw refuseGross();
    } else {
      set(Input.PRICES, "all positive");
      remarks.warn(
          variable.source
              + " was read as prices because it is positive, but it does not move as prices do; if"
              + " it holds returns, pass --input returns");
    }
  }

  /** Returns computed in place keep a header such as Close, so the values must agree. */
  private boolean isPriceByName() {
    return Names.isPrice(variable.field)
        && (shape.isLevel() || 5 * shape.negatives + 2 * shape.zeros < shape.count);
  }

  private void decideRegressor(Input general, Input response) {
    boolean level = shape.isLevel() && shape.isPersistent();
    boolean generic = Names.stem(variable.field).equals("x") && response != Input.PRICES;
    if (Names.isReturn(variable.field)) {
      set(Input.RETURNS, "by name");
    } else if (variable.percent) {
      set(level ? Input.VALUES : Input.RETURNS, "percent signs, read as fractions");
    } else if (isPlainValue()) {
      set(Input.VALUES, "a dummy, count or trend");
    } else if (general != Input.RETURNS && isPriceByName()) {
      set(Input.PRICES, "by name");
    } else if (general != Input.RETURNS
        && level
        && !generic
        && 20 * shape.negatives <= shape.count) {
      set(Input.PRICES, "positive and slow to move");
      if (response != Input.PRICES) {
        remarks.warn(
            "the regressor "
                + variable.source
                + " was read as prices and turned into returns, though the response was not; to"
                + " use its level, pass "
                + option("values"));
      }
    } else if (shape.negatives > 0 && (shape.count < 30 || !shape.isPersistent())) {
      set(Input.RETURNS, "negative values");
    } else {
      set(Input.VALUES, general == Input.RETURNS ? "--input returns" : "unlike prices or returns");
    }
  }

  private boolean isPlainValue() {
    if (Names.isPrice(variable.field)) {
      return false;
    }
    double[] values = variable.values;
    int straight = 0;
    for (int i = 2; i < values.length; i++) {
      double bend = values[i] - 2 * values[i - 1] + values[i - 2];
      straight += Math.abs(bend) <= 1e-9 * shape.largest && values[i] != values[i - 1] ? 1 : 0;
    }
    boolean trend = 2 * straight > shape.count;
    return trend || Names.isAmount(variable.field) || (shape.whole && shape.largest <= 31);
  }

  private void requirePositive() {
    if (shape.negatives + shape.zeros == 0) {
      return;
    }
    int first = 0;
    while (!(variable.values[first] <= 0)) {
      first++;
    }
    if (skipNonPositive) {
      variable.values =
          Arrays.stream(variable.values).map(price -> price > 0 ? price : Double.NaN).toArray();
      remarks.note(
          "Took "
              + Remarks.count(shape.negatives + shape.zeros, "price")
              + " of zero or less in "
              + variable.source
              + " as missing, first at line "
              + variable.block.lines[first]
              + ".");
      return;
    }
    String advice = hasFewNonPositive() ? ", or pass --skip-nonpositive to skip such rows" : "";
    if (variable.regressor) {
      advice += ". To use its level, pass " + option("values");
    } else if (!shape.isLevel() && !shape.isSlow()) {
      advice += ". If these are returns, pass " + option("returns");
    } else if (!hasFewNonPositive()) {
      advice += ". A level that crosses zero has no log returns, so fit its changes";
    }
    throw remarks.refuse(
        variable.block.lines[first],
        variable.name,
        "a price must be positive but was "
            + Remarks.number(variable.values[first])
            + "; correct it"
            + advice);
  }

  private String option(String kind) {
    return variable.regressor ? "--column-input " + key + "=" + kind : "--input " + kind;
  }

  private void set(Input input, String reason) {
    variable.input = input;
    variable.reason = reason;
  }
}
