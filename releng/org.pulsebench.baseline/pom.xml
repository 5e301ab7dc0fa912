<?xml version="1.0" encoding="UTF-8"?>
<!-- Fails the build when the API breaks code that was written for the jars in released/. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.pulsebench</groupId>
    <artifactId>org.pulsebench.root</artifactId>
    <version>0.3.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>org.pulsebench.baseline</artifactId>
  <packaging>pom</packaging>
  <properties>
    <!-- The root builds bundles/ before releng/. A test names a folder with a broken jar. -->
    <api.bundles>${root}/bundles</api.bundles>
    <api.reports>${project.build.directory}</api.reports>
  </properties>
  <profiles>
    <profile>
      <id>api</id>
      <activation>
        <property><name>!quick</name></property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>com.github.siom79.japicmp</groupId>
            <artifactId>japicmp-maven-plugin</artifactId>
            <version>0.23.1</version>
            <executions>
              <execution>
                <id>api</id>
                <phase>package</phase>
                <goals><goal>cmp</goal></goals>
                <configuration>
                  <projectBuildDir>${api.reports}</projectBuildDir>
                  <oldVersions>
                    <configurationFile><path>${project.basedir}/released/org.pulsebench.core.jar</path></configurationFile>
                    <configurationFile><path>${project.basedir}/released/org.pulsebench.signal.jar</path></configurationFile>
                    <configurationFile><path>${project.basedir}/released/org.pulsebench.kit.jar</path></configurationFile>
                    <configurationFile><path>${project.basedir}/released/org.pulsebench.ui.jar</path></configurationFile>
                  </oldVersions>
                  <newVersions>
                    <configurationFile><path>${api.bundles}/org.pulsebench.core/target/org.pulsebench.core-${project.version}.jar</path></configurationFile>
                    <configurationFile><path>${api.bundles}/org.pulsebench.signal/target/org.pulsebench.signal-${project.version}.jar</path></configurationFile>
                    <configurationFile><path>${api.bundles}/org.pulsebench.kit/target/org.pulsebench.kit-${project.version}.jar</path></configurationFile>
                    <configurationFile><path>${api.bundles}/org.pulsebench.ui/target/org.pulsebench.ui-${project.version}.jar</path></configurationFile>
                  </newVersions>
                  <parameter>
                    <skipPomModules>false</skipPomModules>
                    <accessModifier>protected</accessModifier>
                    <onlyModified>true</onlyModified>
                    <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
                    <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
                    <!-- Only what is internal is listed, so that a new package is guarded by default. -->
                    <excludes>
                      <exclude>org.pulsebench.*.internal</exclude>
                      <exclude>org.pulsebench.ui.app</exclude>
                      <exclude>org.pulsebench.ui.browser</exclude>
                      <exclude>org.pulsebench.ui.figure</exclude>
                      <exclude>org.pulsebench.ui.form</exclude>
                      <exclude>org.pulsebench.ui.model</exclude>
                      <exclude>org.pulsebench.ui.view</exclude>
                      <!-- Exceptions for 0.1.0: a package that was internal, a final method that took one of its
                           types, and an annotation's new element, whose default japicmp does not see. -->
                      <exclude>org.pulsebench.ui.desk</exclude>
                      <exclude>org.pulsebench.ui.DataView#build(org.eclipse.swt.widgets.Composite,org.pulsebench.ui.desk.Desk)</exclude>
                      <exclude>org.pulsebench.core.settings.Setting#role()</exclude>
                    </excludes>
                    <ignoreMissingClassesByRegularExpressions>
                      <expression>org\.eclipse\..*</expression>
                      <!-- In 0.1.0 this internal class was the superclass of DataView. -->
                      <expression>org\.pulsebench\.ui\.view\.DeskView</expression>
                    </ignoreMissingClassesByRegularExpressions>
                  </parameter>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
