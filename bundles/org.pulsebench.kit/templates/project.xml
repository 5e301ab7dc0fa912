<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>@ID@</artifactId>
  <version>1.0.0</version>
  <packaging>bundle</packaging>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <!-- Copies of the installation's jars, with the API's sources. Later releases run what was built against them. -->
    <pulsebench.api>${project.basedir}/lib</pulsebench.api>
  </properties>

  <build>
    <finalName>@ID@</finalName>
    <plugins>
      <plugin><artifactId>maven-resources-plugin</artifactId><version>3.3.1</version></plugin>
      <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.13.0</version></plugin>
      <plugin><artifactId>maven-surefire-plugin</artifactId><version>3.5.3</version></plugin>
      <plugin>
        <groupId>org.apache.felix</groupId>
        <artifactId>maven-bundle-plugin</artifactId>
        <version>5.1.9</version>
        <extensions>true</extensions>
        <configuration>
          <instructions>
            <Bundle-SymbolicName>@BUNDLE@;singleton:=true</Bundle-SymbolicName>
            <Require-Bundle>
              @REQUIRED@
            </Require-Bundle>
            <!-- What the code uses of the other jars in lib/ comes from the installation. The imports are
                 optional because libraries often mention packages that they can do without. -->
            <Import-Package>!java.*,!org.eclipse.*,*;resolution:=optional</Import-Package>
            <!-- Your own dependencies travel inside the jar. -->
            <Embed-Dependency>*;groupId=!pulsebench.api;scope=compile|runtime|system</Embed-Dependency>
            <Embed-Transitive>true</Embed-Transitive>
            <Export-Package/>
            <_removeheaders>Bnd-LastModified</_removeheaders>
            <_noee>true</_noee>
            <_fixupmessages>Classes found in the wrong directory</_fixupmessages>
          </instructions>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <dependencies>
    <!-- Add your own dependencies here, so that they come before the jars in lib/. -->
    <dependency>
      <groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><version>5.14.5</version>
      <scope>test</scope>
    </dependency>
@DEPENDENCIES@
  </dependencies>
</project>
