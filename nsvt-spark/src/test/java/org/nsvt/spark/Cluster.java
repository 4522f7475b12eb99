package org.nsvt.spark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nsvt.it.PluginJar;

/**
 * A standalone master and a worker with two one-core executors, as processes on loopback. Their
 * SPARK_HOME holds Spark's jars but not ours, so those must reach the executors as on any cluster.
 */
final class Cluster implements AutoCloseable {
  private static final Pattern NOT_SPARK =
      Pattern.compile(
          "(nsvt|guice|aopalliance-1|hipparchus|ejml|commons-numbers|commons-rng|picocli|progressbar|fastcsv|chardet4j|poi|xmlbeans|excel-streaming).*");

  final Path home;
  final String url;
  private final List<Process> started = new ArrayList<>();
  private final Process worker;

  Cluster(Path home) throws IOException, InterruptedException {
    this.home = home;
    Files.createFile(home.resolve("RELEASE"));
    Path jars = Files.createDirectory(home.resolve("jars"));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      String name = Path.of(entry).getFileName().toString();
      if (name.endsWith(".jar") && !NOT_SPARK.matcher(name).matches()) {
        Files.createSymbolicLink(jars.resolve(name), Path.of(entry));
      }
    }
    try {
      Process master = daemon("master.Master");
      url = await(master, "master.Master", "Starting Spark master at (spark://127.0.0.1:\\d+)");
      worker =
          daemon(
              "worker.Worker",
              "--cores",
              "2",
              "--memory",
              "2g",
              "--work-dir",
              home.resolve("work").toString(),
              url);
      await(worker, "worker.Worker", "(Successfully registered)");
    } catch (IOException | InterruptedException | RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  /** Returns a JVM with Spark's class path, whose temporary files go into the home. */
  ProcessBuilder java(String heap, List<String> arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + PluginJar.ROOT.resolve("nsvt-spark/src/main/config/jvm.options"),
                "-Xmx" + heap,
                "-Djava.io.tmpdir=" + home,
                "-Dspark.master.rest.enabled=false",
                "-cp",
                home.resolve("jars") + File.separator + "*"));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command).directory(home.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                home.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "JAVA_HOME",
                System.getProperty("java.home")));
    return builder;
  }

  /** Returns the live executors, which are children of the worker that was started here. */
  List<ProcessHandle> executors() {
    return worker.children().toList();
  }

  @Override
  public void close() {
    for (Process process : started) {
      List<ProcessHandle> family =
          Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
      family.forEach(ProcessHandle::destroyForcibly);
      process.onExit().join();
    }
  }

  private Process daemon(String name, String... more) throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "org.apache.spark.deploy." + name,
                "--host",
                "127.0.0.1",
                "--port",
                "0",
                "--webui-port",
                "0"));
    arguments.addAll(List.of(more));
    Process process =
        java("256m", arguments)
            .redirectErrorStream(true)
            .redirectOutput(home.resolve(name).toFile())
            .start();
    started.add(process);
    return process;
  }

  private String await(Process process, String name, String pattern)
      throws IOException, InterruptedException {
    for (int waits = 0; waits < 900 && process.isAlive(); waits++) {
      Matcher found = Pattern.compile(pattern).matcher(Files.readString(home.resolve(name)));
      if (found.find()) {
        return found.group(1);
      }
      Thread.sleep(100);
    }
    throw new AssertionError(name + " did not start:\n" + Files.readString(home.resolve(name)));
  }
}
