<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.hpy4j</groupId>
    <artifactId>hpy4j-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>hpy-api-headers</artifactId>
  <description>The ABI manifest, its generator, hpy.h, and the C helpers that extensions compile in.</description>

  <properties>
    <javadoc.excluded>none</javadoc.excluded>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>generate-headers</id>
            <phase>process-classes</phase>
            <goals>
              <goal>java</goal>
            </goals>
            <configuration>
              <mainClass>io.hpy4j.internal.manifest.Generator</mainClass>
              <arguments>
                <argument>headers=${project.build.outputDirectory}/io/hpy4j/headers/include</argument>
                <argument>reference=${project.build.directory}</argument>
                <argument>baseline=${project.build.directory}</argument>
                <argument>check-baseline=${project.basedir}/abi-baseline.tsv</argument>
                <argument>check-headers=${project.build.outputDirectory}/io/hpy4j/headers/include</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <!-- include/ and helpers/ alone, for builds to unpack. -->
            <id>headers</id>
            <goals>
              <goal>jar</goal>
            </goals>
            <configuration>
              <classifier>headers</classifier>
              <classesDirectory>${project.build.outputDirectory}/io/hpy4j/headers</classesDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
