<?xml version="1.0" encoding="UTF-8"?>
<!-- For the linter and the tests, once ken-core is installed. scripts/bench runs the benchmark. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>ken</groupId>
    <artifactId>ken-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>ken-bench</artifactId>
  <name>Ken benchmark</name>

  <dependencies>
    <dependency>
      <groupId>ken</groupId>
      <artifactId>ken-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
