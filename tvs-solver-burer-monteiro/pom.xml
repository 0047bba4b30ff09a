<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.tvs</groupId>
    <artifactId>tvs</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>tvs-solver-burer-monteiro</artifactId>
  <description>The nonnegative low-rank k-means SDP.</description>

  <properties>
    <mutation.skip>false</mutation.skip>
    <!-- Many changes to the steps only slow the solver down, which no test times. -->
    <mutation.threshold>75</mutation.threshold>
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
  </dependencies>
</project>
