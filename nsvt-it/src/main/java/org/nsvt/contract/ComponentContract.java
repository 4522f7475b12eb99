package org.nsvt.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nsvt.api.Component;
import org.nsvt.api.Components;
import org.nsvt.core.internal.Futures;

/**
 * What every component promises, and the base of the contract of each SPI.
 *
 * @param <T> the SPI
 */
public abstract class ComponentContract<T extends Component> {
  final Components components;
  final String name;
  final T component;

  ComponentContract(Class<T> spi, Components components, String name) {
    this.components = components;
    this.name = name;
    this.component = components.get(spi, name);
  }

  @Test
  void describesItselfInOneLine() {
    assertThat(component.description()).isNotBlank().doesNotContain("\n");
  }

  /** Checks that {@code work}, which uses the component, gives the same bits on several threads. */
  static void assertThreadSafe(IntFunction<double[]> work) {
    List<double[]> alone = IntStream.range(0, 4).mapToObj(work).toList();
    ExecutorService pool = Executors.newFixedThreadPool(alone.size());
    try {
      List<Future<double[]>> together =
          IntStream.range(0, alone.size()).mapToObj(i -> pool.submit(() -> work.apply(i))).toList();
      for (int i = 0; i < alone.size(); i++) {
        assertThat(Futures.await(together.get(i)))
            .as("a result computed beside others")
            .isEqualTo(alone.get(i));
      }
    } finally {
      pool.shutdownNow();
    }
  }
}
