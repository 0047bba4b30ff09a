<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.tvs</groupId>
    <artifactId>tvs</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>tvs-sketch-lift</artifactId>
  <description>Solves a subsample with another solver, and lifts the result to every row.</description>

  <properties>
    <mutation.skip>false</mutation.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.tvs</groupId>
      <artifactId>tvs-numerics</artifactId>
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
    <dependency>
      <groupId>io.tvs</groupId>
      <artifactId>tvs-solver-burer-monteiro</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
