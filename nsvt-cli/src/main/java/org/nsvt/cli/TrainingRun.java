package org.nsvt.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Runs the usual commands on a small file and discards their output. The launcher records the
 * classes that this loads, and archives them for a quicker start.
 */
final class TrainingRun {
  private TrainingRun() {}

  public static void main(String[] args) throws IOException {
    String data = args[0];
    Path model = Files.createTempFile("nsvt", ".json");
    try {
      run("fit", data, "--save", model.toString());
      run("fit", data, "--method", "exact", "--json");
      run(
          "fit",
          data,
          "--method",
          "clem",
          "--order",
          "1",
          "--se",
          "bootstrap",
          "--replicates",
          "2");
      run("filter", model.toString(), data);
      run("forecast", model.toString(), data);
      run("simulate", "--params", "sigma2=1,nu=5,rho=0.9", "--n", "10");
      run("hyp2f1", "1", "2", "3", "0.5");
      run("--help");
    } finally {
      Files.delete(model);
    }
  }

  private static void run(String... args) {
    Main.run(args, InputStream.nullInputStream(), OutputStream.nullOutputStream(), System.err);
  }
}
