package org.nsvt.cli.internal.options;

import java.time.Duration;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;
import org.nsvt.studies.rolling.Intraday;
import org.nsvt.studies.rolling.Windows;
import picocli.CommandLine.Option;

/** The options that turn intraday prices into bars, and cut returns into windows. */
public final class WindowOptions {
  private static final int ROWS_IN_A_YEAR = 252;
  private static final Pattern LENGTH =
      Pattern.compile("(\\d{1,9}) ?(d|days?)?", Pattern.CASE_INSENSITIVE);
  private static final Pattern BAR =
      Pattern.compile("(\\d{1,9}) ?(s|m|min|h)", Pattern.CASE_INSENSITIVE);

  @Option(
      names = "--preset",
      order = 10,
      paramLabel = "paper",
      description = "The paper's protocol, as above. Other options override its parts.")
  private @Nullable String preset;

  @Option(
      names = "--window",
      order = 11,
      paramLabel = "N[d]",
      description =
          "Rows in a window, or trading days as in 4d. Default: 252, or 4d for intraday data.")
  private @Nullable String length;

  @Option(
      names = "--step",
      order = 12,
      paramLabel = "N",
      description =
          "From one window to the next, in the same unit. Default: a twelfth of a window, at least 1.")
  private @Nullable String step;

  @Option(names = "--expanding", order = 13, description = "Start every window at the first row.")
  private boolean expanding;

  @Option(
      names = "--windows",
      order = 14,
      paramLabel = "K",
      description = "Use only the first K windows.")
  private @Nullable Integer limit;

  @Option(
      names = "--bar",
      order = 20,
      paramLabel = "LENGTH",
      description = "Resample intraday prices to bars such as 30s, 2m or 1h.")
  private @Nullable String bar;

  @Option(
      names = "--hours",
      order = 21,
      paramLabel = "FROM-TO",
      description = "Keep these hours, such as 09:30-15:30, on the file's clock.")
  private @Nullable String hours;

  @Option(
      names = "--keep-nights",
      order = 22,
      description = "Keep intraday returns that cross midnight, for a market that never closes.")
  private boolean keepNights;

  /** Returns whether the paper's protocol was asked for. */
  public boolean paper() {
    if (preset != null && !preset.equalsIgnoreCase("paper")) {
      throw new InvalidInputException("there is no preset '" + preset + "'; there is paper");
    }
    return preset != null;
  }

  /** Returns the windows, whose default length depends on whether the data are intraday. */
  public Windows windows(boolean intraday) {
    Windows windows;
    if (length == null) {
      windows =
          intraday ? Windows.ofDays(Windows.paper().length()) : Windows.ofRows(ROWS_IN_A_YEAR);
    } else {
      Matcher parts = parseLength("--window", length);
      int count = Integer.parseInt(parts.group(1));
      windows = parts.group(2) == null ? Windows.ofRows(count) : Windows.ofDays(count);
    }
    windows = paper() ? windows.limit(Windows.paper().limit().orElseThrow()) : windows;
    windows = step == null ? windows : windows.step(count("--step", step, windows));
    return (limit == null ? windows : windows.limit(limit)).expanding(expanding);
  }

  /** Returns a length in the unit of the windows. */
  public static int count(String option, String text, Windows windows) {
    Matcher parts = parseLength(option, text);
    if (parts.group(2) != null && !windows.inDays()) {
      throw new InvalidInputException(
          option
              + " "
              + text
              + " is in trading days but the window is in rows; use one unit for both, as in --window "
              + windows.length()
              + "d");
    }
    return Integer.parseInt(parts.group(1));
  }

  /** Returns how to sample the rows, unless they are to be taken as they are. */
  public Optional<Intraday> sampling(boolean intraday) {
    String asked =
        paper() ? "--preset paper" : bar != null ? "--bar" : hours != null ? "--hours" : null;
    if (asked != null && (keepNights || !intraday)) {
      throw new InvalidInputException(
          asked
              + (keepNights
                  ? " leaves out the nights, so it cannot go with --keep-nights"
                  : " needs several times a day, which these data do not have; leave it out"));
    }
    if (!intraday || keepNights) {
      return Optional.empty();
    }
    Intraday sampling = paper() ? Intraday.paper() : Intraday.everyRow();
    sampling = bar == null ? sampling : sampling.bar(parseBar(bar));
    return Optional.of(hours == null ? sampling : withHours(sampling, hours));
  }

  private static Matcher parseLength(String option, String text) {
    Matcher parts = LENGTH.matcher(text);
    if (!parts.matches()) {
      throw new InvalidInputException(
          option
              + " must be a whole number, such as 252, or 4d for trading days, but was '"
              + text
              + "'");
    }
    return parts;
  }

  private static Duration parseBar(String text) {
    Matcher parts = BAR.matcher(text);
    if (!parts.matches()) {
      throw new InvalidInputException("--bar must be like 30s, 2m or 1h but was '" + text + "'");
    }
    return Duration.parse("PT" + parts.group(1) + parts.group(2).charAt(0));
  }

  private static Intraday withHours(Intraday sampling, String text) {
    DateTimeFormatter clock = DateTimeFormatter.ofPattern("H:mm[:ss]", Locale.ROOT);
    int dash = text.indexOf('-');
    try {
      LocalTime from = LocalTime.parse(text.substring(0, Math.max(0, dash)).strip(), clock);
      String to = text.substring(dash + 1).strip();
      return sampling.hours(from, to.equals("24:00") ? LocalTime.MAX : LocalTime.parse(to, clock));
    } catch (DateTimeParseException e) {
      throw new InvalidInputException("--hours must be like 09:30-15:30 but was '" + text + "'", e);
    }
  }
}
