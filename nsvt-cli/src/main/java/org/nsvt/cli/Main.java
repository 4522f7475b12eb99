package org.nsvt.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.nsvt.cli.internal.ExitStatus;
import org.nsvt.cli.internal.Streams;
import org.nsvt.cli.internal.commands.Commands;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of the command line. */
public final class Main {
  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    // System.out would hide a full disk or a closed pipe.
    System.exit(run(args, System.in, new FileOutputStream(FileDescriptor.out), System.err));
  }

  /**
   * Runs a command in this process. Output is UTF-8, and the streams stay open.
   *
   * @return 0 if done, 2 for bad usage or input, 3 if a fit did not converge, 1 for a bug
   */
  public static int run(String[] args, InputStream in, OutputStream out, OutputStream err) {
    Streams streams = new Streams(in, out, err);
    try {
      int status = Commands.execute(args, streams);
      streams.out.flush();
      return status;
    } catch (ParameterException e) {
      streams.tell("nsvt: " + e.getMessage());
      UnmatchedArgumentException.printSuggestions(e, streams.err);
      streams.tell("Try '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
      return ExitStatus.BAD_INPUT;
    } catch (IOException | RuntimeException | Error e) {
      return ExitStatus.report(e, streams);
    }
  }
}
