package org.nsvt.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count_distinct;
import static org.apache.spark.sql.functions.explode;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.split;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.nsvt.ProgressListener;
import org.nsvt.api.InvalidInputException;
import org.nsvt.io.internal.Words;
import org.nsvt.studies.rolling.WindowFit;

/** A panel's output: one file, written beside its place and then renamed, over nothing. */
final class ResultFile {
  private static final int DOUBTS_SHOWN = 3;

  private final FileSystem files;
  private final Path target;
  private final boolean csv;

  ResultFile(Configuration hadoop, String name) throws IOException {
    String lower = name.toLowerCase(Locale.ROOT);
    csv = lower.endsWith(".csv");
    if (!csv && !lower.endsWith(".parquet")) {
      throw new InvalidInputException("the output must end in .csv or .parquet but was " + name);
    }
    files = TablePaths.unchecked(TablePaths.of(name), hadoop);
    target = files.makeQualified(TablePaths.of(name));
    if (files.exists(target)) {
      throw new InvalidInputException(
          "will not overwrite " + name + "; choose another name, or remove it");
    }
  }

  Panel.Summary write(PanelProgress progress, ProgressListener listener, Consumer<String> warnings)
      throws IOException {
    Dataset<Row> results = progress.fits;
    Path staging = new Path(target.getParent(), "nsvt-" + UUID.randomUUID() + ".tmp");
    // Tried before any fit, but not kept, so that a run that is killed leaves nothing behind.
    if (!files.exists(target.getParent())
        || !files.mkdirs(staging)
        || !files.delete(staging, true)) {
      throw new InvalidInputException(
          "cannot write in "
              + target.getParent()
              + "; it must be a folder that exists and is writable");
    }
    boolean keep = false;
    try {
      results.persist();
      Panel.Summary summary = progress.during(() -> count(results), listener);
      commonDoubts(results).forEach(warnings);
      // The shuffle leaves the fits parallel, which coalescing would not.
      DataFrameWriter<Row> writer =
          results
              .drop(ResultRows.DOUBTS)
              .repartition(1)
              .sortWithinPartitions("id", "window")
              .write();
      if (csv) {
        writer.option("header", true).option("escape", "\"").csv(staging.toString());
      } else {
        writer.parquet(staging.toString());
      }
      FileStatus[] parts = files.listStatus(staging, path -> path.getName().startsWith("part-"));
      if (parts.length != 1) {
        throw new InvalidInputException(
            "the executors wrote "
                + target
                + " where the driver cannot see it; use a shared file system");
      }
      keep = files.exists(target) || !files.rename(parts[0].getPath(), target);
      if (keep) {
        throw new InvalidInputException(
            "cannot create "
                + target
                + ", which may have appeared meanwhile; the results are in "
                + parts[0].getPath());
      }
      return summary;
    } finally {
      if (!keep) {
        files.delete(staging, true);
      }
      results.unpersist();
    }
  }

  private static Panel.Summary count(Dataset<Row> results) {
    Map<String, Long> counts =
        results.select("status").javaRDD().map(row -> row.getString(0)).countByValue();
    if (counts.isEmpty()) {
      throw new InvalidInputException("the table has no rows");
    }
    return new Panel.Summary(
        counts.getOrDefault(Words.of(WindowFit.Status.CONVERGED), 0L),
        counts.getOrDefault(Words.of(WindowFit.Status.NOT_CONVERGED), 0L),
        counts.getOrDefault(Words.of(WindowFit.Status.FAILED), 0L));
  }

  /** Returns the few doubts that most series share, each with one of its series. */
  private static List<String> commonDoubts(Dataset<Row> results) {
    List<Row> common =
        results
            .select(col("id"), explode(split(col(ResultRows.DOUBTS), "\n")).as("doubt"))
            .groupBy("doubt")
            .agg(count_distinct(col("id")).as("series"), min("id").as("first"))
            .orderBy(col("series").desc(), col("first"), col("doubt"))
            .limit(DOUBTS_SHOWN + 1)
            .collectAsList();
    List<String> doubts = new ArrayList<>();
    for (Row row : common.subList(0, Math.min(DOUBTS_SHOWN, common.size()))) {
      long others = row.getLong(1) - 1;
      doubts.add(
          row.getString(2)
              + (others == 0 ? "" : " and " + others + " more")
              + ": "
              + row.getString(0));
    }
    if (common.size() > DOUBTS_SHOWN) {
      doubts.add("There are more doubts about the data in the column warnings.");
    }
    return doubts;
  }
}
