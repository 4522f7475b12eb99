package org.nsvt.core;

import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.nsvt.api.InvalidInputException;

/**
 * The plugins that {@link ServiceLoader} finds, with enough knowledge of jars to name a bad one.
 */
final class PluginFinder {
  private static final String SERVICE_FILE = "META-INF/services/" + NsvtPlugin.class.getName();

  private final List<Path> jars = new ArrayList<>();
  private final Map<Path, List<String>> declared = new LinkedHashMap<>();

  private PluginFinder() {}

  static PluginFinder in(List<Path> locations) {
    PluginFinder finder = new PluginFinder();
    for (Path location : locations) {
      boolean hasPlugin = false;
      for (Path jar : jarsAt(location)) {
        hasPlugin |= finder.add(jar);
      }
      if (!hasPlugin) {
        throw new InvalidInputException(
            "no plugin in " + location + ": it needs a jar that holds " + SERVICE_FILE);
      }
    }
    return finder;
  }

  List<Path> jars() {
    return List.copyOf(jars);
  }

  List<NsvtPlugin> load() {
    ClassLoader parent = NsvtPlugin.class.getClassLoader();
    // The loader stays open: components load classes from it for as long as they live.
    ClassLoader loader =
        jars.isEmpty()
            ? parent
            : new URLClassLoader(jars.stream().map(PluginFinder::url).toArray(URL[]::new), parent);
    List<NsvtPlugin> plugins = new ArrayList<>();
    try {
      ServiceLoader.load(NsvtPlugin.class, loader).forEach(plugins::add);
    } catch (ServiceConfigurationError | LinkageError e) {
      throw broken(suspects(plugins), e);
    }
    return plugins;
  }

  /** Returns the jar or folder that a plugin came from. */
  static String origin(NsvtPlugin plugin) {
    CodeSource source = plugin.getClass().getProtectionDomain().getCodeSource();
    return source == null
        ? plugin.getClass().getName()
        : source.getLocation().getPath().replace("%20", " ");
  }

  static InvalidInputException broken(String origin, Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    return new InvalidInputException("the plugin in " + origin + " is broken: " + cause, failure);
  }

  /** Providers load in the order of their jars, so the first one that is missing is at fault. */
  private String suspects(List<NsvtPlugin> loaded) {
    List<String> names = loaded.stream().map(plugin -> plugin.getClass().getName()).toList();
    for (Map.Entry<Path, List<String>> entry : declared.entrySet()) {
      if (!names.containsAll(entry.getValue())) {
        return entry.getKey().toString();
      }
    }
    return "the class path";
  }

  private boolean add(Path jar) {
    try (JarFile file = new JarFile(jar.toFile())) {
      jars.add(jar.toAbsolutePath());
      ZipEntry entry = file.getEntry(SERVICE_FILE);
      if (entry == null) {
        return false;
      }
      String text = new String(file.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8);
      List<String> providers =
          text.lines()
              .map(line -> line.replaceAll("#.*", "").strip())
              .filter(line -> !line.isEmpty())
              .toList();
      declared.forEach((other, otherProviders) -> {
        if (!Collections.disjoint(providers, otherProviders)
            && !other.equals(jar.toAbsolutePath())) {
          throw new InvalidInputException(
              "the same plugin is in both " + other + " and " + jar + "; remove one of them");
        }
      });
      declared.put(jar.toAbsolutePath(), providers);
      return true;
    } catch (IOException e) {
      throw broken(jar.toString(), e);
    }
  }

  private static List<Path> jarsAt(Path location) {
    if (Files.isRegularFile(location)) {
      return List.of(location);
    }
    try (Stream<Path> files = Files.list(location)) {
      return files.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
    } catch (IOException e) {
      throw new InvalidInputException("cannot read the plugin folder " + location, e);
    }
  }

  private static URL url(Path jar) {
    try {
      return jar.toUri().toURL();
    } catch (MalformedURLException e) {
      throw broken(jar.toString(), e);
    }
  }
}
