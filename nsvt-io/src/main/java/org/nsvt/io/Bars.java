package org.nsvt.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.nsvt.io.internal.returns.Reading;
import org.nsvt.io.internal.returns.ReturnTables;
import org.nsvt.io.internal.returns.Spacing;
import org.nsvt.studies.rolling.Intraday;
import org.nsvt.studies.rolling.ReturnTable;

/** The returns of intraday bars, as {@code roll} and {@code portfolio} fit them. Immutable. */
public final class Bars {
  private final ReturnTable table;
  private final String text;
  private final List<String> warnings;

  Bars(Reading reading, Intraday sampling) {
    Reading.Apart apart = reading.apart();
    this.table = ReturnTables.sampled(reading, sampling);
    List<String> all = new ArrayList<>(apart == null ? reading.warnings() : apart.warnings());
    if (new Spacing(Objects.requireNonNull(reading.levels().times())).nightsFallInsideDays()) {
      all.add(
          reading.summary().file()
              + ": "
              + Spacing.nightsWarning(reading.levels().offsets() != null));
    }
    this.warnings = List.copyOf(all);
    Map<String, String> settings = sampling.describe();
    this.text =
        reading.summary().text()
            + (apart == null
                ? ""
                : " Each column was then read alone, so that the bars use all its prices.")
            + " Leaving out the nights"
            + settings.entrySet().stream()
                .map(it -> " --" + it.getKey() + " " + it.getValue())
                .collect(Collectors.joining("", settings.isEmpty() ? "" : ", with", ""))
            + " gives "
            + table.size()
            + " returns.";
  }

  /** Returns every response and regressor, one row a bar. */
  public ReturnTable table() {
    return table;
  }

  /** Returns what was read and how it was sampled, as one paragraph. */
  public String text() {
    return text;
  }

  /** Returns what may mislead a fit of the bars, in place of {@link Dataset#warnings()}. */
  public List<String> warnings() {
    return warnings;
  }
}
