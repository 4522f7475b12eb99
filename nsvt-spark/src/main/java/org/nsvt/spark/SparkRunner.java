package org.nsvt.spark;

import java.io.Serializable;
import java.util.function.ObjIntConsumer;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Job;
import org.nsvt.api.TaskRunner;

/** Runs tasks on Spark. It names no class of Spark's, so that loading plugins loads none. */
final class SparkRunner implements TaskRunner {
  @Override
  public String description() {
    return "Apache Spark: embedded, or a cluster";
  }

  @Override
  public <R extends Serializable> void run(
      Job<R> job, Resources resources, ObjIntConsumer<R> results) {
    requireSpark();
    if (job.size() > 0) {
      try (Connection spark = Connection.open(resources.cluster(), resources.threads())) {
        new Waves<>(spark.context(), job, resources.components()).run(results);
      }
    }
  }

  private static void requireSpark() {
    if (SparkRunner.class.getResource("/org/apache/spark/SparkContext.class") == null) {
      throw new InvalidInputException(
          "Spark is not on the class path; start this with spark-submit or ./nsvt, or add the"
              + " dependency org.apache.spark:spark-sql_2.13");
    }
  }
}
