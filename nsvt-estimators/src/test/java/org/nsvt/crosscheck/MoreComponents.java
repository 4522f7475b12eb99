package org.nsvt.crosscheck;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.nsvt.Fixtures;
import org.nsvt.Nsvt;
import org.nsvt.api.Component;
import org.nsvt.api.Components;

/** The built-in components and some more, as if a plugin had bound them. */
record MoreComponents(Components builtIn, Map<String, ? extends Component> more)
    implements Components {
  static Nsvt nsvt(Map<String, ? extends Component> more) {
    return Nsvt.of(new MoreComponents(Fixtures.NSVT.components(), more)).withThreads(1);
  }

  @Override
  public List<String> names(Class<? extends Component> spi) {
    Stream<String> added = more.keySet().stream().filter(name -> spi.isInstance(more.get(name)));
    return Stream.concat(builtIn.names(spi).stream(), added).sorted().toList();
  }

  @Override
  public <T extends Component> T get(Class<T> spi, String name) {
    Component added = more.get(name);
    return added == null ? builtIn.get(spi, name) : spi.cast(added);
  }

  @Override
  public Components withEvaluator(String name) {
    return new MoreComponents(builtIn.withEvaluator(name), more);
  }

  @Override
  public List<Path> pluginJars() {
    return List.of();
  }
}
