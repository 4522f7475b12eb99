package org.nsvt.spark;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.DateOrder;
import org.nsvt.io.internal.Words;
import org.nsvt.io.internal.text.DateText;
import org.nsvt.io.internal.text.Nanos;
import org.nsvt.io.internal.text.OpenDate;

/**
 * A cell of a panel's time column.
 *
 * @param rank what orders it: the number itself, or seconds from 1970
 * @param clock its date and time on the clock that cuts the days, unless it is a number
 * @param fixed whether it is known in UTC, so that a zone can move it to another clock
 */
record Moment(String text, BigDecimal rank, @Nullable OffsetDateTime clock, boolean fixed) {
  /** Precedes the nanoseconds from 1970 in UTC of a timestamp. */
  static final String INSTANT = "utc:";

  /** Precedes those of a timestamp with no zone. */
  static final String LOCAL = "local:";

  private static final int DATE_LENGTH = "2021-01-04".length();

  /** Reads the times of one series, which decide between them whether days or months come first. */
  static List<Moment> parse(List<String> texts, PanelSettings settings) {
    DateOrder order = settings.dateOrder;
    List<Moment> moments = new ArrayList<>();
    for (String text : texts) {
      try {
        moments.add(plain(text, settings));
      } catch (NumberFormatException | DateTimeException e) {
        DateText date = new DateText();
        if (!date.parse(text.toCharArray(), 0, text.length()) || !date.hasDate()) {
          throw notATime(text, "");
        }
        order = date.open != 0 && order == DateOrder.AUTO ? order(texts, text) : order;
        long day = date.open == 0 ? date.day : day(date.open, order);
        if (day == Long.MIN_VALUE) {
          throw notATime(text, ", which is no date when read " + Words.of(order));
        }
        LocalDateTime clock = Nanos.toDateTime(day * Nanos.DAY + date.nanoOfDay);
        moments.add(
            of(
                text,
                clock,
                date.hasOffset ? ZoneOffset.ofTotalSeconds(60 * date.offsetMinutes) : null,
                settings));
      }
    }
    return moments;
  }

  /** Reads a number, a timestamp, or a time in ISO order. */
  private static Moment plain(String text, PanelSettings settings) {
    if (text.startsWith(INSTANT) || text.startsWith(LOCAL)) {
      BigDecimal seconds = new BigDecimal(text.substring(text.indexOf(':') + 1)).movePointLeft(9);
      boolean fixed = text.startsWith(INSTANT);
      ZoneId zone =
          fixed
              ? Objects.requireNonNullElse(settings.timeZone, settings.sessionZone)
              : ZoneOffset.UTC;
      OffsetDateTime clock = instant(seconds).atZone(zone).toOffsetDateTime();
      return new Moment(
          clock.toLocalDate() + " " + DateTimeFormatter.ISO_LOCAL_TIME.format(clock),
          seconds,
          clock,
          fixed);
    }
    if (text.length() < DATE_LENGTH || text.charAt(4) != '-') {
      BigDecimal number = new BigDecimal(text);
      double size = number.doubleValue();
      if (settings.timeZone == null || size < 1e8 || size > 1e19) {
        return new Moment(text, number, null, false);
      }
      BigDecimal seconds =
          number.movePointLeft(size < 1e10 ? 0 : size < 1e13 ? 3 : size < 1e16 ? 6 : 9);
      return new Moment(
          text, seconds, instant(seconds).atZone(settings.timeZone).toOffsetDateTime(), true);
    }
    if (text.length() == DATE_LENGTH) {
      return of(text, LocalDate.parse(text).atStartOfDay(), null, settings);
    }
    TemporalAccessor parsed = DateTimeFormatter.ISO_DATE_TIME.parse(text.replace(' ', 'T'));
    return of(text, LocalDateTime.from(parsed), parsed.query(TemporalQueries.offset()), settings);
  }

  private static Moment of(
      String text, LocalDateTime local, @Nullable ZoneOffset offset, PanelSettings settings) {
    OffsetDateTime clock = local.atOffset(Objects.requireNonNullElse(offset, ZoneOffset.UTC));
    if (offset != null && settings.timeZone != null) {
      clock = clock.atZoneSameInstant(settings.timeZone).toOffsetDateTime();
    }
    BigDecimal seconds = BigDecimal.valueOf(clock.toEpochSecond());
    return new Moment(
        text, seconds.add(BigDecimal.valueOf(clock.getNano(), 9)), clock, offset != null);
  }

  private static Instant instant(BigDecimal seconds) {
    return Instant.ofEpochSecond(
        seconds.longValue(), seconds.remainder(BigDecimal.ONE).movePointRight(9).longValue());
  }

  /** The rows come in no order, so only a date that cannot exist rules a reading out. */
  private static DateOrder order(List<String> texts, String example) {
    List<DateOrder> orders =
        new ArrayList<>(List.of(DateOrder.DAY_FIRST, DateOrder.MONTH_FIRST, DateOrder.YEAR_FIRST));
    DateText date = new DateText();
    boolean dotted = true;
    for (String text : texts) {
      if (date.parse(text.toCharArray(), 0, text.length()) && date.open != 0) {
        orders.removeIf(order ->
            day(date.open, order) == Long.MIN_VALUE
                || (order == DateOrder.YEAR_FIRST && !OpenDate.hasShortYear(date.open)));
        dotted &= OpenDate.isDotted(date.open);
      }
    }
    if (orders.size() == 1 || (dotted && orders.contains(DateOrder.DAY_FIRST))) {
      return orders.get(0);
    }
    throw notATime(example, "; pass --date-order to say which part of it comes first");
  }

  /** Two digits mean a year from 1950 to 2049. */
  private static long day(int open, DateOrder order) {
    return OpenDate.day(open, order, OpenDate.year(open, order) < 50 ? 2000 : 1900);
  }

  private static InvalidInputException notATime(String text, String more) {
    return new InvalidInputException(
        "a time must be a number, or a date with one reading such as 2021-01-04 or 2021-01-04 09:30:00, but was '"
            + text
            + "'"
            + more);
  }
}
