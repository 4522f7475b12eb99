package org.nsvt.core.internal;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.nsvt.api.Job;
import org.nsvt.api.TaskRunner;

/** Runs tasks on a pool of local threads. */
final class ThreadRunner implements TaskRunner {
  /** Tasks queued per thread: enough to ride out a slow one, while few results wait in memory. */
  private static final int LOOKAHEAD = 256;

  @Override
  public String description() {
    return "threads in this process";
  }

  @Override
  public <R extends Serializable> void run(
      Job<R> job, Resources resources, ObjIntConsumer<R> results) {
    int size = job.size();
    int threads = Math.min(resources.threads(), size);
    if (threads <= 1) {
      IntFunction<R> tasks = job.prepare(resources.components());
      for (int index = 0; index < size; index++) {
        results.accept(tasks.apply(index), index);
      }
      return;
    }
    Map<Thread, IntFunction<R>> prepared = new ConcurrentHashMap<>();
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      Deque<Future<R>> pending = new ArrayDeque<>();
      int submitted = 0;
      for (int index = 0; index < size; index++) {
        while (submitted < size && pending.size() < LOOKAHEAD * threads) {
          int task = submitted++;
          pending.add(
              pool.submit(() ->
                  prepared
                      .computeIfAbsent(
                          Thread.currentThread(), thread -> job.prepare(resources.components()))
                      .apply(task)));
        }
        results.accept(Futures.await(pending.remove()), index);
      }
    } finally {
      pool.shutdownNow();
    }
  }
}
