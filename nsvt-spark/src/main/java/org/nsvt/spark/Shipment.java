package org.nsvt.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.spark.SparkFiles;
import org.jspecify.annotations.Nullable;
import org.nsvt.api.Components;
import org.nsvt.api.InvalidInputException;
import org.nsvt.core.Plugins;

/**
 * What is broadcast once for a job: its description with its data, and the user's plugin jars. An
 * executor unpacks it, and builds its own components, at its first task.
 */
final class Shipment<T extends Serializable> implements Serializable {
  private static final long serialVersionUID = 1L;

  private final byte[] packed;
  private final LinkedHashMap<String, byte[]> jars = new LinkedHashMap<>();
  private transient @Nullable T work;
  private transient @Nullable Components components;

  Shipment(T work, Components components) {
    this.packed = Wire.pack(work);
    for (Path jar : new LinkedHashSet<>(components.pluginJars())) {
      try {
        // The number keeps their order, and keeps apart jars of one name from different folders.
        jars.put(
            String.format(Locale.ROOT, "%04d-%s.jar", jars.size(), jar.getFileName()),
            Files.readAllBytes(jar));
      } catch (IOException e) {
        throw new InvalidInputException(
            "cannot read the plugin " + jar + " to send it to Spark", e);
      }
    }
  }

  synchronized T work() {
    if (work == null) {
      work = Wire.unpack(packed);
    }
    return work;
  }

  synchronized Components components() {
    if (components == null) {
      components = jars.isEmpty() ? Plugins.load() : Plugins.load(List.of(unpackJars()));
    }
    return components;
  }

  /** The folder is among Spark's own files, which it removes. */
  private Path unpackJars() {
    try {
      Path folder =
          Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()), "nsvt-plugins");
      for (Map.Entry<String, byte[]> jar : jars.entrySet()) {
        Files.write(folder.resolve(jar.getKey()), jar.getValue());
      }
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
