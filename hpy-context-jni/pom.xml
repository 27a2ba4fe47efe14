<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.hpy4j</groupId>
    <artifactId>hpy4j-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>hpy-context-jni</artifactId>
  <description>The native side: the function tables, the fast paths, calls into extensions, and dlopen.</description>

  <properties>
    <module.name>io.hpy4j.jni</module.name>
    <javadoc.excluded>none</javadoc.excluded>
    <native.directory>${project.build.directory}/native</native.directory>
    <headers.directory>${project.basedir}/../hpy-api-headers/${build.folder}/classes/io/hpy4j/headers/include</headers.directory>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.hpy4j</groupId>
      <artifactId>hpy-api-headers</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>javacpp</artifactId>
      <version>${javacpp.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <!-- C takes its constants, and checks its structs, from the headers that javac writes. -->
          <compilerArgs combine.children="append">
            <arg>-h</arg>
            <arg>${native.directory}</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>${generated.java}</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>generate</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>java</goal>
            </goals>
            <configuration>
              <mainClass>io.hpy4j.internal.manifest.Generator</mainClass>
              <classpathScope>compile</classpathScope>
              <arguments>
                <argument>interface=${generated.java}</argument>
                <argument>tables=${native.directory}</argument>
                <argument>layout=${project.build.outputDirectory}/io/hpy4j/internal/jni</argument>
              </arguments>
            </configuration>
          </execution>
          <execution>
            <id>compile-c</id>
            <phase>process-classes</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>sh</executable>
              <arguments>
                <argument>compile-c.sh</argument>
                <argument>${native.directory}</argument>
                <argument>${headers.directory}</argument>
                <argument>${java.home}</argument>
              </arguments>
            </configuration>
          </execution>
          <execution>
            <id>check-tables</id>
            <phase>process-classes</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>sh</executable>
              <arguments>
                <argument>check-tables.sh</argument>
                <argument>${native.directory}</argument>
                <argument>${headers.directory}</argument>
                <argument>${java.home}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.bytedeco</groupId>
        <artifactId>javacpp</artifactId>
        <version>${javacpp.version}</version>
        <executions>
          <execution>
            <phase>process-classes</phase>
            <goals>
              <goal>build</goal>
            </goals>
            <configuration>
              <classPath>${project.build.outputDirectory}</classPath>
              <classOrPackageName>io.hpy4j.internal.jni.Abi</classOrPackageName>
              <includePath>${headers.directory}</includePath>
              <compilerOptions>
                <compilerOption>${native.directory}/context.o</compilerOption>
                <!--
                  JavaCPP's glue is off the hot path, so it is not optimized, and it needs no C++ library.
                  The signal handler may outlive its class loader, so the library is never unloaded.
                  Before glibc 2.34, dlopen and threads had libraries of their own.
                -->
                <compilerOption>@${project.basedir}/link-options</compilerOption>
                <compilerOption>--include=${project.basedir}/src/main/c/old_glibc.h</compilerOption>
              </compilerOptions>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
