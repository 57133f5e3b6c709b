<?xml version="1.0" encoding="UTF-8"?>
<!-- Run by pom.xml, which sets classes, work, library and javacpp. -->
<project default="glue">
  <property environment="env"/>
  <property name="output" value="${classes}/io/mbikit/solver/scip/internal/linux-x86_64"/>

  <condition property="wanted">
    <and>
      <available file="g++" filepath="${env.PATH}"/>
      <not>
        <uptodate targetfile="${output}/libjniScipC.so">
          <srcfiles dir="${basedir}" includes="pom.xml glue.xml src/main/c/* src/main/java/**/ScipC.java"/>
        </uptodate>
      </not>
    </and>
  </condition>

  <target name="glue" if="wanted">
    <unzip src="${library}" dest="${work}">
      <patternset includes="**/libscip.so.10.0"/>
      <mapper type="flatten"/>
    </unzip>
    <java jar="${javacpp}" fork="true" failonerror="true">
      <arg value="-classpath"/>
      <arg value="${classes}"/>
      <arg value="-d"/>
      <arg value="${output}"/>
      <arg value="-Dplatform.includepath=${basedir}/src/main/c"/>
      <arg value="-Dplatform.compiler.default=-O1 -s"/>
      <arg value="-Xcompiler"/>
      <arg value="-Wl,--no-as-needed"/>
      <arg value="-Xcompiler"/>
      <arg value="${work}/libscip.so.10.0"/>
      <arg value="io.mbikit.solver.scip.internal.ScipC"/>
    </java>
  </target>
</project>
