package org.nsvt.studies.montecarlo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nsvt.studies.montecarlo.StudyTest.NSVT;
import static org.nsvt.studies.montecarlo.StudyTest.bits;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nsvt.Nsvt;
import org.nsvt.api.InvalidInputException;

class CheckpointTest {
  /** So few iterations make some fits fail, and failures are stored too. */
  private static final Study STUDY =
      StudyTest.small(NSVT.estimator().method("cl").maxIterations(9));

  @TempDir Path folder;

  @Test
  void anInterruptedStudyGivesTheSameResult() {
    Path file = folder.resolve("runs");
    Nsvt interrupted =
        NSVT.withProgress((task, done, total) -> {
          if (done == 7) {
            throw new IllegalStateException("stopped");
          }
        });
    assertThatThrownBy(() -> STUDY.run(interrupted, file)).hasMessage("stopped");
    StudyResult resumed = STUDY.run(NSVT.withThreads(3), file);
    assertThat(resumed.resumedRuns()).isEqualTo(7);
    assertThat(resumed.failures()).isBetween(1, 11);
    assertThat(bits(resumed)).isEqualTo(bits(STUDY.run(NSVT)));

    StudyResult again = STUDY.run(NSVT, file);
    assertThat(again.resumedRuns()).isEqualTo(12);
    assertThat(again.overview()).isEqualTo(resumed.overview());
    assertThat(bits(again)).isEqualTo(bits(resumed));
  }

  @Test
  void aFileCutAnywhereResumes() throws IOException {
    Path file = folder.resolve("runs");
    List<String> expected = bits(STUDY.run(NSVT, file));
    byte[] whole = Files.readAllBytes(file);
    for (int length = whole.length - 1; length >= 0; length -= length < 400 ? 37 : 211) {
      Files.write(file, Arrays.copyOf(whole, length));
      assertThat(bits(STUDY.run(NSVT, file))).as("%d bytes", length).isEqualTo(expected);
      assertThat(STUDY.run(NSVT, file).resumedRuns()).isEqualTo(12);
    }
  }

  @Test
  void aFileFromAnotherReleaseResumesIfItHasThisFormat() throws IOException {
    Path file = folder.resolve("runs");
    STUDY.run(NSVT, file);
    String other = Files.readString(file).replaceFirst("(?m)^version .*", "version 0.10.2");
    Files.writeString(file, other);
    assertThat(STUDY.run(NSVT, file).resumedRuns()).isEqualTo(12);
    assertThat(file).hasContent(other);

    Files.writeString(file, other.replaceFirst("format 1", "format 2"));
    assertRefused(STUDY, file, "format 2");
  }

  @Test
  void anyOtherFileIsRefusedAndKept() throws IOException {
    Path file = folder.resolve("runs");
    STUDY.run(NSVT, file);
    assertRefused(STUDY.seed(2), file, "it has 'seed 1' where this one has 'seed 2'");
    assertRefused(STUDY.runs(7), file, "runs 6");
    assertRefused(StudyTest.small(NSVT.estimator().method("cl")), file, "max-iterations 9");

    List<String> lines = Files.readAllLines(file);
    int index = lines.size() - 3;
    char[] damaged = lines.get(index).toCharArray();
    damaged[10] = damaged[10] == 'A' ? 'B' : 'A';
    lines.set(index, new String(damaged));
    Files.writeString(file, String.join("\n", lines) + "\n");
    assertRefused(STUDY, file, "damaged in line " + (index + 1));

    assertRefused(STUDY, Files.writeString(file, "NSVt study checkpoint, format 2\n"), "format 2");
    assertRefused(STUDY, Files.writeString(file, "date,close"), "something else");
  }

  @Test
  void aFileThatCannotBeUsedSaysWhy() {
    assertThatThrownBy(() -> STUDY.run(NSVT, folder)).hasMessageContaining("ordinary file");
    assertThatThrownBy(() -> STUDY.run(NSVT, folder.resolve("no/file")))
        .hasMessageContaining("folder does not exist");
    Path file = folder.resolve("runs");
    Nsvt twice = NSVT.withProgress((task, done, total) -> STUDY.run(NSVT, file));
    assertThatThrownBy(() -> STUDY.run(twice, file)).hasMessageContaining("in use");
  }

  private static void assertRefused(Study study, Path file, String message) throws IOException {
    byte[] before = Files.readAllBytes(file);
    assertThatThrownBy(() -> study.run(NSVT, file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
    assertThat(file).hasBinaryContent(before);
  }
}
