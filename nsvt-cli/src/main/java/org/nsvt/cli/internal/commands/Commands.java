package org.nsvt.cli.internal.commands;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.nsvt.StandardErrors;
import org.nsvt.api.EmOptions;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.LeverageForm;
import org.nsvt.cli.internal.ExitStatus;
import org.nsvt.cli.internal.Streams;
import org.nsvt.cli.internal.Subcommand;
import org.nsvt.io.DateOrder;
import org.nsvt.io.DecimalMark;
import org.nsvt.io.Input;
import org.nsvt.io.internal.Words;
import org.nsvt.special.internal.Simd;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.TypeConversionException;

/** The list of commands, and the parser that chooses among them. */
@Command(
    name = "nsvt",
    description = "Fits stochastic-volatility models to prices or returns, and forecasts risk.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "%nExamples:",
      "  nsvt forecast examples/eur-usd.csv",
      "  nsvt fit examples/eur-usd.csv --save model.json",
      "  nsvt forecast model.json examples/eur-usd.csv --horizon 10",
      "  nsvt fit --help",
      "%nIn a checkout, nsvt panel fits a long table of many series on Spark.",
      "%nExit status: 0 done; 2 bad usage or input; 3 not converged; 1 a bug of ours."
    })
public final class Commands {
  private Commands() {}

  private static Map<String, Supplier<Subcommand>> commands() {
    Map<String, Supplier<Subcommand>> commands = new LinkedHashMap<>();
    commands.put("fit", FitCommand::new);
    commands.put("compare", CompareCommand::new);
    commands.put("sample", SampleCommand::new);
    commands.put("filter", FilterCommand::new);
    commands.put("forecast", ForecastCommand::new);
    commands.put("backtest", BacktestCommand::new);
    commands.put("league", LeagueCommand::new);
    commands.put("simulate", SimulateCommand::new);
    commands.put("study", StudyCommand::new);
    commands.put("roll", RollCommand::new);
    commands.put("portfolio", PortfolioCommand::new);
    commands.put("hyp2f1", HypergeometricCommand::new);
    commands.put("components", ComponentsCommand::new);
    commands.put("completion", CompletionCommand::new);
    return commands;
  }

  /** Builds the parser of one command, since that is quicker, or else of all. */
  public static CommandLine parser(String wanted) {
    CommandLine root = new CommandLine(new Commands());
    addHelpOptions(root.getCommandSpec());
    Map<String, Supplier<Subcommand>> commands = commands();
    commands.forEach((name, command) -> {
      if (name.equals(wanted) || !commands.containsKey(wanted)) {
        CommandLine parser = new CommandLine(command.get());
        addHelpOptions(parser.getCommandSpec());
        root.addSubcommand(name, parser);
      }
    });
    registerWords(root, Input.class);
    registerWords(root, DateOrder.class);
    registerWords(root, DecimalMark.class);
    registerWords(root, LeverageForm.class);
    registerWords(root, StandardErrors.class);
    registerWords(root, EmOptions.NuSource.class);
    registerWords(root, EmOptions.StoppingRule.class);
    return root.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpLongOptionsMaxWidth(26);
  }

  /** Runs the command that the arguments name, and returns its exit status. */
  public static int execute(String[] args, Streams streams) throws IOException {
    if (args.length > 0 && args[0].equals("help")) {
      return execute(
          Stream.concat(Stream.of(args).skip(1), Stream.of("--help")).toArray(String[]::new),
          streams);
    }
    if (args.length > 0 && !args[0].startsWith("-") && !commands().containsKey(args[0])) {
      throw new ParameterException(
          parser(""),
          "unknown command '"
              + args[0]
              + "'; the known ones are "
              + String.join(", ", commands().keySet()));
    }
    ParseResult parsed = parser(args.length == 0 ? "" : args[0]).parseArgs(args);
    ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    if (parsed.isVersionHelpRequested() || last.isVersionHelpRequested()) {
      String version = Commands.class.getPackage().getImplementationVersion();
      streams.out.write("nsvt " + (version == null ? "(not packaged)" : version) + "\n");
      streams.tell(
          Simd.getFallbackReason()
              .map(reason -> "Kernels: scalar, because " + reason)
              .orElse("Kernels: vector"));
      return ExitStatus.DONE;
    }
    if (last.commandSpec().userObject() instanceof Subcommand command
        && !parsed.isUsageHelpRequested()
        && !last.isUsageHelpRequested()) {
      return command.execute(streams);
    }
    streams.out.write(last.commandSpec().commandLine().getUsageMessage(CommandLine.Help.Ansi.OFF));
    return ExitStatus.DONE;
  }

  private static void addHelpOptions(CommandSpec command) {
    command
        .usageMessage()
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .optionListHeading("%nOptions:%n")
        .parameterListHeading("%n")
        .commandListHeading("%nCommands:%n");
    command.addOption(
        CommandLine.Model.OptionSpec.builder("-h", "--help")
            .usageHelp(true)
            .description("Show this help.")
            .build());
    command.addOption(
        CommandLine.Model.OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
  }

  private static <E extends Enum<E>> void registerWords(CommandLine parser, Class<E> type) {
    parser.registerConverter(
        type,
        word -> {
          try {
            return Words.parse(type, word);
          } catch (InvalidInputException e) {
            throw new TypeConversionException(e.getMessage());
          }
        });
  }
}
