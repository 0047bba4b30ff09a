<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.tvs</groupId>
    <artifactId>tvs</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>tvs-baselines</artifactId>
  <description>The published methods that tvs is compared with.</description>

  <dependencies>
    <dependency>
      <groupId>io.tvs</groupId>
      <artifactId>tvs-numerics</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-statistics-distribution</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tvs</groupId>
      <artifactId>tvs-tests</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.tvs</groupId>
      <artifactId>tvs-solver-admm</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
