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

  <artifactId>traffic-model</artifactId>
  <description>Compiles a mixed-traffic intersection into a problem and reads back a plan</description>

  <properties>
    <module.name>io.mbikit.traffic</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.mbikit</groupId>
      <artifactId>api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mbikit</groupId>
      <artifactId>mbi-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.mbikit</groupId>
      <artifactId>formats</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
  </dependencies>
</project>
