<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.hpy4j</groupId>
    <artifactId>hpy4j-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>hpy-host-jython</artifactId>
  <description>Lets Jython import HPy extensions.</description>

  <dependencies>
    <dependency>
      <groupId>io.hpy4j</groupId>
      <artifactId>hpy-host-common</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
