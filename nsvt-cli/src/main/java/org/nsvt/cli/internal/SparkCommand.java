package org.nsvt.cli.internal;

import picocli.CommandLine;

/** The command that nsvt-spark provides as a service, so that nsvt-cli need not depend on Spark. */
public abstract class SparkCommand extends Subcommand {
  /** Returns the parser that fills in this command's options. */
  public abstract CommandLine parser();
}
