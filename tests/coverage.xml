<?xml version="1.0" encoding="UTF-8"?>
<!-- JaCoCo's Maven plugin can check one module only, and this suite covers them all. -->
<project default="check" xmlns:jacoco="antlib:org.jacoco.ant">
  <taskdef uri="antlib:org.jacoco.ant" resource="org/jacoco/ant/antlib.xml"/>

  <condition property="partial.run">
    <or>
      <isset property="test"/>
      <istrue value="${skipTests}"/>
      <isset property="maven.test.skip"/>
      <isset property="suite.setups"/>
    </or>
  </condition>

  <target name="check" unless="partial.run">
    <jacoco:report>
      <executiondata>
        <fileset dir=".." includes="*/target/jacoco.exec,hpy-hosts/*/target/jacoco.exec"/>
      </executiondata>
      <structure name="HPy4J">
        <classfiles>
          <fileset dir=".." includes="hpy-*/**/target/classes/**/*.class">
            <!-- A class is hand-written if its source is not under target. -->
            <present targetdir="..">
              <regexpmapper from="^(.*)/target/classes/([^$$]*)(\$$.*)?\.class$$" to="\1/src/main/java/\2.java"/>
            </present>
          </fileset>
        </classfiles>
        <sourcefiles encoding="UTF-8">
          <dirset dir=".." includes="hpy-*/**/src/main/java"/>
        </sourcefiles>
      </structure>
      <html destdir="target/coverage"/>
      <csv destfile="target/coverage/classes.csv"/>
      <check>
        <rule element="BUNDLE">
          <limit counter="LINE" value="COVEREDRATIO" minimum="0.90"/>
        </rule>
      </check>
    </jacoco:report>
  </target>
</project>
