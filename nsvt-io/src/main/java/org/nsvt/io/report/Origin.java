package org.nsvt.io.report;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;

/** What a result does not know about itself. Text that was not given is empty. */
record Origin(
    String name, String source, String command, @Nullable Timeline times, List<String> warnings) {
  static final Origin UNKNOWN = new Origin("", "", "", null, List.of());

  Origin withTimes(Timeline given) {
    return new Origin(name, source, command, given, warnings);
  }

  /** Returns the times of a series, or else the numbers of its observations. */
  Timeline timeline(int observations) {
    if (times == null) {
      return Timeline.numbered(observations, "Observation");
    } else if (times.size() != observations) {
      throw new InvalidInputException(
          "the report was given "
              + times.size()
              + " times for "
              + observations
              + " observations; give one for each observation of the whole series");
    }
    return times;
  }
}
