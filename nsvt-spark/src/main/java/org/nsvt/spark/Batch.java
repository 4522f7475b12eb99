package org.nsvt.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.Job;

/**
 * One Spark task: every {@code stride}-th task of a job, from the one it is given and before {@code
 * end}. Neighbouring tasks cost about the same, so striding evens out the batches of a wave.
 */
record Batch<R extends Serializable>(Broadcast<Shipment<Job<R>>> shipment, int end, int stride)
    implements Function<Integer, byte[]> {
  /**
   * What came of a batch.
   *
   * @param failure what the task after the last result threw. It travels as a value because Spark
   *     would retry it in vain, and then wrap it.
   */
  record Outcome<R>(List<R> results, @Nullable RuntimeException failure, long nanos)
      implements Serializable {}

  @Override
  public byte[] call(Integer first) {
    List<R> results = new ArrayList<>();
    RuntimeException failure = null;
    long start = System.nanoTime();
    try {
      IntFunction<R> tasks = shipment.value().work().prepare(shipment.value().components());
      start = System.nanoTime();
      for (long index = first; index < end && !TaskContext.get().isInterrupted(); index += stride) {
        results.add(tasks.apply((int) index));
      }
    } catch (RuntimeException e) {
      failure = e;
    }
    // A batch that was cut short must not pass for a whole one.
    TaskContext.get().killTaskIfInterrupted();
    return Wire.pack(new Outcome<>(results, failure, System.nanoTime() - start));
  }
}
