<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.nsvt</groupId>
    <artifactId>nsvt-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>nsvt-api</artifactId>
  <description>The extension points and the immutable values that cross them</description>

  <properties>
    <module.name>org.nsvt.api</module.name>
  </properties>
</project>
