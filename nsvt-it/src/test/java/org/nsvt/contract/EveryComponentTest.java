package org.nsvt.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.nsvt.api.Component;
import org.nsvt.api.Components;
import org.nsvt.core.Plugins;
import org.nsvt.it.PluginJar;

@Execution(ExecutionMode.CONCURRENT)
class EveryComponentTest {
  @TestFactory
  @Tag("slow")
  List<DynamicTest> builtInsAndTheExampleKeepTheirContracts(@TempDir Path folder)
      throws IOException {
    Components components = Plugins.load(List.of(PluginJar.example(folder)));
    List<DynamicTest> tests = new ArrayList<>();
    for (Class<? extends Component> spi : Components.SPIS) {
      assertThat(components.names(spi)).isNotEmpty();
      for (String name : components.names(spi)) {
        Contracts.checks(spi, components, name)
            .forEach((title, check) -> {
              String label = spi.getSimpleName() + " " + name + ": " + title;
              tests.add(
                  DynamicTest.dynamicTest(
                      label, () -> Assertions.assertDoesNotThrow(check, label)));
            });
      }
    }
    return tests;
  }
}
