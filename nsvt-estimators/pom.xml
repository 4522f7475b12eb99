<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.nsvt</groupId>
    <artifactId>nsvt-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>nsvt-estimators</artifactId>
  <description>Likelihoods, optimizers, estimators, standard errors and the Nsvt entry point</description>

  <properties>
    <module.name>org.nsvt.estimators</module.name>
    <otherKernels.skip>false</otherKernels.skip>
    <otherKernels.tests>**/crosscheck/*Test,**/likelihood/*Test,HardSeriesTest,PredictionTest,RealDataTest</otherKernels.tests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.nsvt</groupId>
      <artifactId>nsvt-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-optim</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-stat</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
    </dependency>
    <dependency>
      <groupId>tools.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
