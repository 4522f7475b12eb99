package org.nsvt.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.nsvt.cli.Main;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

/** Runs lines of {@code ./nsvt} commands in this JVM, with pipes, quotes and output redirection. */
record Shell(Path workingDirectory) {
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");
  private static final Pattern FILE_NAME = Pattern.compile(".*\\.(csv|json|html|checkpoint)");

  /** Returns the standard output of a line, and fails unless each of its commands succeeds. */
  String run(String line) throws IOException {
    String[] pipelineAndFile = line.replaceFirst(" +#.*", "").split(" > ");
    byte[] data = new byte[0];
    for (String command : pipelineAndFile[0].split(" \\| ")) {
      var output = new ByteArrayOutputStream();
      var errors = new ByteArrayOutputStream();
      int status =
          Main.run(parseArguments(command), new ByteArrayInputStream(data), output, errors);
      assertThat(status).as("%s: %s", command, errors.toString(UTF_8)).isZero();
      data = output.toByteArray();
    }
    if (pipelineAndFile.length > 1) {
      Files.write(workingDirectory.resolve(pipelineAndFile[1]), data);
    }
    return new String(data, UTF_8);
  }

  /** Returns the result of one command as JSON. */
  JsonNode runAsJson(String command) throws IOException {
    return new ObjectMapper().readTree(run(command + " --json"));
  }

  private String[] parseArguments(String command) {
    assertThat(command).startsWith("./nsvt ");
    return WORD.matcher(command)
        .results()
        .skip(1)
        .map(word -> word.group(1) == null ? word.group() : word.group(1))
        .map(word ->
            FILE_NAME.matcher(word).matches() ? workingDirectory.resolve(word).toString() : word)
        .toArray(String[]::new);
  }
}
