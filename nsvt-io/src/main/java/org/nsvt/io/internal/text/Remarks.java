package org.nsvt.io.internal.text;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;

/** Everything said about one file: refusals, warnings, and notes for the summary. */
public final class Remarks {
  private static final int SHOWN_CHARS = 60;
  private static final int SHOWN_NAMES = 40;
  private static final char REPLACEMENT_CHARACTER = 0xFFFD;

  public final String file;
  public final List<String> notes = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();

  /** The rows that were left out, with a note, before the series were aligned. */
  public int dropped;

  private boolean second;
  private @Nullable Charset detectedCharset;
  private @Nullable IntFunction<String> places;

  /** Starts on a file, which messages call by this name. */
  public Remarks(String file) {
    this.file = file;
  }

  /** Names rows that are not the lines of a file, by their numbers. */
  public void namePlaces(IntFunction<String> names) {
    places = names;
  }

  /** Returns "line 12". */
  public String place(int line) {
    return places == null ? "line " + line : places.apply(line);
  }

  /** Marks this as the second file, which {@code --time} and {@code --sheet} do not reach. */
  public void markSecond() {
    second = true;
  }

  /** Says whether this is the second file. */
  public boolean isSecond() {
    return second;
  }

  /** Records that the charset was detected, so errors that quote non-ASCII text name it. */
  public void setDetectedCharset(Charset charset) {
    detectedCharset = charset;
  }

  private String appendEncodingHint(String problem) {
    return detectedCharset == null || problem.chars().allMatch(c -> c < 128)
        ? problem
        : problem
            + ". The text was decoded as "
            + detectedCharset
            + "; if it is garbled, pass the file's encoding with --encoding";
  }

  /** Returns the refusal of the whole file. */
  public InvalidInputException refuse(String problem) {
    return new InvalidInputException(file + ": " + appendEncodingHint(problem));
  }

  /** Returns the refusal of a row. */
  public InvalidInputException refuse(int line, String problem) {
    return new InvalidInputException(file + ", line " + line + ": " + appendEncodingHint(problem));
  }

  /** Returns the refusal of a cell. */
  public InvalidInputException refuse(int line, String column, String problem) {
    return new InvalidInputException(
        file + ", line " + line + ", column " + quote(column) + ": " + appendEncodingHint(problem));
  }

  /** Returns the refusal of a file whose bytes make no sense. */
  public InvalidInputException unreadable(Exception cause) {
    String detail = cause.getMessage() == null ? "" : " (" + printable(cause.getMessage()) + ")";
    return new InvalidInputException(
        file + ": the file is damaged, cut short or unreadable" + detail + "; get a fresh copy",
        cause);
  }

  /** Adds a sentence to the summary, once. */
  public void note(String sentence) {
    if (!notes.contains(sentence)) {
      notes.add(sentence);
    }
  }

  /** Records something that may mislead a fit. */
  public void warn(String problem) {
    String warning = file + ": " + problem;
    if (!warnings.contains(warning)) {
      warnings.add(warning);
    }
  }

  /** Quotes a file's text, cut short and made safe to print. */
  public static String quote(String text) {
    boolean cut = text.length() > SHOWN_CHARS;
    return '"' + printable(cut ? text.substring(0, SHOWN_CHARS) + "..." : text) + '"';
  }

  /** Keeps a file's control characters away from the terminal. */
  public static String printable(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (Character.isISOControl(chars[i])) {
        // A control character above ASCII is a decoding error, which should stay visible.
        chars[i] = chars[i] < 128 ? ' ' : REPLACEMENT_CHARACTER;
      }
    }
    return new String(chars);
  }

  /** Quotes the first names, and counts the rest. */
  public static String list(Collection<String> names) {
    List<String> shown = new ArrayList<>();
    for (String name : names) {
      if (shown.size() == SHOWN_NAMES) {
        return String.join(", ", shown) + " and " + (names.size() - SHOWN_NAMES) + " more";
      }
      shown.add(quote(name));
    }
    return String.join(", ", shown);
  }

  /** Returns "1 row" or "2 rows". */
  public static String count(int n, String noun) {
    return n + " " + noun + (n == 1 ? "" : "s");
  }

  /** Writes a whole number with no decimal point. */
  public static String number(double value) {
    return value == (long) value ? Long.toString((long) value) : Double.toString(value);
  }
}
