<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.mbikit</groupId>
    <artifactId>mbi-kit</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>cli</artifactId>
  <description>The mbi command</description>

  <properties>
    <module.name>io.mbikit.cli</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.mbikit</groupId>
      <artifactId>mbi-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mbikit</groupId>
      <artifactId>formats</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mbikit</groupId>
      <artifactId>traffic-model</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mbikit</groupId>
      <artifactId>traffic-sumo</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mbikit</groupId>
      <artifactId>mbi-pekko</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mbikit</groupId>
      <artifactId>solver-builtin</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.mbikit</groupId>
      <artifactId>solver-ojalgo</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.mbikit</groupId>
      <artifactId>solver-ortools</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.mbikit</groupId>
      <artifactId>solver-scip</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>io.mbikit</groupId>
      <artifactId>solver-gurobi</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
