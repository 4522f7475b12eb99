package org.nsvt.core;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Guice;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class GuiceSettingsTest {
  /** Has Guice construct something in a fresh JVM. */
  public static final class Load {
    public static void main(String[] args) {
      GuiceSettings.avoidUnsafe();
      Guice.createInjector().getInstance(Load.class);
    }
  }

  @Test
  void guiceNeverReachesForUnsafe() throws IOException, InterruptedException {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-verbose:class",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Load.class.getName())
            .redirectErrorStream(true)
            .start();
    String log = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(child.waitFor()).isZero();
    assertThat(
            log.lines().filter(line -> line.contains("ClassDefiner ") && line.contains("inject")))
        .anyMatch(line -> line.contains("ChildClassDefiner"))
        .noneMatch(line -> line.contains("HiddenClassDefiner"));
  }
}
