package org.nsvt.io.internal.rows;

import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import org.nsvt.io.DecimalMark;
import org.nsvt.io.internal.text.Kind;
import org.nsvt.io.internal.text.Numbers;

/**
 * Finds the character between cells: the one that leaves most of the file's digits in cells that
 * are numbers or dates.
 */
public final class Separators {
  /** In order of preference: a comma or a space may also stand inside a number or a date. */
  private static final char[] CANDIDATES = {'\t', ';', '|', ',', ' '};

  private static final int LINES_TRIED = 24;

  private Separators() {}

  /** Judges the start of a file, whose last line may be cut short unless it is the whole. */
  public static char detect(String head, boolean whole, DecimalMark mark) {
    List<String> lines = new ArrayList<>();
    String header = "";
    StringTokenizer tokens = new StringTokenizer(head, "\r\n");
    for (int seen = 0; tokens.hasMoreTokens() && seen < 400; seen++) {
      String line = tokens.nextToken();
      String bare = seen == 0 ? line.replace("\"", "") : "";
      if (bare.length() > 4 && bare.regionMatches(true, 0, "sep=", 0, 4) && bare.charAt(4) != '#') {
        return bare.charAt(4);
      }
      boolean cutShort = !whole && !tokens.hasMoreTokens() && seen > 0;
      if (!cutShort && !line.isBlank() && line.charAt(0) != '#' && hasFigures(line)) {
        lines.add(line);
      } else if (lines.isEmpty() && !line.isBlank()) {
        header = line;
      }
    }
    int step = Math.max(1, lines.size() / LINES_TRIED);
    List<String> tried = new ArrayList<>();
    for (int i = 0; i < lines.size(); i += step) {
      tried.add(lines.get(i));
    }
    char best = Rows.NO_SEPARATOR;
    double bestScore = -1;
    for (char candidate : CANDIDATES) {
      double score = score(tried, candidate);
      if (score > bestScore + 0.05) {
        best = candidate;
        bestScore = score;
      }
    }
    if (best == Rows.NO_SEPARATOR) {
      // Trailing separators, or a column that is mostly empty, show in the header alone.
      for (char candidate : CANDIDATES) {
        if (candidate != ' '
            && split(header, candidate).size() > 1
            && (lines.isEmpty() || anySplits(lines, candidate))) {
          return candidate;
        }
      }
      return best;
    }
    boolean insideNumbers = best == ',' || best == ' ';
    boolean named = split(header, best).size() > 1 && !(best == ',' && mark == DecimalMark.COMMA);
    return insideNumbers && !named && isOneColumn(lines, best) ? Rows.NO_SEPARATOR : best;
  }

  /** Names such as x1 or SP500 hold digits too, but only after a letter. */
  private static boolean hasFigures(String line) {
    for (int i = 0; i < line.length(); i++) {
      if (Numbers.isDigit(line.charAt(i))
          && (i == 0 || !Character.isLetterOrDigit(line.charAt(i - 1)))) {
        return true;
      }
    }
    return false;
  }

  private static boolean anySplits(List<String> lines, char separator) {
    for (String line : lines) {
      if (split(line, separator).size() > 1) {
        return true;
      }
    }
    return false;
  }

  private static double score(List<String> lines, char separator) {

    int splitLines = 0;
    double total = 0;
    for (String line : lines) {
      if (line.indexOf(separator) < 0) {
        continue;
      }
      Row row = split(line, separator);
      splitLines += row.size() > 1 ? 1 : 0;
      double digits = 0;
      double understood = 0;
      for (int cell = 0; cell < row.size(); cell++) {
        int count = Numbers.digits(row.text(cell));
        digits += count;
        understood += row.kind(cell).isValue() ? count : 0;
      }
      total += understood / Math.max(1, digits);
    }
    return lines.isEmpty() || 2 * splitLines < lines.size() ? -1 : total / lines.size();
  }

  /** Is each line one number, as in 1871,28, and not a counter or a date followed by a number? */
  private static boolean isOneColumn(List<String> lines, char separator) {
    int numbers = 0;
    int others = 0;
    int steps = 0;
    double previous = Double.NaN;
    for (String line : lines) {
      if (split(line, Rows.NO_SEPARATOR).kind(0) != Kind.NUMBER) {
        if (++others > 0.4 * lines.size() || (others > 20 && numbers == 0)) {
          return false;
        }
        continue;
      }
      numbers++;
      double first = split(line, separator).roughNumber(0);
      steps += first == previous + 1 || (first > 180_000 && isDateLike(first)) ? 1 : 0;
      previous = first;
    }
    boolean keyed = numbers > 2 && steps >= 0.9 * (numbers - 1);
    return !keyed;
  }

  private static boolean isDateLike(double value) {
    return value > 1e8 || (value % 100 >= 1 && value % 100 <= 31);
  }

  /** Cuts a line into cells, well enough to judge them. */
  public static Row split(String line, char separator) {
    Row row = new Row();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    for (char c : (line + separator).toCharArray()) {
      if (c == '"') {
        quoted = !quoted;
      } else if (c != separator || quoted) {
        cell.append(c);
      } else if (separator != ' ' || cell.length() > 0) {
        row.add(cell.toString(), false);
        cell.setLength(0);
      }
    }
    return row;
  }
}
