package org.nsvt.cli.internal.commands;

import java.io.IOException;
import org.nsvt.api.internal.ExtensionPoint;
import org.nsvt.cli.internal.Subcommand;
import org.nsvt.io.internal.Json;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** {@code nsvt completion}. */
@Command(
    description = "Print a script that completes commands and options in bash and zsh.",
    footer = {"%nExample, for ~/.bashrc or ~/.zshrc:", "  source <(nsvt completion)"})
final class CompletionCommand extends Subcommand {
  @Override
  protected void run() throws IOException {
    CommandLine parser = Commands.parser("");
    parser.getSubcommands().values().forEach(command -> offerComponents(command.getCommandSpec()));
    String script = AutoComplete.bash("nsvt", parser);
    if (json) {
      printJson(new Json().put("script", script));
    } else {
      print(script);
    }
  }

  /** Makes each option that selects a component complete to the names that are loaded. */
  private void offerComponents(CommandSpec command) {
    for (ExtensionPoint point : ExtensionPoint.ALL) {
      OptionSpec option = command.findOption(point.option());
      if (option != null) {
        command.remove(option);
        command.addOption(
            option.toBuilder()
                .completionCandidates(nsvt().components().names(point.type()))
                .build());
      }
    }
  }
}
