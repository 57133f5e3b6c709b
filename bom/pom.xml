<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent: importing this must not also fix a user's versions of JUnit or Jackson. -->
  <groupId>io.mbikit</groupId>
  <artifactId>bom</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <description>The versions of MBI Kit's libraries</description>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.mbikit</groupId>
        <artifactId>api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.mbikit</groupId>
        <artifactId>mbi-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.mbikit</groupId>
        <artifactId>formats</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.mbikit</groupId>
        <artifactId>solver-builtin</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.mbikit</groupId>
        <artifactId>solver-ojalgo</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.mbikit</groupId>
        <artifactId>solver-ortools</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.mbikit</groupId>
        <artifactId>solver-scip</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.mbikit</groupId>
        <artifactId>solver-gurobi</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.mbikit</groupId>
        <artifactId>solver-testkit</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.mbikit</groupId>
        <artifactId>mbi-pekko</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.mbikit</groupId>
        <artifactId>traffic-model</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.mbikit</groupId>
        <artifactId>traffic-sumo</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <!-- So that "mvn spotless:apply" at the root can pass through this module. -->
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
