package org.nsvt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nsvt.cli.CommandRun.CLEAN;
import static org.nsvt.cli.CommandRun.nsvt;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.nsvt.api.Components;
import org.nsvt.cli.internal.Progress;
import org.nsvt.cli.internal.commands.Commands;
import tools.jackson.databind.JsonNode;

@Isolated("changes the default locale")
class MainTest {
  @Test
  void noArgumentsListTheCommands() {
    assertThat(nsvt().succeeds().out()).contains("Usage: nsvt", "fit", "forecast", "Exit status");
    assertThat(nsvt("--version").succeeds().out()).startsWith("nsvt ");
  }

  @Test
  void everyCommandHasHelpWithAnExample() {
    assertThat(Commands.parser("").getSubcommands().keySet())
        .contains("fit", "hyp2f1")
        .allSatisfy(name -> {
          assertThat(nsvt(name, "--help").succeeds().out())
              .contains("Usage: nsvt " + name, "Example");
          assertThat(nsvt("help", name)).isEqualTo(nsvt(name, "-h"));
        });
  }

  @Test
  void completionKnowsTheOptions() {
    assertThat(nsvt("completion").succeeds().out()).contains("complete -F", "--future-x");
  }

  @Test
  void componentsListsEverySpi() {
    JsonNode components = nsvt("components --json").json().get("components");
    assertThat(components).hasSameSizeAs(Components.SPIS);
    assertThat(components.get("latent").findValuesAsString("name"))
        .contains("log-normal", "sigmaEta");
    assertThat(nsvt("components").succeeds().out())
        .contains("nelder-mead", "skew-normal", "--hyp2f1");
  }

  @Test
  void outputDoesNotDependOnTheLocale() {
    CommandRun plain = nsvt("fit", CLEAN, "--method exact");
    Locale before = Locale.getDefault();
    try {
      for (String tag : List.of("tr-TR", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertThat(nsvt("fit", CLEAN, "--method exact --se SANDWICH")).isEqualTo(plain);
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void theProgressBarIsDrawnAndThenWiped() {
    StringWriter terminal = new StringWriter();
    try (Progress progress = new Progress(new PrintWriter(terminal))) {
      progress.update("bootstrap", 0, 40);
      progress.update("bootstrap", 40, 40);
    }
    assertThat(terminal.toString())
        .contains("bootstrap", "40/40")
        .endsWith(" \r")
        .doesNotContain("\n");
  }
}
