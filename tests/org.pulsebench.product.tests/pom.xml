<?xml version="1.0" encoding="UTF-8"?>
<!-- Runs the assembled Linux product as a user would. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.pulsebench</groupId>
    <artifactId>org.pulsebench.root</artifactId>
    <version>0.3.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>org.pulsebench.product.tests</artifactId>
  <properties>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <threads>3</threads>
  </properties>
  <dependencies>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.13.2</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.4.2</version>
        <configuration><skipIfEmpty>true</skipIfEmpty></configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
          <!-- One JVM, so that the tests share an installation and their recordings. A third thread fills the waits of the others. -->
          <properties>
            <configurationParameters>
              junit.jupiter.execution.parallel.enabled = true
              junit.jupiter.execution.parallel.mode.default = concurrent
              junit.jupiter.execution.parallel.config.strategy = fixed
              junit.jupiter.execution.parallel.config.fixed.parallelism = ${threads}
              junit.jupiter.execution.parallel.config.fixed.max-pool-size = ${threads}
            </configurationParameters>
          </properties>
          <systemPropertyVariables>
            <pulsebench.root>${root}</pulsebench.root>
            <pulsebench.driver>${root}/tests/org.pulsebench.driver/target/org.pulsebench.driver-${project.version}.jar</pulsebench.driver>
            <maven.home>${maven.home}</maven.home>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution><id>default-test</id><phase>none</phase></execution>
          <!-- After the product is packaged. -->
          <execution><id>unit-tests</id><phase>integration-test</phase></execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
