package com.example.consumer;

import java.nio.file.Path;
import org.jspecify.annotations.NullMarked;
import org.nsvt.Fit;
import org.nsvt.Nsvt;
import org.nsvt.io.DataFiles;

/** Run it with {@code mvn -q compile exec:java -Dexec.args=../eur-usd.csv}. */
@NullMarked
public final class FitPrices {
  private FitPrices() {}

  /** Fits the file that the first argument names, and prints the next variance. */
  public static void main(String[] arguments) {
    Fit fit = Nsvt.create().fit(DataFiles.read(Path.of(arguments[0])).series());
    System.out.println(fit);
    System.out.println("Next variance: " + fit.forecast(1).steps().get(0).variance());
  }
}
