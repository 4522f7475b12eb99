package org.nsvt.spark;

import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.util.LongAccumulator;
import org.nsvt.ProgressListener;
import org.nsvt.core.internal.Futures;

/** Counts the partitions of a panel as their fits finish. */
final class PanelProgress {
  private static final String TASK = "Panel";
  private static final long PAUSE_NANOS = 100_000_000;

  private final LongAccumulator finished;
  private final int total;

  /** The fits, which are counted when they are computed. */
  final Dataset<Row> fits;

  PanelProgress(Dataset<Row> uncounted, int partitions) {
    LongAccumulator counter = uncounted.sparkSession().sparkContext().longAccumulator();
    // Spark adds a task's count only when the task has ended.
    MapPartitionsFunction<Row, Row> count =
        rows -> {
          counter.add(1);
          return rows;
        };
    this.fits = uncounted.mapPartitions(count, Encoders.row(uncounted.schema()));
    this.finished = counter;
    this.total = partitions;
  }

  /**
   * Runs an action on the fits in the background, since a listener is told on the caller's thread.
   */
  <T> T during(Callable<T> action, ProgressListener listener) {
    FutureTask<T> task = new FutureTask<>(action);
    Thread thread = new Thread(task, "nsvt-panel");
    thread.setDaemon(true);
    listener.update(TASK, 0, total);
    thread.start();
    try {
      for (int shown = 0; !task.isDone() && !Thread.currentThread().isInterrupted(); ) {
        LockSupport.parkNanos(PAUSE_NANOS);
        int done = (int) Math.min(total - 1, finished.value());
        if (done > shown) {
          shown = done;
          listener.update(TASK, done, total);
        }
      }
      T result = Futures.await(task);
      listener.update(TASK, total, total);
      return result;
    } finally {
      task.cancel(true);
    }
  }
}
