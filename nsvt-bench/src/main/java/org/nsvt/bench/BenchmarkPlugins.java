package org.nsvt.bench;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.nsvt.api.Components;
import org.nsvt.core.Plugins;

/** Loads the same plugins in the launching JVM and in those that JMH forks. */
final class BenchmarkPlugins {
  /** Holds the locations as URIs, which JMH cannot split at a space. */
  private static final String PROPERTY = "nsvt.bench.plugins";

  private static final String SEPARATOR = "|";

  private BenchmarkPlugins() {}

  /** Returns the JVM option that makes {@link #load} find these jars or folders. */
  static String jvmOption(List<Path> locations) {
    return "-D" + PROPERTY + "=" + encode(locations);
  }

  /** Does the same for benchmarks that are not forked. */
  static void useInThisJvm(List<Path> locations) {
    System.setProperty(PROPERTY, encode(locations));
  }

  private static String encode(List<Path> locations) {
    return locations.stream()
        .map(path -> path.toUri().toString())
        .collect(Collectors.joining(SEPARATOR));
  }

  /** Returns the components, in a benchmark's set-up. */
  static Components load() {
    return Plugins.load(
        Pattern.compile(Pattern.quote(SEPARATOR))
            .splitAsStream(System.getProperty(PROPERTY, ""))
            .filter(uri -> !uri.isEmpty())
            .map(uri -> Path.of(URI.create(uri)))
            .toList());
  }
}
