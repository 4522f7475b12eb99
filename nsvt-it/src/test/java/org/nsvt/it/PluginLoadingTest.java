package org.nsvt.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsvt.Nsvt;
import org.nsvt.api.Component;
import org.nsvt.api.Components;
import org.nsvt.api.HypergeometricEvaluator;
import org.nsvt.api.InvalidInputException;
import org.nsvt.api.LikelihoodBuilder;
import org.nsvt.api.ModelSpec;
import org.nsvt.api.Noise;
import org.nsvt.api.Series;
import org.nsvt.core.Plugins;

class PluginLoadingTest {
  private static final String NOISE =
      """
      public String description() { return "a test"; }
      public java.util.List<Parameter> parameters() { return java.util.List.of(); }
      public NoiseLaw bind(double[] values) { throw new UnsupportedOperationException(); }
      """;
  private static final String BIND_PART = "bindComponent(Noise.class, \"part\").to(Part.class);";

  @TempDir Path folder;

  @Test
  void aFileThatIsNotAJarIsNamed() throws IOException {
    assertFailsNaming(Files.writeString(folder.resolve("text.jar"), "not a zip"), "broken");
  }

  @Test
  void aFolderWithNoPluginIsNamed() {
    assertThatThrownBy(() -> Plugins.load(List.of(folder)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(folder.toString(), "META-INF/services");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Faulty", "Faulty$Part"})
  void aMissingClassNamesTheJar(String missing) throws IOException {
    assertFailsNaming(jar("Faulty", BIND_PART, part(""), missing + ".class"), missing);
  }

  @Test
  void aPluginWhoseConstructorThrowsNamesTheJar() throws IOException {
    String constructor = "public Faulty() { throw new IllegalStateException(\"no licence\"); }";
    assertFailsNaming(jar("Faulty", "", constructor, ""), "no licence");
  }

  @Test
  void aPluginWhoseConfigureThrowsNamesTheJar() throws IOException {
    assertFailsNaming(
        jar("Faulty", "throw new IllegalStateException(\"no licence\");", "", ""), "no licence");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "public Part() { throw new IllegalStateException(\"no table\"); }",
        "static { if (true) { throw new IllegalStateException(\"no table\"); } }"
      })
  void aComponentThatCannotBeBuiltNamesTheJar(String member) throws IOException {
    assertFailsNaming(jar("Faulty", BIND_PART, part(member), ""), "no table");
  }

  @Test
  void aMissingInjectionNamesTheJar() throws IOException {
    String constructor = "@jakarta.inject.Inject public Part(Runnable unbound) {}";
    assertFailsNaming(jar("Faulty", BIND_PART, part(constructor), ""), "Runnable");
  }

  @Test
  void takingTheNameOfABuiltInNamesTheJar() throws IOException {
    assertFailsNaming(
        jar("Faulty", BIND_PART.replace("part", "normal"), part(""), ""), "noise law 'normal'");
  }

  @Test
  void aNameInTwoJarsNamesBoth() throws IOException {
    Path first = jar("First", BIND_PART, part(""), "");
    Path second = jar("Second", BIND_PART, part(""), "");
    assertThatThrownBy(() -> Plugins.load(List.of(folder)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("'part'", first.toString(), second.toString());
  }

  @Test
  void anUnknownNameListsTheKnownOnes() throws IOException {
    Components components = Plugins.load(List.of(jar("Sound", BIND_PART, part(""), "")));
    assertThat(components.names(Noise.class)).contains("normal", "part");
    for (Class<? extends Component> spi : Components.SPIS) {
      assertThatThrownBy(() -> components.get(spi, "nothing"))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContainingAll("'nothing'", String.join(", ", components.names(spi)));
    }
  }

  @Test
  void likelihoodsGetTheChosenEvaluatorByInjection() throws IOException {
    String members =
        """
        public static class Marked implements HypergeometricEvaluator {
          public String description() { return "marked"; }
          public String domain() { return "nothing"; }
          public SignedLog evaluate(double a, double b, double c, double z) {
            throw new UnsupportedOperationException("the marked evaluator was called");
          }
        }
        public static class Echo implements LikelihoodBuilder {
          @jakarta.inject.Inject HypergeometricEvaluator evaluator;
          public String description() { return evaluator.description(); }
          public Likelihood bind(Model model, Series data, int order, int threads) { return null; }
        }
        """;
    String configure =
        """
        bindComponent(HypergeometricEvaluator.class, "marked").to(Marked.class);
        bindComponent(LikelihoodBuilder.class, "echo").to(Echo.class);
        """;
    Nsvt nsvt = Nsvt.create(List.of(jar("Injected", configure, members, "")));
    for (String name : nsvt.components().names(HypergeometricEvaluator.class)) {
      Components chosen = nsvt.components().withEvaluator(name);
      assertThat(chosen.get(LikelihoodBuilder.class, "echo").description())
          .isEqualTo(chosen.get(HypergeometricEvaluator.class, name).description());
    }
    Map<String, Double> values = Map.of("intercept", 0.0, "sigma2", 1.0, "nu", 5.0, "rho", 0.8);
    Series data = nsvt.model(ModelSpec.DEFAULT, values).simulate(300, 1).series();
    assertThat(nsvt.fit(data).converged()).isTrue();
    assertThatThrownBy(() -> nsvt.estimator().hyp2f1("marked").fit(data))
        .hasMessage("the marked evaluator was called");
  }

  /** Sound jars lie on both sides of the faulty one, and must not be blamed. */
  private void assertFailsNaming(Path faulty, String reason) throws IOException {
    jar("Before", "", "", "");
    jar("zAfter", "", "", "");
    assertThatThrownBy(() -> Plugins.load(List.of(folder)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(faulty.toString(), reason)
        .hasMessageNotContainingAny("Before.jar", "zAfter.jar");
  }

  private static String part(String member) {
    return "public static class Part implements Noise {" + member + NOISE + "}";
  }

  private Path jar(String name, String configure, String members, String leftOut)
      throws IOException {
    String source =
        """
        import org.nsvt.api.*;
        public class %s extends org.nsvt.core.NsvtPlugin {
          protected void configure() { %s }
          %s
        }
        """
            .formatted(name, configure, members);
    Path file = Files.writeString(folder.resolve(name + ".java"), source);
    return PluginJar.build(
        folder.resolve(name + ".jar"), List.of(file), name, entry -> !entry.equals(leftOut));
  }
}
