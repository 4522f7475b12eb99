package org.nsvt.cli.internal.commands;

import java.io.IOException;
import org.nsvt.cli.internal.Subcommand;
import org.nsvt.io.internal.results.ComponentsDescription;
import picocli.CommandLine.Command;

/** {@code nsvt components}. */
@Command(
    description = "List every component that can be chosen by name.",
    footer = {"%nExamples:", "  nsvt components", "  nsvt components --plugins my-plugins/ --json"})
final class ComponentsCommand extends Subcommand {
  @Override
  protected void run() throws IOException {
    print(new ComponentsDescription(nsvt().components()));
  }
}
