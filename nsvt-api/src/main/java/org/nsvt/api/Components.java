package org.nsvt.api;

import java.nio.file.Path;
import java.util.List;
import org.nsvt.api.internal.ExtensionPoint;

/** The components that the loaded plugins bind, by SPI and name. Thread-safe. */
public interface Components {
  /** The name of the hypergeometric evaluator that is injected unless another is chosen. */
  String DEFAULT_EVALUATOR = "tuned";

  /** Every extension point. */
  List<Class<? extends Component>> SPIS =
      ExtensionPoint.ALL.stream().<Class<? extends Component>>map(ExtensionPoint::type).toList();

  /** Returns the names bound for an SPI, in alphabetical order. */
  List<String> names(Class<? extends Component> spi);

  /**
   * Returns a component.
   *
   * @throws InvalidInputException listing the known names, if there is no such component
   */
  <T extends Component> T get(Class<T> spi, String name);

  /** Returns the same components, built with the named hypergeometric evaluator injected. */
  Components withEvaluator(String name);

  /** Returns the jars that were loaded from outside the class path. */
  List<Path> pluginJars();
}
