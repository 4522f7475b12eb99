package org.nsvt.api;

import java.io.Serializable;
import java.util.Optional;
import java.util.function.ObjIntConsumer;

/** A place to run the tasks of a bootstrap, study or rolling fit. */
public interface TaskRunner extends Component {
  /**
   * Runs every task, and hands each result to {@code results} once, with its index, in index order,
   * on the calling thread, as the job proceeds. An exception from a task ends the job.
   */
  <R extends Serializable> void run(Job<R> job, Resources resources, ObjIntConsumer<R> results);

  /** What a job may use. */
  interface Resources {
    /** Returns the components of this process. */
    Components components();

    /** Returns the number of local threads. */
    int threads();

    /** Returns the address of a cluster, if the user gave one. */
    Optional<String> cluster();
  }
}
