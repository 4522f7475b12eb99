package org.nsvt.spark;

import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.nsvt.api.InvalidInputException;

/** A Spark master's URL, and the settings that suit it. The user's own settings come first. */
record Master(String url) {
  private static final String STANDALONE = "spark://";
  private static final String LOOPBACK = "127.0.0.1";
  private static final int CONNECT_MILLIS = 10_000;
  private static final Pattern KNOWN =
      Pattern.compile(
          "local(\\[([1-9]\\d*|\\*)(, *\\d+)?])?|local-cluster\\[.*]|spark://.+|k8s://.+|yarn");

  /** The jars that tasks run on, which a Spark installation lacks. */
  private static final Pattern LIBRARY =
      Pattern.compile(
          "(nsvt|guice|guava|failureaccess|aopalliance|jakarta\\.inject|hipparchus|ejml|commons-numbers|commons-rng)-.*\\.jar");

  Master {
    if (!KNOWN.matcher(url).matches()) {
      throw new InvalidInputException(
          "a Spark master must be local[THREADS], spark://HOST:PORT, yarn or k8s://URL but was '"
              + url
              + "'");
    }
  }

  boolean isStandalone() {
    return url.startsWith(STANDALONE);
  }

  /** Returns the settings of a context, once a standalone master has accepted a connection. */
  SparkConf settings() {
    SparkConf settings =
        new SparkConf()
            .setMaster(url)
            .setIfMissing("spark.app.name", "nsvt")
            .setIfMissing("spark.ui.enabled", "false")
            .setIfMissing("spark.ui.showConsoleProgress", "false")
            .setIfMissing("spark.sql.session.timeZone", "UTC");
    // Executors on other machines must be able to call the driver back.
    boolean oneMachine =
        isStandalone() ? reach().getAddress().isLoopbackAddress() : url.startsWith("local");
    if (oneMachine && !settings.contains("spark.driver.host")) {
      settings
          .set("spark.driver.host", LOOPBACK)
          .setIfMissing("spark.driver.bindAddress", LOOPBACK);
    }
    if (!url.matches("local(\\[.*)?")) {
      Stream<String> library =
          Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
              .map(File::new)
              .filter(file -> LIBRARY.matcher(file.getName()).matches())
              .map(file -> file.toURI().toString());
      settings.setJars(
          Stream.concat(Stream.of(settings.get("spark.jars", "").split(",")), library)
              .filter(jar -> !jar.isEmpty())
              .toArray(String[]::new));
    }
    return settings;
  }

  InvalidInputException unreachable(String reason) {
    return new InvalidInputException(
        "cannot reach the Spark master "
            + url
            + ": "
            + reason
            + "; check that it runs at that host and port, or name no master to run on this machine");
  }

  /** Returns the first of the masters that accepts a connection; the others may be on standby. */
  private InetSocketAddress reach() {
    List<String> hosts = List.of(url.substring(STANDALONE.length()).split(",", -1));
    String reason = "";
    for (String host : hosts) {
      InetSocketAddress address = address(host);
      try (Socket socket = new Socket()) {
        socket.connect(address, CONNECT_MILLIS / hosts.size());
        return address;
      } catch (IOException e) {
        reason = address.isUnresolved() ? "the host is unknown" : String.valueOf(e.getMessage());
      }
    }
    throw unreachable(reason);
  }

  private InetSocketAddress address(String hostAndPort) {
    try {
      URI uri = URI.create(STANDALONE + hostAndPort);
      return new InetSocketAddress(uri.getHost(), uri.getPort());
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(
          "a standalone Spark master must be spark://HOST:PORT but was '" + url + "'", e);
    }
  }
}
