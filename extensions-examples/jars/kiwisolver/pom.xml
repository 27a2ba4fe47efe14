<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.hpy4j</groupId>
    <artifactId>hpy4j-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../../pom.xml</relativePath>
  </parent>

  <artifactId>hpy-example-kiwisolver</artifactId>
  <description>The kiwisolver example, a constraint solver, for importModule("kiwisolver").</description>

  <properties>
    <undocumented>true</undocumented>
    <unreleased>true</unreleased>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>io.hpy4j</groupId>
        <artifactId>hpy-maven-plugin</artifactId>
        <version>${project.version}</version>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>compile</goal>
            </goals>
          </execution>
        </executions>
        <configuration>
          <sourceDirectory>../..</sourceDirectory>
          <modules>
            <module>kiwisolver</module>
          </modules>
          <flags>
            <flag>-g1</flag>
          </flags>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
