<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>com.example</groupId>
  <artifactId>example-plugin</artifactId>
  <version>1.0.0</version>
  <description>A latent process and a hypergeometric evaluator for NSVt</description>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>25</maven.compiler.release>
    <nsvt.version>1.1.0</nsvt.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.nsvt</groupId>
      <artifactId>nsvt-core</artifactId>
      <version>${nsvt.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.nsvt</groupId>
      <artifactId>nsvt-it</artifactId>
      <version>${nsvt.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.7.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.5.1</version>
      </plugin>
    </plugins>
  </build>
</project>
