<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.tvs</groupId>
    <artifactId>tvs</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>tvs-isee</artifactId>
  <description>Transforms for noise of unknown covariance: ISEE and the graphical lasso.</description>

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
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
