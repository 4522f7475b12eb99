package org.nsvt.cli.internal.options;

import java.nio.charset.Charset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.DecimalMark;
import org.nsvt.io.ReadOptions;
import picocli.CommandLine.Option;

/** The options that settle how any table is spelled, whatever its columns mean. */
public final class FormatOptions {
  @Option(
      names = "--decimal",
      order = 110,
      paramLabel = "MARK",
      description = "auto, point or comma.")
  private @Nullable DecimalMark decimal;

  @Option(
      names = "--sheet",
      order = 111,
      paramLabel = "NAME",
      description = "A workbook's sheet, by name or by number from 1.")
  private @Nullable String sheet;

  @Option(
      names = "--encoding",
      order = 112,
      paramLabel = "NAME",
      description = "The encoding of a text file, such as windows-1251.")
  private @Nullable String encoding;

  /** Returns the choices that the user made. */
  public ReadOptions options() {
    return over(ReadOptions.defaults());
  }

  /** Returns only these three choices, each from {@code saved} unless the user gave it. */
  public ReadOptions over(ReadOptions saved) {
    ReadOptions options =
        ReadOptions.defaults().withDecimalMark(decimal == null ? saved.decimalMark() : decimal);
    options = Optional.ofNullable(sheet).or(saved::sheet).map(options::withSheet).orElse(options);
    return Optional.ofNullable(encoding)
        .map(FormatOptions::charset)
        .or(saved::encoding)
        .map(options::withEncoding)
        .orElse(options);
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(
          "--encoding " + name + " is unknown; try UTF-8, UTF-16LE or windows-1252", e);
    }
  }
}
