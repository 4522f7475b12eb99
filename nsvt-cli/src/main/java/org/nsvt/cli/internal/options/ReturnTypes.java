package org.nsvt.cli.internal.options;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.Input;
import org.nsvt.io.ReadSummary;
import org.nsvt.io.internal.Words;
import org.nsvt.studies.portfolio.ReturnType;

/** Interprets {@code --return-type}, which describes the file, for the values that were read. */
public final class ReturnTypes {
  private ReturnTypes() {}

  /** Returns the type of the responses as they were read, if the option or the file states it. */
  public static Optional<ReturnType> resolve(@Nullable String option, ReadSummary summary) {
    List<ReadSummary.Column> responses =
        summary.columns().stream().filter(column -> !column.regressor()).toList();
    if (option == null) {
      return responses.stream().allMatch(it -> it.input() == Input.PRICES || it.percentSigns())
          ? Optional.of(ReturnType.LOG)
          : Optional.empty();
    }
    ReturnType type = Words.parse(ReturnType.class, option);
    for (ReadSummary.Column column : responses) {
      if (type != ReturnType.LOG && column.input() == Input.PRICES) {
        throw new InvalidInputException(
            "--return-type "
                + type
                + " is for series given as returns, but "
                + column.name()
                + " is prices; leave it out");
      }
    }
    ReturnType asFraction =
        switch (type) {
          case LOG, LOG_PERCENT -> ReturnType.LOG;
          case SIMPLE, SIMPLE_PERCENT -> ReturnType.SIMPLE;
        };
    List<String> signed =
        responses.stream()
            .filter(ReadSummary.Column::percentSigns)
            .map(ReadSummary.Column::name)
            .toList();
    if (type != asFraction && !signed.isEmpty() && signed.size() < responses.size()) {
      throw new InvalidInputException(
          "only "
              + String.join(", ", signed)
              + " of the series have percent signs, so --return-type "
              + type
              + " cannot describe them all; write every series the same way");
    }
    // The reader has divided values with percent signs by 100.
    return Optional.of(signed.isEmpty() ? type : asFraction);
  }
}
