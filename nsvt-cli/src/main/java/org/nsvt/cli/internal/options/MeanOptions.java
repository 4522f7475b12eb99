package org.nsvt.cli.internal.options;

import org.nsvt.api.ModelSpec;
import picocli.CommandLine.Option;

/** The options for the part of the mean that needs no column. */
public final class MeanOptions {
  @Option(
      names = "--no-intercept",
      order = 200,
      description = "Leave the intercept out of the mean.")
  private boolean noIntercept;

  @Option(
      names = "--ar",
      order = 201,
      paramLabel = "P",
      description = "Add P lags of the response to the mean.")
  private int lags;

  /** Returns the model that the options describe. */
  public ModelSpec spec() {
    return ModelSpec.DEFAULT.withIntercept(!noIntercept).withAr(lags);
  }
}
