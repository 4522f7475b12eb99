package org.nsvt.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.NodeList;

class ModuleOrderTest {
  /** A module may depend only on those before it. */
  private static final List<String> ORDER =
      List.of(
          "nsvt-api",
          "nsvt-special-functions",
          "nsvt-core",
          "nsvt-estimators",
          "nsvt-studies",
          "nsvt-multivariate",
          "nsvt-io",
          "nsvt-cli",
          "nsvt-spark",
          "nsvt-bench",
          "nsvt-it");

  /** Those of profiles count too, but not managed versions or those of Maven's own plugins. */
  private static final String DEPENDENCIES = "(/project | //profile)/dependencies/dependency";

  static List<String> modules() throws Exception {
    return select(".", "//module");
  }

  @ParameterizedTest
  @MethodSource("modules")
  void dependenciesPointDown(String module) throws Exception {
    assertThat(ORDER).contains(module);
    assertThat(select(module, DEPENDENCIES + "[starts-with(artifactId, 'nsvt-')]/artifactId"))
        .isSubsetOf(ORDER.subList(0, ORDER.indexOf(module)))
        .doesNotContain("nsvt-spark");
  }

  @ParameterizedTest
  @MethodSource("modules")
  void onlyTheSparkModuleUsesSpark(String module) throws Exception {
    assertThat(select(module, DEPENDENCIES + "/groupId").contains("org.apache.spark"))
        .isEqualTo(module.equals("nsvt-spark"));
  }

  @Test
  void theDefaultBuildLeavesSparkOut() throws Exception {
    assertThat(select(".", "/project/modules/module"))
        .contains("nsvt-api")
        .doesNotContain("nsvt-spark");
  }

  @Test
  void theApiNeedsOnlyJSpecify() throws Exception {
    String shipped = DEPENDENCIES + "[not(scope = 'test')]/artifactId";
    assertThat(select(".", shipped)).containsExactly("jspecify");
    assertThat(select("nsvt-api", shipped)).isEmpty();
  }

  private static List<String> select(String module, String path) throws Exception {
    Object pom =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(PluginJar.ROOT.resolve(module).resolve("pom.xml").toFile());
    NodeList nodes =
        (NodeList)
            XPathFactory.newInstance().newXPath().evaluate(path, pom, XPathConstants.NODESET);
    return IntStream.range(0, nodes.getLength())
        .mapToObj(i -> nodes.item(i).getTextContent())
        .toList();
  }
}
