<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.tvs</groupId>
    <artifactId>tvs</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>tvs-model</artifactId>
  <description>Applies, saves and opens a model.</description>

  <properties>
    <mutation.skip>false</mutation.skip>
    <mutation.threshold>75</mutation.threshold>
    <!-- These are tested on fitted models, and so in tvs-core and tvs-integration. -->
    <excludedClasses>io.tvs.model.predict.*,io.tvs.model.transfer.*</excludedClasses>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.tvs</groupId>
      <artifactId>tvs-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tvs</groupId>
      <artifactId>tvs-numerics</artifactId>
    </dependency>
    <dependency>
      <groupId>tools.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
  </dependencies>
</project>
