package org.nsvt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nsvt.cli.CommandRun.CLEAN;
import static org.nsvt.cli.CommandRun.arguments;
import static org.nsvt.cli.CommandRun.nsvt;
import static org.nsvt.cli.CommandRun.piped;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--y Nope | Nope",
        "--x Nope | Nope",
        "--frobnicate | --frobnicate",
        "--order 0 | order",
        "--order many | many",
        "--order 99999 | 99999",
        "--latent garch | log-normal",
        "--optimizer x | quasi-newton",
        "--hyp2f1 x | series",
        "--fix rho=1.2 | 1.2",
        "--fix rho | rho",
        "--fix rho=abc | abc",
        "--fix nu=NaN | NaN",
        "--fix nu=3,nu=4 | twice",
        "--fix eta=1 | sigma2",
        "--se jackknife | bootstrap",
        "--method cl --se hessian | composite",
        "--input levels | prices",
        "--threads 0 | threads",
        "--latent regimes --leverage | log-normal",
        "--encoding klingon | klingon",
        "--spark-master local | --runner",
        "--runner x | threads",
        "--save-replicates r.csv | --se bootstrap",
        "--se bootstrap --replicates 2000000 | replicates",
        "--plugins no-such-folder | no-such-folder"
      })
  void badOptionsAreNamed(String options, String named) {
    nsvt("fit", CLEAN, options).isRefused(named);
  }

  @Test
  void badUsageIsNamed() {
    nsvt("fit", folder.resolve("absent.csv")).isRefused("absent.csv");
    nsvt("fit").isRefused("FILE");
    nsvt("fitt").isRefused("fitt");
  }

  @Test
  void badDataAreNamed() throws IOException {
    String clean = Files.readString(CLEAN);
    piped("", "fit -").isRefused("empty");
    piped("<!DOCTYPE html><html><body>Sign in</body></html>", "fit -").isRefused("web page");
    piped(clean.replace("1885.76", "18o5.76"), "fit -").isRefused("18o5.76", "line 3", "close");
    piped(clean.replace("1885.76", "-1885.76"), "fit -").isRefused("-1885.76", "line 3");
    piped("y\n" + "0.5\n".repeat(100), "fit -").isRefused("constant");
    piped("y\n0.1\n-0.2\n", "fit -").isRefused("too few");
    String related =
        new Random(3)
            .doubles(100, -1, 1)
            .mapToObj(v -> Math.sin(99 * v) + "," + v + "," + 2 * v)
            .collect(Collectors.joining("\n", "y,once,twice\n", "\n"));
    piped(related, "fit - --x once,twice").isRefused("once", "twice");
    piped(related, "fit - --y twice --x once").isRefused("perfect");
  }

  @Test
  void noOutputReplacesAnInput() throws IOException {
    Path data = Files.copy(CLEAN, folder.resolve("data.csv"));
    Path link = Files.createSymbolicLink(folder.resolve("link.json"), data);
    nsvt("fit", data, "--save", data).isRefused("an input");
    nsvt("fit", data, "--save", link).isRefused("an input");
    nsvt("fit", CLEAN, "--x-file", data, "--save", data).isRefused("an input");
    assertThat(data).hasSameBinaryContentAs(CLEAN);
    Path twice = folder.resolve("twice");
    nsvt("fit", data, "--se bootstrap --save", twice, "--save-replicates", twice)
        .isRefused("another output");
  }

  @Test
  void outputsAreCheckedBeforeTheDataAreRead() {
    piped("", "fit - --save", folder.resolve("absent/model.json")).isRefused("no folder");
    piped("", "fit - --save", folder).isRefused("is a folder");
  }

  @Test
  void failuresWhileWritingGetTheirStatus() {
    assertThat(failing(new IOException("Broken pipe"))).isEqualTo(new CommandRun(0, "", ""));
    failing(new IOException("No space left on device")).isRefused("No space left");
    failing(new OutOfMemoryError()).isRefused("NSVT_JAVA_OPTS=-Xmx");
    CommandRun bug = failing(new IllegalStateException("oops"));
    assertThat(bug.status()).isEqualTo(1);
    assertThat(bug.err()).contains("bug", "oops", "\tat ");
  }

  private static CommandRun failing(Throwable failure) {
    OutputStream out =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            if (failure instanceof IOException e) {
              throw e;
            }
            throw new java.util.concurrent.CompletionException(failure);
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            arguments("simulate --params sigma2=1,nu=5,rho=0.5 --n 9000"),
            InputStream.nullInputStream(),
            out,
            err);
    return new CommandRun(status, "", err.toString(StandardCharsets.UTF_8));
  }
}
