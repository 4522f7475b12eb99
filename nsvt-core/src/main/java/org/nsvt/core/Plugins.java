package org.nsvt.core;

import java.nio.file.Path;
import java.util.List;
import org.nsvt.api.Components;
import org.nsvt.api.InvalidInputException;

/** Finds plugins and builds their components. */
public final class Plugins {
  private Plugins() {}

  /** Loads the plugins on the class path, the built-in ones among them. */
  public static Components load() {
    return load(List.of());
  }

  /**
   * Loads the plugins on the class path and in these jars or folders of jars.
   *
   * @throws InvalidInputException naming the jar, if a plugin is broken or a name is bound twice
   */
  public static Components load(List<Path> locations) {
    GuiceSettings.avoidUnsafe();
    return InjectedComponents.of(PluginFinder.in(locations));
  }
}
