package org.nsvt.api;

import java.io.Serializable;
import java.util.function.IntFunction;

/**
 * Numbered tasks that do not depend on each other. A job holds names, numbers and data but no
 * components, so that it can be sent to another process. A result depends on its index alone.
 *
 * @param <R> the result of one task
 */
public interface Job<R extends Serializable> extends Serializable {
  /** Returns the number of tasks. */
  int size();

  /** Returns a function from a task's index to its result. Each worker thread asks for its own. */
  IntFunction<R> prepare(Components components);
}
