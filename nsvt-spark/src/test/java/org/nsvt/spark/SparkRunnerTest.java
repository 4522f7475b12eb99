package org.nsvt.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.apache.spark.TaskContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.Nsvt;
import org.nsvt.api.Components;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.Job;
import org.nsvt.contract.TaskRunnerContract;

class SparkRunnerTest extends TaskRunnerContract {
  private static final Nsvt SPARK = Nsvt.create().withThreads(2).withRunner("spark");

  SparkRunnerTest() {
    super(SPARK.components(), "spark");
  }

  /** Each task says which Spark task ran it. */
  private record Attempts(int size) implements Job<Long> {
    @Override
    public IntFunction<Long> prepare(Components components) {
      return index -> TaskContext.get().taskAttemptId();
    }
  }

  @Test
  void seededJobsHaveTheBitsOfThreads() {
    Workloads.assertSameBits(SPARK);
  }

  @Test
  void smallTasksAreBatched() {
    Set<Long> sparkTasks = new HashSet<>();
    SPARK.run("test", new Attempts(50_000), (attempt, index) -> sparkTasks.add(attempt));
    assertThat(sparkTasks).hasSizeBetween(2, 500);
  }

  @Test
  void sparkRunsOnlyDuringAJob() {
    Nsvt.create().withRunner("spark");
    assertThat(SparkContext$.MODULE$.getActive().isDefined()).isFalse();
    List<Boolean> active = new ArrayList<>();
    SPARK.run(
        "test",
        new Attempts(1),
        (r, i) -> active.add(SparkContext$.MODULE$.getActive().isDefined()));
    assertThat(active).containsExactly(true);
    assertThat(SparkContext$.MODULE$.getActive().isDefined()).isFalse();
  }

  @Test
  void theApplicationsContextIsUsedAndLeftRunning() {
    SparkContext own =
        new SparkContext(
            new Master("local[1]")
                .settings()
                .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer"));
    try {
      assertThat(Workloads.rolling(SPARK)).hasSize(12);
      assertThat(own.isStopped()).isFalse();
      assertThatThrownBy(() -> Workloads.study(SPARK.withCluster("local[3]")))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContainingAll("local[1]", "local[3]");
    } finally {
      own.stop();
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void itListensOnLoopbackOnlyAndHasNoWebUi() throws IOException {
    try (Connection spark = Connection.open(Optional.empty(), 1)) {
      assertThat(spark.context().sc().uiWebUrl().isDefined()).isFalse();
      // The kernel writes 127.0.0.1 backwards in hexadecimal, alone or mapped into IPv6.
      assertThat(listeningAddresses())
          .isNotEmpty()
          .allMatch(address -> address.contains("0100007F:"));
    }
  }

  @Test
  void anUnreachableMasterIsNamed() throws IOException {
    // Bound but not listening: the port is ours, and refuses connections.
    try (Socket reserved = new Socket()) {
      reserved.bind(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0));
      String url = "spark://127.0.0.1:" + reserved.getLocalPort();
      assertThatThrownBy(() -> Workloads.study(SPARK.withCluster(url)))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("cannot reach the Spark master " + url);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "local[0]", "127.0.0.1", "spark://127.0.0.1", "spark://127.0.0.1:99999"})
  void aMalformedMasterIsRefused(String url) {
    assertThatThrownBy(() -> Workloads.study(SPARK.withCluster(url)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("spark://HOST:PORT", "'" + url + "'");
  }

  private static List<String> listeningAddresses() throws IOException {
    Set<String> sockets = new HashSet<>();
    try (Stream<Path> descriptors = Files.list(Path.of("/proc/self/fd"))) {
      for (Path descriptor : descriptors.toList()) {
        try {
          sockets.add(Files.readSymbolicLink(descriptor).toString());
        } catch (NoSuchFileException closed) {
          // It was closed after the listing, so it is not listening.
        }
      }
    }
    List<String> addresses = new ArrayList<>();
    for (Path table : List.of(Path.of("/proc/self/net/tcp"), Path.of("/proc/self/net/tcp6"))) {
      for (String line : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
        String[] fields = line.strip().split(" +");
        if (fields[3].equals("0A") && sockets.contains("socket:[" + fields[9] + "]")) {
          addresses.add(fields[1]);
        }
      }
    }
    return addresses;
  }
}
