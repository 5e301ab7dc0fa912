<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.pulsebench</groupId>
    <artifactId>org.pulsebench.product.parent</artifactId>
    <version>0.3.0-SNAPSHOT</version>
    <relativePath>../org.pulsebench.product.parent</relativePath>
  </parent>
  <artifactId>org.pulsebench.product</artifactId>
  <packaging>eclipse-repository</packaging>
  <properties>
    <product>pulsebench</product>
  </properties>
  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-p2-director-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
