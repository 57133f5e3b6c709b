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

  <artifactId>solver-ortools</artifactId>
  <description>OR-Tools back end</description>

  <properties>
    <module.name>io.mbikit.solver.ortools</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.mbikit</groupId>
      <artifactId>api</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-java</artifactId>
      <version>9.15.6755</version>
    </dependency>
    <dependency>
      <groupId>io.mbikit</groupId>
      <artifactId>solver-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
