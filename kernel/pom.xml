<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>ken</groupId>
    <artifactId>ken-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>ken-kernel</artifactId>
  <name>Ken kernel</name>

  <dependencies>
    <dependency>
      <groupId>ken</groupId>
      <artifactId>ken-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.spencerpark</groupId>
      <artifactId>jupyter-jvm-basekernel</artifactId>
      <version>2.3.0</version>
    </dependency>
  <dependency>
      <groupId>org.zeromq</groupId>
      <artifactId>jeromq</artifactId>
      <version>0.6.0</version>
    </dependency>
  </dependencies>
</project>
