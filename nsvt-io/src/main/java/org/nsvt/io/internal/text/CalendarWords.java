package org.nsvt.io.internal.text;

import java.util.HashMap;
import java.util.Map;

/** The names of months and weekdays in the major languages, in full or cut short. */
public final class CalendarWords {
  /** Returned for a weekday or a filler such as the "de" of "4 de enero". */
  static final int IGNORED = 0;

  static final int UNKNOWN = -1;

  /**
   * English, German, French, Spanish, Italian, Portuguese, Dutch, Nordic, Polish, Turkish, Russian.
   */
  private static final String[] MONTHS = {
    "january januar janner janvier enero gennaio janeiro januari stycznia styczen ocak января январь",
    "february februar fevrier febrero febbraio fevereiro februari lutego luty subat февраля февраль",
    "march marz maerz mrz mars marzo marco maart mrt marts marca marzec mart марта",
    "april avril abril aprile kwietnia kwiecien nisan апреля апрель",
    "may mai mayo maggio maio mei maj maja mayis мая маи",
    "june juni juin junio giugno junho czerwca czerwiec haziran июня июнь",
    "july juli juillet julio luglio julho lipca lipiec temmuz июля июль",
    "august aout agosto augustus augusti sierpnia sierpien agustos августа",
    "september septembre septiembre settembre setembro wrzesnia wrzesien eylul сентября сентябрь",
    "october oktober octobre octubre ottobre outubro pazdziernika ekim октября октябрь",
    "november novembre noviembre novembro listopada kasim ноября ноябрь",
    "december dezember decembre diciembre dicembre dezembro desember grudnia grudzien aralik"
        + " декабря декабрь"
  };

  private static final String OTHERS =
      "monday tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch donnerstag"
          + " freitag samstag sonntag lundi mardi mercredi jeudi vendredi samedi dimanche lunes"
          + " martes miercoles jueves viernes sabado domingo lunedi martedi mercoledi giovedi"
          + " venerdi sabato domenica maandag dinsdag woensdag donderdag vrijdag zaterdag zondag"
          + " segunda terca quarta quinta sexta feira st nd rd th er de del of at um uhr";

  private static final Map<String, Integer> MEANINGS = meanings();

  private CalendarWords() {}

  /** Returns the month from 1 to 12, {@link #IGNORED} or {@link #UNKNOWN}. */
  public static int meaning(String word) {
    return word.equals("г") ? IGNORED : MEANINGS.getOrDefault(Names.fold(word), UNKNOWN);
  }

  private static Map<String, Integer> meanings() {
    Map<String, Integer> meanings = new HashMap<>();
    for (int month = 1; month <= 12; month++) {
      for (String name : Names.words(MONTHS[month - 1])) {
        for (int length = 3; length <= name.length(); length++) {
          String start = name.substring(0, length);
          meanings.put(start, meanings.getOrDefault(start, month) == month ? month : UNKNOWN);
        }
      }
    }
    for (String name : Names.words(OTHERS)) {
      for (int length = 2; length <= name.length(); length++) {
        meanings.putIfAbsent(name.substring(0, length), IGNORED);
      }
    }
    return meanings;
  }
}
