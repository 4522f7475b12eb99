<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.nsvt</groupId>
    <artifactId>nsvt-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>nsvt-spark</artifactId>
  <description>The Spark task runner, and fits of panels that are too large for one machine</description>

  <properties>
    <module.name>org.nsvt.spark</module.name>
    <!-- A cluster provides Spark. -->
    <spark.scope>provided</spark.scope>
    <!-- The coverage report leaves this module out. -->
    <jacoco.skip>true</jacoco.skip>
    <testOptions>"@${project.basedir}/src/main/config/jvm.options" -Xmx1g</testOptions>
    <!-- A cluster fills the machine. -->
    <parallelTests>false</parallelTests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>4.3.0</version>
      <scope>${spark.scope}</scope>
      <exclusions>
        <!-- 70 MB that only streaming uses. -->
        <exclusion>
          <groupId>org.rocksdb</groupId>
          <artifactId>rocksdbjni</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.nsvt</groupId>
      <artifactId>nsvt-cli</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs>
            <!-- Log4j's classes carry annotations from jars that it does not ship. -->
            <arg>-Xlint:-classfile</arg>
          </compilerArgs>
        </configuration>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <!-- nsvt-it is above this module, so its contracts are compiled here from source. -->
              <compileSourceRoots>
                <root>${project.basedir}/src/test/java</root>
                <root>${project.basedir}/../nsvt-it/src/main/java</root>
                <root>${project.basedir}/../nsvt-it/src/test/java</root>
              </compileSourceRoots>
              <testIncludes>
                <include>org/nsvt/spark/*.java</include>
              </testIncludes>
              <implicit>class</implicit>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- For ./nsvt, which carries Spark itself. -->
      <id>embedded</id>
      <activation>
        <property>
          <name>nsvt.embedSpark</name>
        </property>
      </activation>
      <properties>
        <spark.scope>compile</spark.scope>
      </properties>
    </profile>
    <profile>
      <!-- The jar for spark-submit, and the tests on a cluster, which need jars. -->
      <id>submit</id>
      <activation>
        <property>
          <name>!nsvt.embedSpark</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-shade-plugin</artifactId>
            <version>3.6.2</version>
            <executions>
              <execution>
                <goals>
                  <goal>shade</goal>
                </goals>
                <configuration>
                  <outputFile>${project.build.directory}/nsvt-submit.jar</outputFile>
                  <createDependencyReducedPom>false</createDependencyReducedPom>
                  <artifactSet>
                    <!-- POI's logging facades, which Spark provides in the versions of its backends. -->
                    <excludes>
                      <exclude>org.apache.logging.log4j:*</exclude>
                      <exclude>org.slf4j:*</exclude>
                    </excludes>
                  </artifactSet>
                  <relocations>
                    <!-- A cluster's Guava comes first on the class path, and may be too old for Guice. -->
                    <relocation>
                      <pattern>com.google.common</pattern>
                      <shadedPattern>org.nsvt.shaded.guava</shadedPattern>
                    </relocation>
                  </relocations>
                  <filters>
                    <filter>
                      <artifact>*:*</artifact>
                      <excludes>
                        <exclude>**/module-info.class</exclude>
                        <exclude>META-INF/MANIFEST.MF</exclude>
                        <exclude>META-INF/DEPENDENCIES</exclude>
                      </excludes>
                    </filter>
                  </filters>
                  <transformers>
                    <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                    <transformer implementation="org.apache.maven.plugins.shade.resource.ApacheNoticeResourceTransformer">
                      <addHeader>false</addHeader>
                    </transformer>
                    <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                      <resource>META-INF/LICENSE</resource>
                    </transformer>
                    <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                      <resource>META-INF/LICENSE.txt</resource>
                    </transformer>
                    <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                      <mainClass>org.nsvt.cli.SparkMain</mainClass>
                      <manifestEntries>
                        <Implementation-Version>${project.version}</Implementation-Version>
                      </manifestEntries>
                    </transformer>
                  </transformers>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>cluster</id>
                <phase>integration-test</phase>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <classesDirectory>${project.build.directory}/${project.build.finalName}.jar</classesDirectory>
                  <includes>
                    <include>**/*IT.java</include>
                  </includes>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
