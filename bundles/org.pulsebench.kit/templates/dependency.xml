    <dependency>
      <groupId>pulsebench.api</groupId><artifactId>@JAR@</artifactId><version>1</version>
      <scope>system</scope><systemPath>${pulsebench.api}/@JAR@.jar</systemPath>
    </dependency>
