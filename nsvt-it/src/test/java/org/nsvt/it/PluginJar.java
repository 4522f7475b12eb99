package org.nsvt.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Builds plugin jars from sources, so that no test needs an installed library. */
public final class PluginJar {
  /** The root of the project. */
  public static final Path ROOT = Path.of(System.getProperty("nsvt.root"));

  static final Path EXAMPLE = ROOT.resolve("examples/plugin");
  private static final String SERVICES = "META-INF/services/org.nsvt.core.NsvtPlugin";

  private PluginJar() {}

  /** Builds the example plugin, and returns its jar, which is the only one in {@code folder}. */
  public static Path example(Path folder) throws IOException {
    return build(
        folder.resolve("example-plugin.jar"),
        files(EXAMPLE.resolve("src/main/java")),
        Files.readString(EXAMPLE.resolve("src/main/resources").resolve(SERVICES)),
        file -> true);
  }

  /** Packs the class files that {@code keep} accepts, and names the provider as a plugin. */
  static Path build(Path jar, List<Path> sources, String provider, Predicate<String> keep)
      throws IOException {
    Path classes = Files.createTempDirectory(jar.getParent(), "classes");
    compile(sources, classes);
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry(SERVICES));
      out.write(provider.getBytes(StandardCharsets.UTF_8));
      for (Path file : files(classes)) {
        String entry = classes.relativize(file).toString().replace('\\', '/');
        if (keep.test(entry)) {
          out.putNextEntry(new JarEntry(entry));
          Files.copy(file, out);
        }
      }
    }
    return jar;
  }

  /** Compiles sources against the tests' class path. */
  static void compile(List<Path> sources, Path outputDirectory) {
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-d", outputDirectory.toString()));
    sources.forEach(source -> arguments.add(source.toString()));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .as("the exit status of javac")
        .isZero();
  }

  static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).toList();
    }
  }
}
