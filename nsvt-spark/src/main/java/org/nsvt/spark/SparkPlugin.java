package org.nsvt.spark;

import java.util.ServiceLoader;
import org.nsvt.api.TaskRunner;
import org.nsvt.core.NsvtPlugin;

/** Binds the task runner {@code spark}. Nothing starts until it is given a job. */
public final class SparkPlugin extends NsvtPlugin {
  /** For {@link ServiceLoader}. */
  public SparkPlugin() {}

  @Override
  protected void configure() {
    bindComponent(TaskRunner.class, "spark").toInstance(new SparkRunner());
  }
}
