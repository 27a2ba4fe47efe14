<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>interpreters</id>
  <!-- Jars are compressed already. -->
  <formats>
    <format>tar</format>
  </formats>
  <fileSets>
    <fileSet>
      <directory>../hpy-hosts/graalpy/target</directory>
      <outputDirectory>lib/graalpy</outputDirectory>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
      <includes>
        <include>hpy4j-graalpy.jar</include>
        <include>site/**</include>
        <include>lib/*.jar</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory>../hpy-hosts/jython/target</directory>
      <outputDirectory>lib/jython</outputDirectory>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
      <includes>
        <include>hpy4j-jython.jar</include>
        <include>lib/*.jar</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
