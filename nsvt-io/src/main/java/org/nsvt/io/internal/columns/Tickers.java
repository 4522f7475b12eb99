package org.nsvt.io.internal.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.ReadOptions;
import org.nsvt.io.internal.bytes.Limits;
import org.nsvt.io.internal.rows.Row;
import org.nsvt.io.internal.text.Kind;
import org.nsvt.io.internal.text.Names;
import org.nsvt.io.internal.text.Numbers;
import org.nsvt.io.internal.text.Remarks;

/** The tickers of a long file, numbered as they appear. */
final class Tickers {
  final List<String> names = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final int cell;
  private char[] lastText = {};
  private int last = -1;

  Tickers(Column column) {
    this.cell = column.index();
  }

  /** Finds the column that holds a name asked for, is headed as tickers, or repeats its text. */
  static @Nullable Column findColumn(Layout layout, ReadOptions options) {
    List<String> asked = new ArrayList<>(options.responses());
    asked.addAll(options.regressors());
    asked.add(options.ticker().orElse(""));
    Column best = null;
    int bestScore = 0;
    for (Column column : layout.columns) {
      // NA and NAN are tickers too, and the first of them may fill all the rows seen so far.
      String first = layout.body.get(0).text(column.index());
      boolean word =
          column.kind() == Kind.EMPTY
              && !first.isEmpty()
              && Character.isLetter(first.charAt(0))
              && (isDeclared(column, layout)
                  || options.ticker().isPresent()
                  || Names.indexOf(asked, first) >= 0);
      boolean declared = Names.isTicker(column.name()) && (column.kind() != Kind.EMPTY || word);
      if (!declared
          && ((column.kind() != Kind.TEXT && !word) || Names.isQuantity(column.field()))) {
        continue;
      }
      // A permanent number outlasts a change of ticker, unless a ticker is what was asked for.
      boolean byNumber =
          options.ticker().isEmpty()
              ? asked.size() == 1
              : Numbers.digits(options.ticker().get()) > 4;
      int score = !declared ? 1 : (column.kind() == Kind.NUMBER) == byNumber ? 4 : 3;
      for (Row row : layout.body) {
        String text = row.text(column.index());
        score = Math.max(score, text.equals(layout.body.get(0).text(column.index())) ? 1 : 2);
        score = !text.isEmpty() && Names.indexOf(asked, text) >= 0 ? 5 : score;
      }
      best = score > bestScore ? column : best;
      bestScore = Math.max(score, bestScore);
    }
    return best;
  }

  /** Is the column surely one of tickers, by its name or by a date that it tells apart? */
  static boolean isDeclared(Column column, Layout layout) {
    if (Names.isTicker(column.name())) {
      return true;
    }
    return Names.words("name code id key series variable stock asset security")
            .contains(column.key())
        && layout.columns.size() > 2;
  }

  static InvalidInputException several(List<String> names, Remarks remarks) {
    return remarks.refuse(
        "the file holds "
            + names.size()
            + " tickers; choose with --ticker, or name them in --y and --x: "
            + Remarks.list(names));
  }

  /** Returns the number of the row's ticker, or -1 once there are too many to be tickers. */
  int number(Row row) {
    int from = row.from(cell);
    int to = row.to(cell);
    if (last >= 0 && Arrays.equals(row.chars, from, to, lastText, 0, lastText.length)) {
      return last;
    }
    lastText = Arrays.copyOfRange(row.chars, from, to);
    String name = row.text(cell);
    last = find(name);
    if (last < 0 && names.size() < Limits.TICKERS) {
      last = names.size();
      names.add(Remarks.printable(name));
      numbers.put(name.toLowerCase(Locale.ROOT), last);
    }
    return last;
  }

  int find(String name) {
    return numbers.getOrDefault(name.toLowerCase(Locale.ROOT), -1);
  }
}
