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

  <artifactId>solver-gurobi</artifactId>
  <description>Gurobi back end</description>

  <properties>
    <module.name>io.mbikit.solver.gurobi</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.mbikit</groupId>
      <artifactId>api</artifactId>
    </dependency>
    <dependency>
      <groupId>com.gurobi</groupId>
      <artifactId>gurobi</artifactId>
      <version>12.0.3</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.mbikit</groupId>
      <artifactId>solver-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.mbikit</groupId>
      <artifactId>solver-builtin</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
