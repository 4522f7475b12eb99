package org.nsvt.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.unix_micros;

import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructType;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.internal.text.Names;

/** Reads a panel's input as text cells, so that a bad one spoils only its own windows. */
final class LongTable {
  /** Holds a line of CSV whose fields do not match the header. */
  private static final String MALFORMED = "_nsvt_malformed";

  /** Marks that column where the file has decimal commas, or no header. */
  private static final String DECIMAL_COMMA = "decimalComma";

  private static final String NO_HEADER = "noHeader";
  private static final String PARQUET_MAGIC = "PAR1";
  private static final String TIME_ZONE = "spark.sql.session.timeZone";

  private LongTable() {}

  /** Reads in a session of its own, which leaves the caller's settings alone. */
  static Dataset<Row> read(SparkSession shared, String input) throws IOException {
    SparkSession spark = shared.newSession();
    spark.conf().set(TIME_ZONE, shared.conf().get(TIME_ZONE));
    // Otherwise the folder id=005930 gives the number 5930.
    spark.conf().set("spark.sql.sources.partitionColumnTypeInference.enabled", false);
    spark.conf().set("spark.sql.legacy.parquet.nanosAsLong", true);
    Path path = TablePaths.of(input);
    Configuration hadoop = new Configuration(spark.sparkContext().hadoopConfiguration());
    FileSystem system = TablePaths.unchecked(path, hadoop);
    FileStatus[] roots =
        system.exists(path) ? new FileStatus[] {system.getFileStatus(path)} : matches(system, path);
    List<Path> files = new ArrayList<>();
    for (FileStatus root : roots) {
      collect(
          system,
          root.isDirectory() ? system.listStatus(root.getPath()) : new FileStatus[] {root},
          files);
    }
    if (files.isEmpty()) {
      throw new InvalidInputException(
          "there is no data at "
              + input
              + "; name a file or folder of Parquet or CSV. Spark skips names that start with _ or a dot");
    }
    // Any pattern has been expanded, so prices[1].csv is a name.
    Map<String, String> options = new HashMap<>(Map.of("__globPaths__", "false"));
    if (system instanceof RawLocalFileSystem
        && files.stream().anyMatch(file -> file.getName().contains(":"))) {
      options.put("fs.file.impl", RawLocalFileSystem.class.getName());
      options.put("fs.file.impl.disable.cache", "true");
    }
    options.forEach(hadoop::set);
    DataFrameReader reader = spark.read().options(options);
    String[] paths = Stream.of(roots).map(root -> root.getPath().toString()).toArray(String[]::new);
    try (InputStream in = system.open(files.get(0))) {
      if (new String(in.readNBytes(4), StandardCharsets.ISO_8859_1).equals(PARQUET_MAGIC)) {
        return withNanos(reader.parquet(paths), files.get(0), hadoop);
      }
    }
    return csv(reader, commonHead(files, system, hadoop), paths);
  }

  private static Dataset<Row> csv(DataFrameReader reader, CsvHead head, String[] paths) {
    StructType schema = new StructType();
    for (String name : head.names()) {
      schema = schema.add(name, DataTypes.StringType);
    }
    MetadataBuilder marks =
        new MetadataBuilder()
            .putBoolean(DECIMAL_COMMA, head.decimalComma())
            .putBoolean(NO_HEADER, !head.header());
    return reader
        .schema(schema.add(MALFORMED, DataTypes.StringType, true, marks.build()))
        .option("header", head.header())
        .option("sep", String.valueOf(head.separator()))
        .option("escape", "\"")
        // Otherwise lines with extra fields pass unnoticed.
        .option("columnPruning", false)
        .option("columnNameOfCorruptRecord", MALFORMED)
        .csv(paths);
  }

  /** Spark's own check of headers cannot pass the unnamed first column of R and pandas. */
  private static CsvHead commonHead(List<Path> files, FileSystem system, Configuration hadoop)
      throws IOException {
    CsvHead first = null;
    for (Path file : files) {
      CsvHead head = CsvHead.of(file, system, hadoop);
      if (first == null || first.names().isEmpty()) {
        first = head;
      } else if (!head.names().isEmpty()
          && !String.join("\n", head.names()).equalsIgnoreCase(String.join("\n", first.names()))) {
        throw new InvalidInputException(
            "cannot read the files as one table: "
                + file
                + " has the columns "
                + String.join(", ", head.names())
                + ", but another has "
                + String.join(", ", first.names()));
      }
    }
    return Objects.requireNonNull(first);
  }

  /** Spark gives nanosecond times as bare numbers, so the file's footer must say which they are. */
  private static Dataset<Row> withNanos(Dataset<Row> table, Path file, Configuration hadoop)
      throws IOException {
    Dataset<Row> marked = table;
    try (ParquetFileReader footer =
        ParquetFileReader.open(HadoopInputFile.fromPath(file, hadoop))) {
      for (Type field : footer.getFileMetaData().getSchema().getFields()) {
        if (field.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation time
            && time.getUnit() == TimeUnit.NANOS) {
          String mark = time.isAdjustedToUTC() ? Moment.INSTANT : Moment.LOCAL;
          marked = marked.withColumn(field.getName(), concat(lit(mark), quoted(field.getName())));
        }
      }
    }
    return marked;
  }

  /** Says whether a table that was read here has decimal commas. */
  static boolean hasDecimalCommas(Dataset<Row> table) {
    return isMarked(table, DECIMAL_COMMA);
  }

  /** Returns the zone on whose clock Spark would show the table's timestamps. */
  static ZoneId sessionZone(Dataset<Row> table) {
    return ZoneId.of(table.sparkSession().conf().get(TIME_ZONE), ZoneId.SHORT_IDS);
  }

  private static boolean isMarked(Dataset<Row> table, String mark) {
    return Stream.of(table.schema().fields())
        .anyMatch(field -> field.metadata().contains(mark) && field.metadata().getBoolean(mark));
  }

  /** Returns the named columns as text, and then the line if it is malformed. */
  static Dataset<Row> select(Dataset<Row> table, List<String> wanted) {
    List<String> names = new ArrayList<>(List.of(table.columns()));
    boolean checked = names.remove(MALFORMED);
    // Spark writes no header by default. Nothing need be named if all the columns are wanted.
    boolean inOrder =
        isMarked(table, NO_HEADER)
            && names.size() == 3
            && wanted.equals(List.of("id", "time", "y"));
    List<Column> columns = new ArrayList<>();
    for (String name : inOrder ? names : wanted) {
      String found = find(names, name);
      boolean instant =
          columns.size() == 1
              && table.schema().apply(found).dataType().equals(DataTypes.TimestampType);
      columns.add(
          instant
              ? concat(lit(Moment.INSTANT), unix_micros(quoted(found)), lit("000"))
              : quoted(found));
    }
    columns.add(checked ? col(MALFORMED) : lit(null));
    return table.select(
        IntStream.range(0, columns.size())
            .mapToObj(j -> columns.get(j).cast(DataTypes.StringType).as("c" + j))
            .toArray(Column[]::new));
  }

  /** Returns what to throw for a failure, which is the user's to mend if Spark could not read. */
  static RuntimeException explain(Exception failure, String input) {
    List<Throwable> chain = ExceptionUtils.getThrowableList(failure);
    for (Throwable cause : chain) {
      if (cause instanceof InvalidInputException refusal) {
        return refusal;
      } else if (cause instanceof UnsupportedFileSystemException
          || cause instanceof URISyntaxException) {
        return new InvalidInputException(
            "Spark cannot use the path of " + input + " or of the output: " + cause.getMessage(),
            failure);
      } else if (cause instanceof SparkThrowable spark
          && String.valueOf(spark.getCondition())
              .matches(
                  "(FAILED_READ_FILE|CANNOT_READ|UNABLE_TO_INFER|CONFLICTING_|PARQUET_TYPE_|CANNOT_MERGE).*")) {
        String reason = String.valueOf(chain.get(chain.size() - 1).getMessage());
        return new InvalidInputException(
            "cannot read "
                + input
                + " as one table of Parquet or CSV: "
                + reason.replaceAll("\\s+", " "),
            failure);
      }
    }
    return failure instanceof RuntimeException unchecked
        ? unchecked
        : new IllegalStateException(failure);
  }

  private static Column quoted(String name) {
    return col("`" + name.replace("`", "``") + "`");
  }

  private static String find(List<String> names, String wanted) {
    List<String> matches =
        names.stream().filter(name -> name.strip().equalsIgnoreCase(wanted)).toList();
    int position = Names.position(wanted, names.size());
    if (matches.isEmpty() && position >= 0) {
      return names.get(position);
    }
    if (matches.size() != 1) {
      throw new InvalidInputException(
          "the table has "
              + (matches.isEmpty() ? "no" : "more than one")
              + " column '"
              + wanted
              + "'; its columns are "
              + String.join(", ", names));
    }
    return matches.get(0);
  }

  private static FileStatus[] matches(FileSystem system, Path pattern) throws IOException {
    boolean glob = pattern.toString().matches("(?s).*[*?\\[{].*");
    FileStatus[] matches = glob ? system.globStatus(pattern) : null;
    return Objects.requireNonNullElse(matches, new FileStatus[0]);
  }

  /** Lists the files that Spark will read. */
  private static void collect(FileSystem system, FileStatus[] entries, List<Path> files)
      throws IOException {
    for (FileStatus entry : entries) {
      String name = entry.getPath().getName();
      boolean hidden = name.startsWith(".") || (name.startsWith("_") && !name.contains("="));
      if (!hidden && entry.isDirectory()) {
        collect(system, system.listStatus(entry.getPath()), files);
      } else if (!hidden && entry.getLen() > 0) {
        files.add(entry.getPath());
      }
    }
  }
}
