package io.mbikit.solver.ortools;

import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import com.google.protobuf.Message;
import com.sun.jna.Platform;
import io.mbikit.api.SolverException;
import io.mbikit.api.spi.Limits;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a long solve in a JVM of its own, {@link ChildMain}, where it can be interrupted. */
final class Child {
  /** How long the child may take to answer once it has been asked to stop. */
  private static final long PATIENCE_MILLIS = 1000;

  private static final MPSolutionResponse NOTHING =
      MPSolutionResponse.newBuilder().setStatus(MPSolverResponseStatus.MPSOLVER_NOT_SOLVED).build();

  private Child() {}

  static MPSolutionResponse solve(MPModelRequest request, Limits limits) {
    String classPath = classPath();
    if (classPath == null) {
      return MPSolver.solveWithProto(OrToolsEngine.within(request, limits.secondsLeft()));
    }
    try {
      Path folder = Files.createTempDirectory("mbi-ortools");
      try {
        return run(classPath, folder, request, limits);
      } finally {
        delete(folder);
      }
    } catch (IOException e) {
      throw failure(e.toString());
    }
  }

  private static MPSolutionResponse run(
      String classPath, Path folder, MPModelRequest request, Limits limits) throws IOException {
    Files.write(folder.resolve(ChildMain.REQUEST), request.toByteArray());
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:ErrorFile=" + folder.resolve("crash.log"),
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                classPath,
                ChildMain.class.getName())
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.DISCARD)
            .start();
    try {
      try (OutputStream unusedUntilClosed = child.getOutputStream()) {
        while (child.isAlive() && !limits.cancelled() && limits.secondsLeft() > 0) {
          child.waitFor(20, TimeUnit.MILLISECONDS);
        }
      }
      child.waitFor(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
      child.destroyForcibly().waitFor();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return NOTHING;
    } finally {
      child.destroyForcibly();
    }
    Path response = folder.resolve(ChildMain.RESPONSE);
    if (Files.exists(response)) {
      return MPSolutionResponse.parseFrom(Files.readAllBytes(response));
    }
    if (limits.cancelled() || limits.secondsLeft() == 0) {
      return NOTHING;
    }
    throw failure("it ended with status " + child.exitValue());
  }

  /** Returns the jars that the child needs, or null if they are not plain files, as in a war. */
  private static @Nullable String classPath() {
    var entries = new ArrayList<String>();
    try {
      for (Class<?> type : List.of(Child.class, MPSolver.class, Message.class, Platform.class)) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        if (source == null) {
          return null;
        }
        entries.add(new File(source.getLocation().toURI()).getPath());
      }
      URL natives =
          MPSolver.class.getClassLoader().getResource("ortools-" + Platform.RESOURCE_PREFIX + "/");
      int end = natives == null ? -1 : natives.getPath().indexOf("!/");
      if (natives == null || end < 0) {
        return null;
      }
      entries.add(new File(new URI(natives.getPath().substring(0, end))).getPath());
    } catch (URISyntaxException | IllegalArgumentException e) {
      return null;
    }
    return String.join(File.pathSeparator, entries);
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    }
  }

  private static SolverException failure(String cause) {
    return new SolverException(
        "Solver 'ortools' could not run a long solve in a second JVM: "
            + cause
            + ". Set its option in-process=true, or choose another solver.");
  }
}
