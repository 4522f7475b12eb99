package org.nsvt.io.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.nsvt.api.InvalidInputException;

/** Enum constants as users spell them: {@code DAY_FIRST} is {@code day-first}. */
public final class Words {
  private Words() {}

  /** Returns the word for a constant. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * Returns the constant for a word in any letter case.
   *
   * @throws InvalidInputException listing the words, if it is none of them
   */
  public static <E extends Enum<E>> E parse(Class<E> type, String word) {
    List<String> words = new ArrayList<>();
    for (E constant : type.getEnumConstants()) {
      if (of(constant).equalsIgnoreCase(word)) {
        return constant;
      }
      words.add(of(constant));
    }
    throw new InvalidInputException("'" + word + "' is not one of " + String.join(", ", words));
  }
}
