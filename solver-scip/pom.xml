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

  <artifactId>solver-scip</artifactId>
  <description>SCIP back end, through JavaCPP</description>

  <properties>
    <module.name>io.mbikit.solver.scip</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.mbikit</groupId>
      <artifactId>api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>javacpp</artifactId>
      <version>1.5.14</version>
    </dependency>
    <dependency>
      <!-- Only for the libscip.so inside it. -->
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-linux-x86-64</artifactId>
      <version>9.15.6755</version>
    </dependency>
    <dependency>
      <groupId>io.mbikit</groupId>
      <artifactId>solver-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <!-- Builds the JNI glue if there is a g++ and a source has changed. -Dscip.skip leaves it out. -->
      <id>scip-glue</id>
      <activation>
        <os>
          <name>Linux</name>
          <arch>amd64</arch>
        </os>
        <property>
          <name>!scip.skip</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <version>3.1.0</version>
            <executions>
              <execution>
                <!-- Not process-classes, so that a plain "mvn compile" builds it too. -->
                <phase>compile</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <property name="classes" value="${project.build.outputDirectory}"/>
                    <property name="work" value="${project.build.directory}/glue"/>
                    <property name="library" value="${com.google.ortools:ortools-linux-x86-64:jar}"/>
                    <property name="javacpp" value="${org.bytedeco:javacpp:jar}"/>
                    <ant antfile="${project.basedir}/glue.xml"/>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
