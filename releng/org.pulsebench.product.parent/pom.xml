<?xml version="1.0" encoding="UTF-8"?>
<!-- What every product shares. A product names its uid in the property "product". -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.pulsebench</groupId>
    <artifactId>org.pulsebench.root</artifactId>
    <version>0.3.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>org.pulsebench.product.parent</artifactId>
  <packaging>pom</packaging>
  <build>
    <pluginManagement><plugins>
      <!-- The director adds to what it finds, so an earlier build's bundles would stay in the product. -->
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <version>3.4.1</version>
        <executions>
          <execution>
            <id>fresh-product</id>
            <phase>initialize</phase>
            <goals><goal>clean</goal></goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-p2-repository-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <includeAllDependencies>true</includeAllDependencies>
          <skipArchive>true</skipArchive>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-p2-director-plugin</artifactId>
        <version>${tycho.version}</version>
        <executions>
          <execution>
            <id>materialize</id>
            <goals><goal>materialize-products</goal></goals>
          </execution>
          <!-- After "package", which is as far as ./pulsebench builds. -->
          <execution>
            <id>archive</id>
            <phase>pre-integration-test</phase>
            <goals><goal>archive-products</goal></goals>
          </execution>
        </executions>
        <configuration>
          <products>
            <product>
              <id>${product}</id>
              <rootFolder>pulsebench</rootFolder>
              <rootFolders><macosx>Pulsebench.app</macosx></rootFolders>
            </product>
          </products>
          <!-- GNU tar would complain of it for every file. -->
          <storeCreationTime>false</storeCreationTime>
          <formats><linux>tar.gz</linux><macosx>tar.gz</macosx><win32>zip</win32></formats>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <!-- Checking signatures slows every start, and the JVM shares no class of a signed jar between processes. -->
          <execution>
            <id>unsign</id>
            <phase>package</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <target>
                <java sourcefile="${root}/releng/org.pulsebench.product.parent/src/org/pulsebench/releng/Unsign.java" fork="true" failonerror="true">
                  <arg file="${project.build.directory}/products"/>
                </java>
              </target>
            </configuration>
          </execution>
          <execution>
            <id>mac-bundle</id>
            <phase>package</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <target>
                <java sourcefile="${root}/releng/org.pulsebench.product.parent/src/org/pulsebench/releng/MacBundle.java" fork="true" failonerror="true">
                  <arg file="${project.build.directory}/products"/>
                  <arg file="${root}/releng/org.pulsebench.product.parent/macosx"/>
                  <arg value="${project.version}"/>
                </java>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins></pluginManagement>
  </build>
</project>
