package org.nsvt.io.internal.columns;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.nsvt.io.internal.bytes.Limits;
import org.nsvt.io.internal.text.Kind;
import org.nsvt.io.internal.text.Names;

/** The prices of a bar, and how to find those that go with a response by their names. */
public enum BarPart {
  OPEN(
      "open opening o openprc prcod eroffnung eroffnungskurs erster ouv ouverture apertura abertura otwarcie acilis откр открытие 开盘 开盘价 開盤 開盤價 始値 시가"),
  HIGH(
      "high highest hi h max maximum askhi prchd hoch tageshoch hochst hochstkurs haut maximo maxima massimo hoog hoogste najwyzszy yuksek макс максимум 最高 最高价 最高價 高値 고가"),
  LOW(
      "low lowest lo l min minimum bidlo prcld tief tagestief tiefst tiefstkurs bas minimo minima laag laagste najnizszy dusuk мин минимум 最低 最低价 最低價 安値 저가"),
  CLOSE("close closing c last prc prccd settle settlement");

  private static final Set<String> FILLERS = Names.words("adj adjusted px price prices plus");

  @SuppressWarnings("ImmutableEnumChecker") // It is private, and never changed.
  private final Set<String> words;

  BarPart(String words) {
    this.words = Names.words(words);
  }

  /** Returns the columns of the same series as a response, as far as the file has them. */
  static Map<BarPart, Column> beside(Column response, List<Column> columns) {
    Map<BarPart, Column> found = new EnumMap<>(BarPart.class);
    String series = series(response);
    for (Column column : columns) {
      BarPart part = column.kind() == Kind.NUMBER ? of(column) : null;
      Column rival = part == null ? null : found.get(part);
      if (part != null
          && series(column).equals(series)
          && (rival == null || distance(column, response) < distance(rival, response))) {
        found.put(part, column);
      }
    }
    return found;
  }

  static boolean isHighOrLow(Column column) {
    BarPart part = of(column);
    return part == HIGH || part == LOW;
  }

  /**
   * The parts must share one adjustment, so the unadjusted ones come first, and then the nearest.
   */
  private static int distance(Column column, Column response) {
    return (column.key().contains("adj") ? Limits.COLUMNS : 0)
        + Math.abs(column.index() - response.index());
  }

  /** The last word decides, since a ticker such as LOW or C comes first in LOW.Close. */
  private static @Nullable BarPart of(Column column) {
    int rank = Names.rank(column.field());
    if (rank != Names.UNRANKED) {
      return Names.isPrice(column.field()) ? CLOSE : null;
    }
    List<String> words = words(column);
    int at = position(words);
    return at < 0 ? null : named(words.get(at));
  }

  /** Returns what is left of the name without the part: the ticker, or nothing. */
  private static String series(Column column) {
    List<String> words = words(column);
    int at = position(words);
    if (Names.rank(column.field()) != Names.UNRANKED
        || (at < 0 && Names.isReturn(column.field()))) {
      words.clear();
    } else if (at >= 0) {
      words.remove(at);
    }
    return Names.plain(column.ticker()) + String.join("", words);
  }

  private static List<String> words(Column column) {
    List<String> words = Names.keyWords(column.field());
    words.removeIf(FILLERS::contains);
    return words;
  }

  /** A letter or two are a part only by themselves, and otherwise a ticker or an exchange. */
  private static int position(List<String> words) {
    for (int i = words.size() - 1; i >= 0; i--) {
      String word = words.get(i);
      if (named(word) != null && (words.size() == 1 || word.length() > 2 || word.charAt(0) > 'z')) {
        return i;
      }
    }
    return -1;
  }

  private static @Nullable BarPart named(String word) {
    for (BarPart part : values()) {
      if (part.words.contains(word)) {
        return part;
      }
    }
    return null;
  }
}
