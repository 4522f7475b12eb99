package org.nsvt.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.ServiceLoader;
import org.nsvt.api.InvalidInputException;
import org.nsvt.cli.internal.ExitStatus;
import org.nsvt.cli.internal.SparkCommand;
import org.nsvt.cli.internal.Streams;
import picocli.CommandLine;

/**
 * The command line with nsvt-spark on the class path: {@link Main}, and the command {@code panel}.
 */
public final class SparkMain {
  private SparkMain() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    System.exit(run(args, System.in, new FileOutputStream(FileDescriptor.out), System.err));
  }

  /** Runs a command in this process, as {@link Main#run} does. */
  public static int run(String[] args, InputStream in, OutputStream out, OutputStream err) {
    if (args.length == 0 || !args[0].equals("panel")) {
      return Main.run(args, in, out, err);
    }
    Streams streams = new Streams(in, out, err);
    try {
      SparkCommand command =
          ServiceLoader.load(SparkCommand.class, SparkMain.class.getClassLoader())
              .findFirst()
              .orElseThrow(() ->
                  new InvalidInputException(
                      "panel needs nsvt-spark on the class path; see docs/spark.md"));
      CommandLine parser = command.parser();
      if (parser.parseArgs(Arrays.copyOfRange(args, 1, args.length)).isUsageHelpRequested()) {
        streams.out.write(parser.getUsageMessage(CommandLine.Help.Ansi.OFF));
        streams.out.flush();
        return ExitStatus.DONE;
      }
      return command.execute(streams);
    } catch (CommandLine.ParameterException e) {
      streams.tell("nsvt: " + e.getMessage() + "\nTry 'nsvt panel --help'.");
      return ExitStatus.BAD_INPUT;
    } catch (IOException | RuntimeException | Error e) {
      return ExitStatus.report(e, streams);
    }
  }
}
