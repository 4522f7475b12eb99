package org.nsvt;

/** Is told how far a job has come, on the thread that started the job. */
@FunctionalInterface
public interface ProgressListener {
  /** Receives the number of finished tasks, from 0 up to {@code total}. */
  void update(String task, int done, int total);
}
