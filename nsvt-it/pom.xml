<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.nsvt</groupId>
    <artifactId>nsvt-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>nsvt-it</artifactId>
  <description>The contract tests that plugin authors inherit, and tests across modules</description>

  <properties>
    <module.name>org.nsvt.contract</module.name>
    <otherKernels.skip>false</otherKernels.skip>
    <otherKernels.tests>StressCasesTest</otherKernels.tests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.nsvt</groupId>
      <artifactId>nsvt-multivariate</artifactId>
    </dependency>
    <dependency>
      <groupId>org.nsvt</groupId>
      <artifactId>nsvt-cli</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>tools.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- The contracts are main sources, so their test libraries are ordinary dependencies. -->
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <!-- Writes target/site/jacoco-aggregate, which covers direct dependencies only. -->
      <id>ci</id>
      <dependencies>
        <dependency>
          <groupId>org.nsvt</groupId>
          <artifactId>nsvt-api</artifactId>
        </dependency>
        <dependency>
          <groupId>org.nsvt</groupId>
          <artifactId>nsvt-special-functions</artifactId>
        </dependency>
        <dependency>
          <groupId>org.nsvt</groupId>
          <artifactId>nsvt-core</artifactId>
        </dependency>
        <dependency>
          <groupId>org.nsvt</groupId>
          <artifactId>nsvt-estimators</artifactId>
        </dependency>
        <dependency>
          <groupId>org.nsvt</groupId>
          <artifactId>nsvt-studies</artifactId>
        </dependency>
        <dependency>
          <groupId>org.nsvt</groupId>
          <artifactId>nsvt-io</artifactId>
          <scope>provided</scope>
        </dependency>
        <dependency>
          <groupId>org.nsvt</groupId>
          <artifactId>nsvt-cli</artifactId>
          <scope>provided</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <groupId>org.jacoco</groupId>
            <artifactId>jacoco-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>report</id>
                <phase>verify</phase>
                <goals>
                  <goal>report-aggregate</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
