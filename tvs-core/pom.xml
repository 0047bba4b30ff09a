<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.tvs</groupId>
    <artifactId>tvs</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>tvs-core</artifactId>
  <description>The selection loop, reward tests, selectors, pilots and the facade.</description>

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
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-statistics-distribution</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>
</project>
