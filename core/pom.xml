<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>ken</groupId>
    <artifactId>ken-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>ken-core</artifactId>
  <name>Ken core</name>

  <dependencies>
    <dependency>
      <groupId>tools.aqua</groupId>
      <artifactId>z3-turnkey</artifactId>
      <!-- Later releases need glibc 2.38. -->
      <version>4.14.1</version>
      <exclusions>
        <!-- Its loader unpacks Z3 at every start; tools.aqua.turnkey.support.TurnKey here caches it. -->
        <exclusion>
          <groupId>tools.aqua</groupId>
          <artifactId>turnkey-support</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.4.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
