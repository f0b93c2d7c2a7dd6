<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>ken</groupId>
    <artifactId>ken-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>ken-repl</artifactId>
  <name>Ken repl</name>

  <dependencies>
    <dependency>
      <groupId>ken</groupId>
      <artifactId>ken-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>ken</groupId>
      <artifactId>ken-kernel</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jline</groupId>
      <artifactId>jline</artifactId>
      <version>3.30.6</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
  </dependencies>
</project>
