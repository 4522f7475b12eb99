package org.nsvt.spark;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.nsvt.api.Components;
import org.nsvt.api.Job;
import org.nsvt.core.internal.Futures;

/**
 * Runs a job as a sequence of short Spark jobs, so that results arrive in order while it runs.
 * Several are queued at once, so that no core waits for the slowest batch of a wave.
 */
final class Waves<R extends Serializable> {
  private static final int QUEUED = 3;
  private static final int BATCHES_PER_CORE = 2;

  /** Spark spends a few milliseconds on a task, which is about 1% of this. */
  private static final double BATCH_NANOS = 500e6;

  /** Bounds the results that wait in memory when tasks take next to no time. */
  private static final int MAX_BATCH = 4_096;

  private record Wave(int from, int to, Future<List<byte[]>> batches) {}

  private final JavaSparkContext spark;
  private final int size;
  private final Broadcast<Shipment<Job<R>>> shipment;
  private final Deque<Wave> queue = new ArrayDeque<>();
  private int submitted;
  private int batchSize = 1;

  Waves(JavaSparkContext spark, Job<R> job, Components components) {
    this.spark = spark;
    this.size = job.size();
    this.shipment = spark.broadcast(new Shipment<>(job, components));
  }

  void run(ObjIntConsumer<R> results) {
    try {
      while (submitted < size || !queue.isEmpty()) {
        while (submitted < size && queue.size() < QUEUED) {
          queue.add(submit());
        }
        deliver(queue.element(), results);
        queue.remove();
      }
    } finally {
      queue.forEach(wave -> wave.batches().cancel(true));
      if (!spark.sc().isStopped()) {
        shipment.destroy();
      }
    }
  }

  private Wave submit() {
    int from = submitted;
    int left = size - from;
    // Asked each time, since executors come and go.
    int batches = Math.min(left, BATCHES_PER_CORE * spark.defaultParallelism());
    submitted += (int) Math.min(left, (long) batches * batchSize);
    List<Integer> firsts = IntStream.range(from, from + batches).boxed().toList();
    return new Wave(
        from,
        submitted,
        spark
            .parallelize(firsts, batches)
            .map(new Batch<>(shipment, submitted, batches))
            .collectAsync());
  }

  private void deliver(Wave wave, ObjIntConsumer<R> results) {
    List<Batch.Outcome<R>> outcomes =
        Futures.await(wave.batches()).stream().map(Wire::<Batch.Outcome<R>>unpack).toList();
    int count = wave.to() - wave.from();
    for (int offset = 0; offset < count; offset++) {
      Batch.Outcome<R> outcome = outcomes.get(offset % outcomes.size());
      int position = offset / outcomes.size();
      if (position == outcome.results().size()) {
        throw Objects.requireNonNull(outcome.failure());
      }
      results.accept(outcome.results().get(position), wave.from() + offset);
    }
    double nanosPerTask = (double) outcomes.stream().mapToLong(Batch.Outcome::nanos).sum() / count;
    batchSize = (int) Math.max(1, Math.min(MAX_BATCH, BATCH_NANOS / nanosPerTask));
  }
}
