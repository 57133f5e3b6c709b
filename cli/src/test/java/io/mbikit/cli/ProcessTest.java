package io.mbikit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.mbikit.api.spi.Solver;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The command as a process, started by the zip's launcher from a folder laid out like the zip. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class ProcessTest {
  @TempDir Path folder;
  private Path home;
  private Process process;

  @BeforeEach
  void install() throws IOException {
    home = folder.resolve("MBI Kit");
    for (String part : List.of("bin", "lib", "plugins")) {
      Files.createDirectories(home.resolve(part));
    }
    Files.copy(Path.of("src/main/dist/bin/mbi"), home.resolve("bin/mbi"));
    Files.createSymbolicLink(folder.resolve("link"), Path.of("MBI Kit/bin/mbi"));
    writeClassPathJar();
    writePluginJar();
  }

  @AfterEach
  void endProcess() {
    if (process != null) {
      process.destroyForcibly();
    }
  }

  @Test
  void whatAPluginPrintsStaysOutOfTheJson() throws Exception {
    start("solve", Models.sharedCable(folder).toString(), "--solver=noisy", "--json");

    Cli run = finish();

    assertThat(run.status()).isZero();
    assertThat(run.json().get("solver").textValue()).isEqualTo("noisy");
    assertThat(run.err()).contains(NoisySolver.BANNER);
  }

  @Test
  void aBrokenPluginHidesNoOther() throws Exception {
    Files.writeString(home.resolve("plugins/cut-short.jar"), "PK");
    start("solvers", "--json");

    Cli run = finish();

    assertThat(run.json().get("solvers").findValuesAsText("name"))
        .contains("builtin", "ojalgo", "ortools", "scip", "gurobi", "noisy", "no.such.Solver");
    assertThat(run.err()).contains("cut-short.jar");
  }

  @Test
  void aSignalEndsTheSolveWithItsBestPoint() throws Exception {
    String model = Models.endless();
    Models.write(folder, "endless.lp", model);
    // With nothing chosen, each row falls short by its whole right-hand side.
    Models.write(
        folder,
        "start.sol",
        Pattern.compile(": (under\\d).* = (\\d+)")
            .matcher(model)
            .results()
            .map(row -> row.group(1) + " " + row.group(2) + "\n")
            .collect(Collectors.joining()));
    start(
        "solve", "endless.lp", "--method=central", "--solver=noisy", "--start=start.sol", "--json");
    while (process.isAlive() && !read("err").contains(NoisySolver.BANNER)) {
      Thread.sleep(20);
    }

    // SIGTERM, which is handled like SIGINT: a build in the background has SIGINT switched off.
    // Twice, as the timeout command does.
    process.toHandle().destroy();
    process.toHandle().destroy();
    Cli run = finish();

    assertThat(run.json().get("stop").textValue()).isEqualTo("interrupted");
    assertThat(run.json().get("status").textValue()).isEqualTo("feasible");
    assertThat(run.status()).isZero();
  }

  @Test
  void theDefaultSolveLoadsNoLibraryThatItDoesNotUse() throws Exception {
    start("traffic", "solve", "--agents=12");

    assertThat(finish().status()).isZero();
    assertThat(read("classes.log").lines())
        .anyMatch(line -> line.contains(" io.mbikit.core.Mbi "))
        .noneMatch(
            line ->
                line.matches(
                    ".* (com.google.ortools|org.bytedeco|com.gurobi|org.apache.pekko"
                        + "|com.fasterxml|org.ojalgo).*"));
  }

  private void start(String... args) throws IOException {
    var command = new ArrayList<>(List.of("sh", "link"));
    command.addAll(List.of(args));
    var builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile());
    builder.environment().remove("MBI_PLUGINS");
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder
        .environment()
        .put("MBI_JAVA_OPTS", "-XX:+UseSerialGC -Xlog:class+load:file=classes.log");
    process = builder.start();
  }

  private Cli finish() throws IOException, InterruptedException {
    return new Cli(process.waitFor(), read("out"), read("err"));
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  /** Stands in for the zip's jars, which do not exist yet when tests run. */
  private void writeClassPathJar() throws IOException {
    var manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest
        .getMainAttributes()
        .put(
            Attributes.Name.CLASS_PATH,
            Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.endsWith("test-classes"))
                .map(entry -> Path.of(entry).toUri().toString())
                .collect(Collectors.joining(" ")));
    new JarOutputStream(Files.newOutputStream(home.resolve("lib/all.jar")), manifest).close();
  }

  private void writePluginJar() throws IOException {
    String type = NoisySolver.class.getName();
    try (var jar = new JarOutputStream(Files.newOutputStream(home.resolve("plugins/noisy.jar")));
        InputStream bytes = NoisySolver.class.getResourceAsStream("NoisySolver.class")) {
      jar.putNextEntry(new ZipEntry(type.replace('.', '/') + ".class"));
      bytes.transferTo(jar);
      jar.putNextEntry(new ZipEntry("META-INF/services/" + Solver.class.getName()));
      jar.write(("no.such.Solver\n" + type + "\n").getBytes(UTF_8));
    }
  }
}
