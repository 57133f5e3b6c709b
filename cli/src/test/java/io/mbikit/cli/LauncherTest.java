package io.mbikit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** When ./mbi builds. Scripts stand in for Maven and for the command. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class LauncherTest {
  @TempDir Path folder;
  private Path checkout;
  private int started;

  @BeforeEach
  void layOutCheckout() throws IOException {
    checkout = folder.resolve("my checkout");
    write("mbi", Files.readString(Path.of("../mbi")));
    write("cli/src/main/sh/build.sh", Files.readString(Path.of("src/main/sh/build.sh")));
    write("cli/src/main/dist/bin/mbi", "printf '[%s]' \"$@\"");
    for (String file : List.of("pom.xml", "api/pom.xml", "api/src/main/A.java", "builds")) {
      write(file, "");
    }
    write("tools/mvn", "#!/bin/sh\necho built | tee -a builds\nsleep 0.2\ntest ! -f broken\n");
    assertThat(checkout.resolve("tools/mvn").toFile().setExecutable(true)).isTrue();
    Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/mbi"));
  }

  @Test
  void twoAtOnceBuildOnceAndPrintOnlyTheirResult() throws Exception {
    Running first = start("a b", "*");
    Running second = start("");

    assertThat(first.finish().out()).isEqualTo("[a b][*]");
    assertThat(second.finish().out()).isEqualTo("[]");
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void buildsAgainOnlyWhenASourceChanges() throws Exception {
    start().finish();
    write("api/src/test/ATest.java", "");
    write("benchmarks/src/main/B.java", "");
    assertThat(start().finish().err()).isEmpty();

    write("api/src/main/A.java", "changed");
    start().finish();
    assertThat(builds()).isEqualTo(2);

    Files.delete(checkout.resolve("api/src/main/A.java"));
    start().finish();
    assertThat(builds()).isEqualTo(3);
  }

  @Test
  void aFailedBuildRunsNothingStaleAndIsTriedAgain() throws Exception {
    start().finish();
    write("api/pom.xml", "changed");
    write("broken", "");

    Cli failed = start("solvers", "--json").finish();
    Files.delete(checkout.resolve("broken"));

    assertThat(failed.status()).isEqualTo(3);
    assertThat(failed.json().get("error").textValue()).contains("build failed");
    assertThat(start("solvers").finish().out()).isEqualTo("[solvers]");
  }

  private record Running(Process process, Path out, Path err) {
    Cli finish() throws IOException, InterruptedException {
      return new Cli(process.waitFor(), Files.readString(out), Files.readString(err));
    }
  }

  private Running start(String... args) throws IOException {
    var command = new ArrayList<>(List.of("sh", "link"));
    command.addAll(List.of(args));
    started++;
    Path out = folder.resolve("out" + started);
    Path err = folder.resolve("err" + started);
    var builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("PATH", checkout.resolve("tools") + ":" + System.getenv("PATH"));
    builder.environment().put("JAVA_HOME", folder.resolve("no Java").toString());
    return new Running(
        builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start(), out, err);
  }

  private int builds() throws IOException {
    return Files.readAllLines(checkout.resolve("builds")).size();
  }

  private void write(String name, String text) throws IOException {
    Path file = checkout.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
