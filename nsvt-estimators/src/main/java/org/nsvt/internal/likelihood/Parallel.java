package org.nsvt.internal.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Consumer;
import org.nsvt.core.internal.Futures;

/** Short bursts of work on the common pool. */
final class Parallel {
  private Parallel() {}

  /**
   * Runs the first item on this thread and the rest beside it, and waits for all, even on failure.
   */
  static <T> void forEach(List<T> items, Consumer<T> work) {
    List<ForkJoinTask<?>> others = new ArrayList<>();
    for (T item : items.subList(1, items.size())) {
      others.add(ForkJoinPool.commonPool().submit(() -> work.accept(item)));
    }
    try {
      work.accept(items.get(0));
    } finally {
      others.forEach(ForkJoinTask::quietlyJoin);
    }
    others.forEach(Futures::await);
  }
}
