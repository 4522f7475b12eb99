/**
 * Apache Spark: the task runner {@code spark}, which is found as any plugin is, and {@link
 * org.nsvt.spark.Panel} for tables too large for one machine. Both use the running Spark context if
 * there is one, and otherwise start their own for the length of a job.
 */
@NullMarked
package org.nsvt.spark;

import org.jspecify.annotations.NullMarked;
