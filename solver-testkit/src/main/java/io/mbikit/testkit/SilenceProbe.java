package io.mbikit.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mbikit.api.spi.Solver;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.lang.reflect.Constructor;
import java.nio.file.Path;

/** Solves in a JVM of its own, the only place where what native code prints can be seen. */
final class SilenceProbe {
  private SilenceProbe() {}

  /** Returns what the suite's back end writes to standard output. */
  static String outputOf(Class<? extends SolverContract> suite)
      throws IOException, InterruptedException {
    Process probe =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                SilenceProbe.class.getName(),
                suite.getName())
            .redirectError(Redirect.DISCARD)
            .start();
    try {
      String output = new String(probe.getInputStream().readAllBytes(), UTF_8);
      return probe.waitFor() == 0
          ? output
          : output + "(ended with status " + probe.exitValue() + ")";
    } finally {
      probe.destroyForcibly();
    }
  }

  public static void main(String[] args) throws ReflectiveOperationException {
    Constructor<?> suite = Class.forName(args[0]).getDeclaredConstructor();
    suite.setAccessible(true);
    Solver solver = ((SolverContract) suite.newInstance()).solver();
    Trial.run(solver, Examples.linear(false), trial -> trial.expect(-5.5));
    Trial.run(solver, Examples.linear(true), trial -> trial.expect(-4));
    Trial.run(solver, Examples.offDiagonal(false), trial -> trial.expect(-4.49));
    Trial.run(solver, Examples.offDiagonal(true), trial -> trial.expect(-4.4));
    Trial.run(solver, Examples.infeasible(false, false), trial -> trial.expect(Examples.INFINITY));
  }
}
