<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.tvs</groupId>
    <artifactId>tvs</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>tvs-cli</artifactId>
  <description>The tvs command.</description>

  <dependencies>
    <dependency>
      <groupId>io.tvs</groupId>
      <artifactId>tvs-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tvs</groupId>
      <artifactId>tvs-io</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tvs</groupId>
      <artifactId>tvs-numerics</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tvs</groupId>
      <artifactId>tvs-solver-admm</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>runtime-jars</id>
            <phase>package</phase>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
