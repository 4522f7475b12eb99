package org.nsvt.spark;

import java.net.URI;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.DefaultConfiguration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.InvalidInputException;
import scala.Option;

/**
 * A hold on the one Spark context of this process. A context that was started here stops when its
 * last hold is closed; one that the application started is left alone.
 */
final class Connection implements AutoCloseable {
  /** Spark itself waits a whole minute for a standalone master that accepts but never answers. */
  private static final int REGISTRATION_SECONDS = 35;

  private static @Nullable SparkContext owned;
  private static int holds;

  private final SparkContext context;

  private Connection(SparkContext context) {
    this.context = context;
  }

  /**
   * Joins the running context, or starts one on {@code url}, on the master that spark-submit gave,
   * or else on local threads.
   */
  static synchronized Connection open(Optional<String> url, int threads) {
    quietenLog();
    Option<SparkContext> active = SparkContext$.MODULE$.getActive();
    SparkContext context;
    if (active.isDefined() && !active.get().isStopped()) {
      context = active.get();
      if (!url.orElse(context.master()).equals(context.master())) {
        throw new InvalidInputException(
            "this process already runs Spark on "
                + context.master()
                + ", so it cannot use "
                + url.orElseThrow()
                + "; name no master, or stop that context");
      }
    } else {
      context =
          start(
              new Master(url.orElse(System.getProperty("spark.master", "local[" + threads + "]"))));
      owned = context;
      holds = 0;
    }
    holds += context.equals(owned) ? 1 : 0;
    return new Connection(context);
  }

  JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(context);
  }

  @Override
  public void close() {
    release(context);
  }

  private static synchronized void release(SparkContext context) {
    if (context.equals(owned) && --holds == 0) {
      owned = null;
      context.stop();
    }
  }

  private static SparkContext start(Master master) {
    SparkConf settings = master.settings();
    CompletableFuture<SparkContext> started =
        CompletableFuture.supplyAsync(() -> new SparkContext(settings), Connection::inBackground);
    try {
      return started.get(
          master.isStandalone() ? REGISTRATION_SECONDS : Long.MAX_VALUE, TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw new InvalidInputException(
          "Spark did not start on "
              + master.url()
              + ": "
              + cause.toString().lines().findFirst().orElseThrow(),
          cause);
    } catch (TimeoutException e) {
      stopWhenStarted(started);
      throw master.unreachable("it did not answer in " + REGISTRATION_SECONDS + " seconds");
    } catch (InterruptedException e) {
      stopWhenStarted(started);
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted while starting Spark");
    }
  }

  // A start that fails has nothing to stop, and nobody is left to tell.
  @SuppressWarnings("FutureReturnValueIgnored")
  private static void stopWhenStarted(CompletableFuture<SparkContext> started) {
    started.thenAccept(SparkContext::stop);
  }

  private static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "nsvt-spark-start");
    thread.setDaemon(true);
    thread.start();
  }

  /** With no configuration, Log4j writes to standard output and Spark reports every task. */
  private static void quietenLog() {
    if (LogManager.getContext(false) instanceof LoggerContext log
        && log.getConfiguration() instanceof DefaultConfiguration) {
      log.setConfigLocation(
          URI.create(String.valueOf(Connection.class.getResource("log4j2.properties"))));
    }
  }
}
