package org.nsvt.core;

import com.google.inject.AbstractModule;
import com.google.inject.binder.LinkedBindingBuilder;
import com.google.inject.name.Names;
import org.nsvt.api.Component;
import org.nsvt.api.HypergeometricEvaluator;

/**
 * A Guice module that binds components by name.
 *
 * <p>List a subclass in {@code META-INF/services/org.nsvt.core.NsvtPlugin}. A component may inject
 * {@link HypergeometricEvaluator} to get the one that the user chose.
 */
public abstract class NsvtPlugin extends AbstractModule {
  /** For subclasses, which need a public constructor with no arguments. */
  protected NsvtPlugin() {}

  /** Binds the plugin's components, with {@link #bindComponent}. */
  @Override
  protected abstract void configure();

  /** Begins the binding of one component: {@code bindComponent(Noise.class, "t").to(T.class)}. */
  protected final <T extends Component> LinkedBindingBuilder<T> bindComponent(
      Class<T> spi, String name) {
    return bind(spi).annotatedWith(Names.named(name));
  }
}
