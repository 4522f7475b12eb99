package org.nsvt.io.internal.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.nsvt.api.InvalidInputException;

/** What the names of columns mean, whatever their letter case, accents and punctuation. */
public final class Names {
  /** The rank of a name that does not mark an obvious response. */
  public static final int UNRANKED = 99;

  static final int ADJUSTED = 1;
  public static final int CLOSE = 2;
  private static final int RETURN = 5;

  /** The obvious responses, best first. CRSP's prc is not adjusted, so it yields to a return. */
  private static final List<Set<String>> RANKED =
      List.of(
          words("y"),
          words("adjclose adjustedclose closeadj closeadjusted adjusted adjprice adjustedprice"),
          words(
              "close closelast closeprice closingprice closing schluss schlusskurs cloture cierre"
                  + " chiusura fechamento slot slotkoers zamkniecie kapanis закрытие 收盘 收盘价 收盤 收盤價 終値 종가"),
          words("last pxlast lastprice settle settlement zuletzt letzter dernier ultimo"),
          words("price prices kurs preis prix cours precio prezzo preco koers цена nav"),
          words("return returns ret logreturn logreturns logret rendite rendement"),
          words("prc prccd"),
          words("value obsvalue wert valeur valor"));

  private static final Set<String> STEPS = words("t index period step obs time day week");
  private static final Set<String> CLOCKS =
      words("time hour uhrzeit zeit heure hora ora tijd время");
  private static final Set<String> TIMES =
      words(
          "date dates datetime timestamp ts dt ds month year quarter unix epoch datum zeitpunkt"
              + " monat jahr tag fecha data jour mois dato tarih дата 日期 日付 날짜 caldt datadate"
              + " dlycaldt tradedate windowstart snappedat timeperiod yyyymmdd dtyyyymmdd yyyymm");
  private static final Set<String> TICKERS =
      words("permno ticker tickers symbol symbols sym tic ric isin tscode secid instrument");
  private static final Set<String> RETURNS =
      words("return returns ret retx logret logreturn rendite rendement change chg pct");
  private static final Set<String> AMOUNTS =
      words("volume vol volumen turnover transactions trades openint shares count dummy trend");
  private static final Set<String> NOT_TICKERS =
      words("prev previous prior pre time date change chg return ret log diff lag");

  private Names() {}

  /** Splits a list of words at its spaces. */
  public static Set<String> words(String spaced) {
    return new HashSet<>(Arrays.asList(spaced.split(" ")));
  }

  /** Lowers the case and drops accents. */
  static String fold(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    for (int i = 0; i < lower.length(); i++) {
      if (lower.charAt(i) > 127) {
        String bare = Normalizer.normalize(lower, Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
        return Normalizer.normalize(bare, Normalizer.Form.NFC).replace('ı', 'i');
      }
    }
    return lower;
  }

  /** Splits at punctuation and at the capitals of camelCase, keeping the letter case. */
  public static List<String> tokens(String name) {
    List<String> tokens = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= name.length(); i++) {
      boolean inside = i < name.length() && Character.isLetterOrDigit(name.charAt(i));
      boolean hump =
          inside
              && i > start
              && Character.isUpperCase(name.charAt(i))
              && Character.isLowerCase(name.charAt(i - 1));
      if (!inside || hump) {
        if (i > start) {
          tokens.add(name.substring(start, i));
        }
        start = hump ? i : i + 1;
      }
    }
    return tokens;
  }

  /** Returns the name's letters and digits alone, folded. */
  public static String plain(String name) {
    return fold(String.join("", tokens(name)));
  }

  /** Returns the plain name without a leading number or a unit in brackets: 4. Close (USD). */
  public static String key(String name) {
    return String.join("", keyWords(name));
  }

  /** Returns the words of the {@link #key}, in a new list. */
  public static List<String> keyWords(String name) {
    int bracket = Math.max(name.indexOf('('), name.indexOf('['));
    List<String> tokens = tokens(bracket > 0 ? name.substring(0, bracket) : name);
    if (tokens.size() > 1 && tokens.get(0).length() < 3 && Numbers.isDigit(name.charAt(0))) {
      tokens.remove(0);
    }
    for (int i = 0; i < tokens.size(); i++) {
      tokens.set(i, fold(tokens.get(i)));
    }
    return tokens;
  }

  /** Returns the key without the digits that tell repeated names apart. */
  public static String stem(String name) {
    return key(name).replaceAll("\\d+$", "");
  }

  /** Returns how obvious a response the name marks, from 0 for the best to {@link #UNRANKED}. */
  public static int rank(String name) {
    String key = key(name);
    for (int rank = 0; rank < RANKED.size(); rank++) {
      if (RANKED.get(rank).contains(key)) {
        return rank == RETURN - 1 && name.contains("%") ? UNRANKED : rank;
      }
    }
    return UNRANKED;
  }

  /** Splits AAPL.Close or adj_close_AAPL into ticker and field; otherwise returns nothing. */
  public static List<String> tickerAndField(String name) {
    List<String> tokens = tokens(name);
    int n = tokens.size();
    if (n < 2 || rank(name) != UNRANKED || mentions(name, NOT_TICKERS) || isAmount(name)) {
      return List.of();
    }
    for (int length = Math.min(2, n - 1); length > 0; length--) {
      for (int from : new int[] {n - length, 0}) {
        String field = String.join(" ", tokens.subList(from, from + length));
        if (rank(field) == ADJUSTED || rank(field) == CLOSE) {
          List<String> rest = from == 0 ? tokens.subList(length, n) : tokens.subList(0, from);
          return List.of(String.join(".", rest), field);
        }
      }
    }
    return List.of();
  }

  /** Does this name a date, a time of day or a step number? */
  public static boolean isTime(String name) {
    String key = key(name);
    if (TIMES.contains(key) || STEPS.contains(key) || CLOCKS.contains(key)) {
      return true;
    }
    return mentions(name, Set.of("date", "time", "timestamp", "datetime", "datum"));
  }

  /** Is this a name for time under which plain numbers are more often steps than dates? */
  public static boolean isStep(String name) {
    return STEPS.contains(key(name));
  }

  /** Does this name a time of day? */
  public static boolean isClock(String name) {
    return CLOCKS.contains(key(name));
  }

  /** Does this head a column of tickers or their codes? */
  public static boolean isTicker(String name) {
    return TICKERS.contains(key(name));
  }

  /** Does this name any price, obvious as a response or not? */
  public static boolean isPrice(String name) {
    int rank = rank(name);
    return (rank >= ADJUSTED && rank < RETURN)
        || rank == RETURN + 1
        || mentions(name, Set.of("open", "high", "low", "close", "price", "bid", "ask"));
  }

  /** Is this a name such as log_price or ln(Close)? */
  public static boolean isLogPrice(String name) {
    String plain = plain(name);
    return (plain.startsWith("log") || plain.startsWith("ln"))
        && plain.matches("(log|log10|ln)(adj|adjusted)?(p|px|prices?|close|index|level)");
  }

  /** Does this name a return? A total return index is a price. */
  public static boolean isReturn(String name) {
    return (rank(name) == RETURN || mentions(name, RETURNS))
        && !mentions(name, Set.of("index", "total", "tot"));
  }

  /** Is this a volume, a count or a dummy, which is never a price? */
  public static boolean isAmount(String name) {
    return mentions(name, AMOUNTS) || AMOUNTS.contains(key(name));
  }

  /** Does this name a price, a return or an amount? */
  public static boolean isQuantity(String name) {
    return rank(name) != UNRANKED || isPrice(name) || isAmount(name);
  }

  /** Does this label a row that sums up a table, as Total or Rows: does? */
  public static boolean isSummary(String label) {
    List<String> tokens = tokens(label);
    return !tokens.isEmpty() && (label.endsWith(":") || Labels.WORDS.contains(fold(tokens.get(0))));
  }

  /** Does a cell announce a dividend, a split or a closed market in place of a price? */
  public static boolean isEvent(String text) {
    return mentions(text, Labels.EVENTS);
  }

  private static boolean mentions(String name, Set<String> words) {
    for (String token : tokens(name)) {
      if (words.contains(fold(token))) {
        return true;
      }
    }
    return false;
  }

  /** Returns the position of the exact name, else of the name in any letter case, else -1. */
  public static int indexOf(List<String> names, String name) {
    int at = names.indexOf(name);
    for (int i = 0; at < 0 && i < names.size(); i++) {
      at = names.get(i).equalsIgnoreCase(name.strip()) ? i : -1;
    }
    return at;
  }

  /** Returns {@link #indexOf}, or refuses the name with a list of the choices. */
  public static int require(List<String> names, String name, String what) {
    int at = indexOf(names, name);
    if (at < 0) {
      throw new InvalidInputException(
          "there is no " + what + " " + Remarks.quote(name) + " among " + Remarks.list(names));
    }
    return at;
  }

  /** Reads a name as a position from 1, and returns its index or -1. */
  public static int position(String name, int size) {
    boolean figure = !name.isEmpty() && name.length() < 6 && Numbers.digits(name) == name.length();
    return figure && Integer.parseInt(name) <= size ? Integer.parseInt(name) - 1 : -1;
  }

  private static final class Labels {
    static final Set<String> EVENTS =
        words(
            "dividend dividends dividende dividendo distribution gain gains split splits bonus holiday closed suspended halted feiertag ferie festivo 停牌 休市");

    static final Set<String> WORDS =
        words(
            "total totals subtotal grand sum average avg mean median min max minimum maximum std"
                + " stdev count rows records highest lowest summe gesamt mittelwert durchschnitt"
                + " anzahl moyenne somme totale promedio totaal итого 合计 合計");
  }
}
