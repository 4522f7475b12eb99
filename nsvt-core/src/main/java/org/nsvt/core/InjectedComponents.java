package org.nsvt.core;

import com.google.inject.Binding;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.name.Named;
import com.google.inject.name.Names;
import com.google.inject.spi.Element;
import com.google.inject.spi.ElementSource;
import com.google.inject.spi.Elements;
import com.google.inject.spi.Message;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.nsvt.api.Component;
import org.nsvt.api.Components;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.internal.ExtensionPoint;

/** Components built by one Guice injector. Each choice of evaluator has an injector of its own. */
final class InjectedComponents implements Components {
  /** What all the injectors share. */
  private record Wiring(
      List<Element> elements,
      Map<Key<?>, String> keyOrigins,
      Map<String, String> pluginOrigins,
      List<Path> jars,
      Map<String, InjectedComponents> byEvaluator) {}

  private final Wiring wiring;
  private final Map<Class<?>, SortedMap<String, Object>> instances = new HashMap<>();

  private InjectedComponents(Wiring wiring, String evaluator) {
    this.wiring = wiring;
    Injector injector = createInjector(evaluator);
    // Everything is built now, so that a broken component fails at start and not in mid-run.
    wiring
        .keyOrigins()
        .forEach((key, origin) -> {
          try {
            instances
                .computeIfAbsent(key.getTypeLiteral().getRawType(), spi -> new TreeMap<>())
                .put(name(key), injector.getInstance(key));
          } catch (RuntimeException | LinkageError e) {
            throw PluginFinder.broken(origin, e);
          }
        });
  }

  static Components of(PluginFinder finder) {
    Wiring wiring =
        new Wiring(
            new ArrayList<>(),
            new LinkedHashMap<>(),
            new HashMap<>(),
            finder.jars(),
            new ConcurrentHashMap<>());
    for (NsvtPlugin plugin : finder.load()) {
      record(plugin, wiring);
    }
    return build(wiring, DEFAULT_EVALUATOR);
  }

  @Override
  public List<String> names(Class<? extends Component> spi) {
    return List.copyOf(instances.getOrDefault(spi, Collections.emptySortedMap()).keySet());
  }

  @Override
  public <T extends Component> T get(Class<T> spi, String name) {
    Object component = instances.getOrDefault(spi, Collections.emptySortedMap()).get(name);
    if (component == null) {
      throw new InvalidInputException(
          "unknown "
              + ExtensionPoint.of(spi).map(ExtensionPoint::noun).orElse(spi.getSimpleName())
              + " '"
              + name
              + "'; the known ones are "
              + String.join(", ", names(spi))
              + ". Others come from plugins, in --plugins or on the class path");
    }
    return spi.cast(component);
  }

  @Override
  public Components withEvaluator(String name) {
    get(HypergeometricEvaluator.class, name);
    return build(wiring, name);
  }

  @Override
  public List<Path> pluginJars() {
    return wiring.jars();
  }

  private static Components build(Wiring wiring, String evaluator) {
    return wiring
        .byEvaluator()
        .computeIfAbsent(evaluator, name -> new InjectedComponents(wiring, name));
  }

  private static void record(NsvtPlugin plugin, Wiring wiring) {
    String origin = PluginFinder.origin(plugin);
    wiring.pluginOrigins().put(plugin.getClass().getName(), origin);
    List<Element> elements;
    try {
      elements = Elements.getElements(plugin);
    } catch (LinkageError e) {
      throw PluginFinder.broken(origin, e);
    }
    for (Element element : elements) {
      if (element instanceof Binding<?> binding
          && binding.getKey().getAnnotation() instanceof Named) {
        Key<?> key = binding.getKey();
        String spi =
            ExtensionPoint.of(key.getTypeLiteral().getRawType())
                .map(ExtensionPoint::noun)
                .orElse(null);
        String earlier = spi == null ? null : wiring.keyOrigins().put(key, origin);
        if (earlier != null) {
          throw new InvalidInputException(
              "the "
                  + spi
                  + " '"
                  + name(key)
                  + "' is bound by both "
                  + earlier
                  + " and "
                  + origin
                  + "; rename one of them");
        }
      }
    }
    wiring.elements().addAll(elements);
  }

  private Injector createInjector(String evaluator) {
    try {
      return Guice.createInjector(
          Elements.getModule(wiring.elements()),
          binder ->
              binder
                  .bind(HypergeometricEvaluator.class)
                  .to(Key.get(HypergeometricEvaluator.class, Names.named(evaluator))));
    } catch (CreationException e) {
      Message first = e.getErrorMessages().iterator().next();
      throw new InvalidInputException(
          "the plugin in " + originOf(first) + " is broken: " + first.getMessage(), e);
    } catch (RuntimeException | LinkageError e) {
      throw PluginFinder.broken(anyOrigin(), e);
    }
  }

  private String originOf(Message message) {
    for (Object source : message.getSources()) {
      Object current = source;
      while (current instanceof ElementSource element) {
        for (String module : element.getModuleClassNames()) {
          String origin = wiring.pluginOrigins().get(module);
          if (origin != null) {
            return origin;
          }
        }
        current = element.getOriginalElementSource();
      }
    }
    return anyOrigin();
  }

  private String anyOrigin() {
    Collection<?> candidates =
        wiring.jars().isEmpty() ? wiring.pluginOrigins().values() : wiring.jars();
    return candidates.stream().map(Object::toString).collect(Collectors.joining(" or "));
  }

  private static String name(Key<?> key) {
    return ((Named) key.getAnnotation()).value();
  }
}
