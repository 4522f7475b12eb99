package org.nsvt.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.nsvt.api.Components;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.InvalidInputException;
import org.nsvt.core.Plugins;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;

/** The program behind {@code ./benchmark}. */
public final class Benchmarks {
  private static final String USAGE =
      """
      Usage: ./benchmark hyp2f1 [--plugins DIR] [JMH options]   2F1 evaluators against SciPy and GSL
             ./benchmark garch -p file=FILE                     whole fits against R's fGarch
             ./benchmark sample -p file=FILE                    effective draws per fGarch fit
             ./benchmark bootstrap -p file=FILE -p y=Y -p x=A+B a refit against one SciPy call
             ./benchmark copula 50 500                          a copula fit against its univariate fits
             ./benchmark REGEX  [--plugins DIR] [JMH options]   the JMH benchmarks that match

        -p nu=3,5.3 -p rho=0.9 -p size=10000   set the grid
        -p a=1.3 -p b=2.1 -p c=3.7 -p z=-3:0.9 any family; LOW:HIGH is drawn anew on each row
        -p triples=50                          or draw a, b and c once for each of 50 batches
        -p evaluator=tuned,series              choose evaluators; ratios are to the first
        -f 3 -wi 5 -i 10                       more forks, warm-up and iterations
        -prof gc                               measure allocation
        -lp                                    list the benchmarks and their parameters
        -h                                     list all of JMH's options

      NSVT_JAVA_OPTS holds options for the JVMs, such as -Dnsvt.vector=false.
      """;

  private Benchmarks() {}

  /** Runs the benchmarks that the arguments name, and exits with status 2 on bad usage. */
  public static void main(String[] arguments) throws IOException, RunnerException {
    List<String> given = List.of(arguments);
    if (given.isEmpty() || given.contains("--help")) {
      System.out.print(USAGE);
      return;
    }
    try {
      List<String> rest = given.subList(1, given.size());
      switch (given.get(0)) {
        case "hyp2f1" -> System.out.println("\n" + Hyp2f1Comparison.run(parse(rest)));
        case "garch" -> System.out.print("\n" + fits(rest).againstGarch());
        case "sample" -> System.out.print(new SamplingComparison(parse(rest)).run());
        case "bootstrap" -> System.out.print("\n" + fits(rest).againstOneScipyCall());
        case "copula" -> JointFitComparison.run(rest);
        default -> org.openjdk.jmh.Main.main(forJmh(given));
      }
    } catch (InvalidInputException | CommandLineOptionException e) {
      System.err.println("benchmark: " + e.getMessage());
      System.exit(2);
    }
  }

  /** Fits use the default evaluator, so there is no need to try out the others. */
  private static FitComparison fits(List<String> given) throws CommandLineOptionException {
    List<String> options = new ArrayList<>(given);
    options.addAll(List.of("-p", "evaluator=" + Components.DEFAULT_EVALUATOR));
    return new FitComparison(parse(options));
  }

  private static CommandLineOptions parse(List<String> given) throws CommandLineOptionException {
    return new CommandLineOptions(forJmh(given));
  }

  /** Turns {@code --plugins} into an option for the forks, and names the evaluators to run. */
  static String[] forJmh(List<String> given) throws CommandLineOptionException {
    List<String> options = new ArrayList<>();
    List<Path> plugins = new ArrayList<>();
    for (Iterator<String> words = given.iterator(); words.hasNext(); ) {
      String word = words.next();
      if (!word.equals("--plugins")) {
        options.add(word);
      } else if (words.hasNext()) {
        plugins.add(Path.of(words.next()));
      } else {
        throw new InvalidInputException("--plugins needs a folder or a jar");
      }
    }
    Components components = Plugins.load(plugins);
    CommandLineOptions parsed = new CommandLineOptions(options.toArray(String[]::new));
    if (parsed.getParameter("evaluator").hasValue()) {
      for (String name : parsed.getParameter("evaluator").get()) {
        tryOut(components, name);
      }
    } else if (parsed.getParameter("triples").hasValue()) {
      // The plain evaluators would take seconds over each triple.
      options.addAll(List.of("-p", "evaluator=" + Components.DEFAULT_EVALUATOR));
    } else {
      options.addAll(List.of("-p", "evaluator=" + String.join(",", usableEvaluators(components))));
    }
    if (!plugins.isEmpty()) {
      options.addAll(List.of("-jvmArgsPrepend", BenchmarkPlugins.jvmOption(plugins)));
    }
    BenchmarkPlugins.useInThisJvm(plugins);
    return options.toArray(String[]::new);
  }

  /** Returns the default evaluator, and then every other that can run in this JVM. */
  private static Set<String> usableEvaluators(Components components) {
    Set<String> usable = new LinkedHashSet<>(List.of(Components.DEFAULT_EVALUATOR));
    for (String name : components.names(HypergeometricEvaluator.class)) {
      try {
        tryOut(components, name);
        usable.add(name);
      } catch (InvalidInputException e) {
        System.err.println("Leaving out " + name + ": " + e.getMessage());
      }
    }
    return usable;
  }

  private static void tryOut(Components components, String name) {
    components.get(HypergeometricEvaluator.class, name).bind(3, 3, 2.5, 0.5);
  }
}
