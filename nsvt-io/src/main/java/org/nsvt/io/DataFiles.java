package org.nsvt.io;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.internal.bytes.Limits;
import org.nsvt.io.internal.bytes.Source;
import org.nsvt.io.internal.columns.TableReader;
import org.nsvt.io.internal.returns.DatasetReader;

/**
 * Reads delimited text, gzip, zip, xlsx and xls files of prices or returns.
 *
 * <pre>{@code
 * Series returns = DataFiles.read(Path.of("prices.csv")).series();
 * }</pre>
 *
 * <p>Every method throws {@link InvalidInputException}, with the file, line, column and value as
 * they apply, if the data cannot be read or would have to be guessed.
 */
public final class DataFiles {
  private DataFiles() {}

  /** Reads the obvious column of a file. */
  public static Dataset read(Path file) {
    return read(file, ReadOptions.defaults());
  }

  /** Reads a file. */
  public static Dataset read(Path file, ReadOptions options) {
    return read(Source.of(file), options);
  }

  /** Reads a stream, which stays open. Messages call it {@code name}. */
  public static Dataset read(InputStream stream, String name, ReadOptions options) {
    return read(Source.of(stream, name), options);
  }

  /**
   * Reads named columns of numbers in file order, skipping no row of data. A missing cell is NaN,
   * and infinities come through. A file with no header must hold just the required columns.
   *
   * @param required the columns that must be there; the table spells them as given here
   * @param optional further columns, read if they are there
   * @param options only the decimal mark, sheet and encoding apply
   */
  public static Table readTable(
      Path file, List<String> required, List<String> optional, ReadOptions options) {
    return readTable(Source.of(file), required, optional, options);
  }

  /** Reads named columns from a stream, which stays open. Messages call it {@code name}. */
  public static Table readTable(
      InputStream stream,
      String name,
      List<String> required,
      List<String> optional,
      ReadOptions options) {
    return readTable(Source.of(stream, name), required, optional, options);
  }

  private static Dataset read(Source source, ReadOptions options) {
    try (source) {
      return new Dataset(DatasetReader.read(source, options));
    } catch (OutOfMemoryError e) {
      throw Limits.outOfMemory(source.remarks());
    }
  }

  private static Table readTable(
      Source source, List<String> required, List<String> optional, ReadOptions options) {
    try (source) {
      return new Table(TableReader.read(source, required, optional, options));
    } catch (OutOfMemoryError e) {
      throw Limits.outOfMemory(source.remarks());
    }
  }
}
