package org.nsvt.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.Nsvt;
import org.nsvt.api.Model;
import org.nsvt.core.PairDensity;
import org.nsvt.io.Dataset;
import org.nsvt.multivariate.JointFit;
import org.nsvt.special.Evaluators;
import org.nsvt.studies.backtest.Backtest;

class PublicApiTest {
  /** Each class stands for its module. */
  @ParameterizedTest
  @ValueSource(
      classes = {
        Model.class,
        Evaluators.class,
        PairDensity.class,
        Nsvt.class,
        Backtest.class,
        JointFit.class,
        Dataset.class
      })
  void noPublicSignatureNamesAnInternalType(Class<?> anchor) throws Exception {
    List<String> signatures = new ArrayList<>();
    for (String name : classesBeside(anchor)) {
      Class<?> type = Class.forName(name, false, anchor.getClassLoader());
      if (isApi(type)) {
        signatures(type).forEach(signatures::add);
      }
    }
    assertThat(signatures).isNotEmpty().filteredOn(it -> it.contains(".internal.")).isEmpty();
  }

  private static Stream<String> signatures(Class<?> type) {
    return Stream.of(
            Stream.<Executable>concat(
                    Stream.of(type.getDeclaredMethods()), Stream.of(type.getDeclaredConstructors()))
                .filter(member -> isVisible(member.getModifiers()))
                .map(Executable::toGenericString),
            Stream.of(type.getDeclaredFields())
                .filter(field -> isVisible(field.getModifiers()))
                .map(field -> field.toGenericString()),
            Stream.of(type.getGenericInterfaces()).map(parent -> type + " implements " + parent),
            Stream.of(type + " extends " + type.getGenericSuperclass()))
        .flatMap(each -> each);
  }

  private static boolean isApi(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return isVisible(type.getModifiers()) && (outer == null || isApi(outer));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static List<String> classesBeside(Class<?> anchor)
      throws IOException, URISyntaxException {
    Path home = Path.of(anchor.getProtectionDomain().getCodeSource().getLocation().toURI());
    if (Files.isDirectory(home)) {
      return classesUnder(home);
    }
    try (FileSystem jar = FileSystems.newFileSystem(home)) {
      return classesUnder(jar.getPath("/"));
    }
  }

  private static List<String> classesUnder(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .map(file -> root.relativize(file).toString().replaceAll("[/\\\\]", "."))
          .filter(name ->
              name.startsWith("org.") && name.endsWith(".class") && !name.contains(".internal."))
          .map(name -> name.substring(0, name.length() - ".class".length()))
          .toList();
    }
  }
}
