package org.nsvt.it;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Markdown page in a checkout of the project, by its path from that checkout's root. */
record ManualPage(Path root, String name) {
  static List<ManualPage> findAll(Path root) throws IOException {
    try (Stream<Path> docs = Files.list(root.resolve("docs"))) {
      return Stream.concat(
              Stream.of("README.md", "examples/README.md"),
              docs.map(file -> "docs/" + file.getFileName()))
          .filter(name -> name.endsWith(".md"))
          .sorted()
          .map(name -> new ManualPage(root, name))
          .toList();
    }
  }

  String readText() {
    try {
      return Files.readString(root.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the first group of each match. */
  List<String> findMatches(String regex) {
    return Pattern.compile(regex).matcher(readText()).results().map(it -> it.group(1)).toList();
  }

  String readCode(String language) {
    return String.join("", findMatches("(?s)```" + language + "\n(.*?)```"));
  }

  List<String> readCommands() {
    return readCode("sh")
        .replace("\\\n", "")
        .lines()
        .filter(it -> it.startsWith("./nsvt "))
        .toList();
  }

  /** Copies the example data into an empty directory, and returns a shell that works there. */
  Shell createShell(Path directory) throws IOException {
    Path examples = Files.createDirectory(directory.resolve("examples"));
    for (String file : List.of("eur-usd.csv", "euro-rates.csv")) {
      Files.copy(root.resolve("examples").resolve(file), examples.resolve(file));
    }
    return new Shell(directory);
  }

  @Override
  public String toString() {
    return name;
  }
}
