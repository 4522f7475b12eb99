package org.nsvt.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.nsvt.Fitter;
import org.nsvt.Nsvt;
import org.nsvt.ProgressListener;
import org.nsvt.cli.SparkMain;
import org.nsvt.it.PluginJar;

@Timeout(value = 5, unit = TimeUnit.MINUTES)
class ClusterIT {
  private static final Map<String, String> EXECUTORS =
      Map.of(
          "spark.executor.cores",
          "1",
          "spark.executor.memory",
          "600m",
          "spark.executor.extraJavaOptions",
          "-XX:+UseSerialGC -Djava.io.tmpdir=.");
  private static Cluster cluster;
  private static Path plugin;

  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path home, @TempDir Path plugins) throws Exception {
    cluster = new Cluster(home);
    plugin = PluginJar.example(plugins);
  }

  @AfterAll
  static void stop() {
    if (cluster != null) {
      cluster.close();
    }
  }

  @Test
  void killingAnExecutorLosesAndRepeatsNothing() throws InterruptedException {
    Nsvt threads = Nsvt.create(List.of(plugin));
    Nsvt spark = threads.withRunner("spark").withCluster(cluster.url);
    Fitter fitter = threads.estimator().latent("sinh-arcsinh").fix("rho", 0.8).fix("tilt", 0.2);
    int replicates = 100;
    Set<String> served = ConcurrentHashMap.newKeySet();
    AtomicInteger lost = new AtomicInteger();
    List<Integer> reported = new ArrayList<>();
    List<ProcessHandle> killed = new ArrayList<>();
    ProgressListener killer =
        (task, done, total) -> {
          reported.add(done);
          if (done == 5) {
            killed.add(cluster.executors().get(0));
            killed.get(0).destroyForcibly();
          }
        };
    EXECUTORS.forEach(System::setProperty);
    try (Connection connection = Connection.open(Optional.of(cluster.url), 1)) {
      connection
          .context()
          .sc()
          .addSparkListener(
              new SparkListener() {
                @Override
                public void onTaskEnd(SparkListenerTaskEnd end) {
                  if (end.taskInfo().successful()) {
                    served.add(end.taskInfo().executorId());
                  } else {
                    lost.incrementAndGet();
                  }
                }
              });
      // The driver counts as one.
      while (connection.context().sc().getExecutorMemoryStatus().size() < 3) {
        Thread.sleep(100);
      }
      Workloads.assertSameBits(spark);
      assertThat(served).as("the executors that ran tasks").hasSize(2);
      assertThat(Workloads.bootstrap(spark.withProgress(killer), fitter, replicates))
          .isEqualTo(Workloads.bootstrap(threads, fitter, replicates));
    } finally {
      EXECUTORS.keySet().forEach(System::clearProperty);
    }
    assertThat(killed).hasSize(1).noneMatch(ProcessHandle::isAlive);
    assertThat(lost).as("the Spark tasks that died with it").hasPositiveValue();
    assertThat(reported).isEqualTo(IntStream.rangeClosed(0, replicates).boxed().toList());
  }

  @Test
  void sparkSubmitPrintsOnlyWhatThreadsPrint() throws Exception {
    Path data =
        Files.write(
            folder.resolve("y.csv"),
            Stream.concat(
                    Stream.of("y"),
                    Arrays.stream(Workloads.returns(Nsvt.create(), 400, 1))
                        .mapToObj(Double::toString))
                .toList());
    List<String> fit =
        List.of(
            "fit",
            data.toString(),
            "--plugins",
            plugin.toString(),
            "--latent",
            "sinh-arcsinh",
            "--se",
            "bootstrap",
            "--replicates",
            "8",
            "--json");
    ByteArrayOutputStream expected = new ByteArrayOutputStream();
    SparkMain.run(
        fit.toArray(String[]::new),
        InputStream.nullInputStream(),
        expected,
        new ByteArrayOutputStream());
    assertThat(
            submit(
                cluster.url, Stream.concat(fit.stream(), Stream.of("--runner", "spark")).toList()))
        .contains("bootstrap")
        .isEqualTo(expected.toString(StandardCharsets.UTF_8));
    assertThat(folder.toFile().list()).containsExactly("y.csv");
  }

  @Test
  void aPanelOfTwoThousandSeriesRunsInOneGigabyte() throws Exception {
    Nsvt nsvt = Nsvt.create();
    try (BufferedWriter out = Files.newBufferedWriter(folder.resolve("long.csv"))) {
      out.write("id,time,y\n");
      for (int id = 0; id < 2_000; id++) {
        double[] y = Workloads.returns(nsvt, 250, id);
        for (int t = y.length - 1; t >= 0; t--) {
          out.write("S" + id + "," + t + "," + (id % 400 == 7 ? 0.01 : y[t]) + "\n");
        }
      }
    }
    // The executors are inside the driver here, which is the harder case for its heap.
    assertThat(
            submit(
                "local[2]",
                List.of("panel", "long.csv", "--method=cl", "--out", "fits.csv", "--quiet")))
        .startsWith("Wrote fits.csv")
        .endsWith(" 5 failed.\n");
    List<String> rows = Files.readAllLines(folder.resolve("fits.csv"));
    assertThat(rows.stream().map(row -> row.split(",", 2)[0]))
        .hasSize(2_001)
        .doesNotHaveDuplicates();
    assertThat(rows)
        .filteredOn(row -> row.contains(",failed,"))
        .hasSize(5)
        .allMatch(row -> row.contains("constant"));
    assertThat(rows).filteredOn(row -> row.contains(",converged,")).hasSizeGreaterThan(1_950);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("long.csv", "fits.csv");
  }

  /** Returns the standard output of a command that is run from the folder by spark-submit. */
  private String submit(String master, List<String> command) throws Exception {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                master,
                "--total-executor-cores",
                "1"));
    EXECUTORS.forEach((key, value) -> arguments.addAll(List.of("--conf", key + "=" + value)));
    arguments.add(PluginJar.ROOT.resolve("nsvt-spark/target/nsvt-submit.jar").toString());
    arguments.addAll(command);
    Path out = cluster.home.resolve("submit.out");
    Path log = cluster.home.resolve("submit.log");
    Process process =
        cluster
            .java("1g", arguments)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      int status = process.waitFor();
      assertThat(status).as("%s", Files.readString(log)).isZero();
      return Files.readString(out);
    } finally {
      process.destroyForcibly();
    }
  }
}
