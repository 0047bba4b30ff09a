<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>io.tvs</groupId>
  <artifactId>tvs-bom</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <description>The version of every published tvs module.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.tvs</groupId>
        <artifactId>tvs-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.tvs</groupId>
        <artifactId>tvs-io</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.tvs</groupId>
        <artifactId>tvs-numerics</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.tvs</groupId>
        <artifactId>tvs-solver-admm</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.tvs</groupId>
        <artifactId>tvs-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.tvs</groupId>
        <artifactId>tvs-cli</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <!-- Named so that `mvn spotless:apply` resolves in every module. -->
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
