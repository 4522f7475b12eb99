package org.nsvt.io.internal.columns;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.internal.bytes.Source;
import org.nsvt.io.internal.text.Remarks;

/** Finds every series that the options name in one file or two, and reads them. */
public final class Variables {
  /** The roles that the second file can fill. */
  private static final List<Role> JOINED = List.of(Role.REGRESSOR, Role.VARIANCE, Role.MEASURE);

  private final ReadOptions options;
  private final Map<Role, List<Variable>> byRole = new EnumMap<>(Role.class);

  /** For each name of each role, whether the second file serves it. */
  private final Map<Role, BitSet> fromSecond = new EnumMap<>(Role.class);

  /** Reads the main file, and the second if there is one. */
  public Variables(Source source, @Nullable Source second, ReadOptions options) {
    this.options = options;
    for (Role role : Role.values()) {
      byRole.put(role, new ArrayList<>());
      fromSecond.put(role, new BitSet());
    }
    FileScan main = new FileScan(source, options);
    if (second == null) {
      readMain(main, source.remarks());
    } else {
      FileScan other = new FileScan(second, sharedOptions());
      boolean unnamed = select(other.selection, main.selection, second.remarks());
      readMain(main, source.remarks());
      List<Variable> joined = withData(other.read(null), unnamed);
      if (joined.isEmpty()) {
        throw second.remarks().refuse("there is no column of numbers to use as a regressor");
      }
      merge(joined);
      source
          .remarks()
          .note(
              "Joined "
                  + Remarks.list(names(joined))
                  + " from "
                  + second.remarks().file
                  + " on date.");
    }
    for (Variable measure : of(Role.MEASURE)) {
      for (Variable response : of(Role.RESPONSE)) {
        response.measure = measure;
      }
    }
  }

  /** Returns the series of one role, in the order in which they were named. */
  public List<Variable> of(Role role) {
    return Objects.requireNonNull(byRole.get(role));
  }

  private BitSet fromSecond(Role role) {
    return Objects.requireNonNull(fromSecond.get(role));
  }

  private ReadOptions sharedOptions() {
    List<String> names = new ArrayList<>();
    for (Role role : JOINED) {
      names.addAll(role.names(options));
    }
    ReadOptions shared =
        ReadOptions.defaults()
            .withRegressors(names)
            .withDateOrder(options.dateOrder())
            .withDecimalMark(options.decimalMark());
    return options.timeZone().isEmpty() ? shared : shared.withTimeZone(options.timeZone().get());
  }

  /**
   * Picks the series of the second file. Returns true if none was named, so that it offered its
   * own.
   */
  private boolean select(Selection second, Selection main, Remarks remarks) {
    for (Role role : JOINED) {
      List<String> names = role.names(options);
      for (int i = 0; i < names.size(); i++) {
        if (second.offers(names.get(i)) || !main.offers(names.get(i))) {
          fromSecond(role).set(i);
          second.add(names.get(i), role);
        }
      }
    }
    if (!second.picks.isEmpty()) {
      return false;
    }
    if (!options.regressors().isEmpty()) {
      throw remarks.refuse("none of the regressors in --x is in this --x-file");
    }
    second.addObvious(Role.REGRESSOR);
    return true;
  }

  private List<String> inMain(Role role) {
    List<String> all = role.names(options);
    List<String> names = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      if (!fromSecond(role).get(i)) {
        names.add(all.get(i));
      }
    }
    return names;
  }

  private void readMain(FileScan scan, Remarks remarks) {
    Selection selection = scan.selection;
    selection.checkTicker();
    for (Role role : List.of(Role.RESPONSE, Role.REGRESSOR)) {
      for (String name : inMain(role)) {
        selection.add(name, role);
      }
    }
    for (Role role : List.of(Role.VARIANCE, Role.MEASURE)) {
      for (String name : inMain(role)) {
        selection.reserve(name);
      }
    }
    if (options.allResponses()) {
      selection.addAll(Role.RESPONSE);
    } else if (options.responses().isEmpty()) {
      selection.addObvious(Role.RESPONSE);
    }
    for (String name : inMain(Role.VARIANCE)) {
      selection.add(name, Role.VARIANCE);
    }
    String beside = null;
    for (String name : inMain(Role.MEASURE)) {
      if (selection.offersBeside(name)) {
        beside = name;
      } else {
        selection.add(name, Role.MEASURE);
      }
    }
    for (Variable variable : scan.read(beside)) {
      of(variable.role)
          .addAll(withData(List.of(variable), options.allResponses() && !variable.regressor));
    }
    if (of(Role.RESPONSE).isEmpty()) {
      throw remarks.refuse("no column is left with numbers for a response");
    }
  }

  /** Puts the series of the second file where their names stood. */
  private void merge(List<Variable> joined) {
    for (Role role : JOINED) {
      int at = -1;
      for (Variable variable : joined) {
        if (variable.role == role) {
          at = fromSecond(role).isEmpty() ? at + 1 : fromSecond(role).nextSetBit(at + 1);
          of(role).add(at, variable);
        }
      }
    }
  }

  /** Drops an empty column with a warning if {@code unnamed}, and otherwise rejects it. */
  private static List<Variable> withData(List<Variable> variables, boolean unnamed) {
    List<Variable> kept = new ArrayList<>();
    for (Variable variable : variables) {
      if (!variable.isEmpty()) {
        kept.add(variable);
      } else if (unnamed) {
        variable.block.remarks.warn(
            "the column " + variable.source + " has no numbers, so it was left out");
      } else {
        throw variable.block.remarks.refuse(
            "the column " + variable.source + " has no numbers; choose another");
      }
    }
    return kept;
  }

  /** Returns the names of these series. */
  public static List<String> names(List<Variable> variables) {
    List<String> names = new ArrayList<>();
    for (Variable variable : variables) {
      names.add(variable.name);
    }
    return names;
  }
}
