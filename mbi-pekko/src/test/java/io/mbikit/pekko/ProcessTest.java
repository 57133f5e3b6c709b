package io.mbikit.pekko;

import static io.mbikit.pekko.Problems.assertSame;
import static io.mbikit.pekko.ScriptedSolver.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.mbikit.api.Problem;
import io.mbikit.api.Result;
import io.mbikit.core.Mbi;
import io.mbikit.formats.ModelFiles;
import io.mbikit.formats.SolutionFiles;
import io.mbikit.pekko.internal.node.Endpoint;
import io.mbikit.pekko.internal.node.LocalWorkers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Workers and callers in processes of their own, some of which are killed. */
@Timeout(300)
class ProcessTest {
  private static final Problem RING = Problems.ring(12, 4);
  private static final Duration TIMEOUT = Duration.ofSeconds(6);
  private static final Network IMPATIENT = Network.defaults().withFailureTimeout(TIMEOUT);

  @AfterEach
  void noProcessIsLeft() {
    assertThat(children()).isEmpty();
  }

  private static List<ProcessHandle> children() {
    return ProcessHandle.current().children().toList();
  }

  /** Returns the algorithm on a cluster, set to kill one of this test's processes in mid-solve. */
  private static Mbi killingAfterRound(int round, Mbi mbi, Cluster cluster) {
    return mbi.withExecution(cluster)
        .withListener(
            progress -> {
              if (progress.round() == round) {
                children().get(0).destroyForcibly();
              }
            });
  }

  @Test
  void threeAndThenTwoLocalWorkersGiveThePointOfThreadsThoughOneIsKilled() {
    Result expected = Mbi.defaults().solve(RING);
    try (Cluster cluster = Cluster.local(3)) {
      assertThat(children()).hasSize(3);
      assertSame(Mbi.paper().withExecution(cluster).solve(RING), Mbi.paper().solve(RING));
      assertSame(Mbi.defaults().withExecution(cluster).solve(RING), expected);

      Result result = killingAfterRound(expected.rounds() / 2, Mbi.defaults(), cluster).solve(RING);
      assertSame(result, expected);
      assertThat(result.counters()).containsEntry("workersLost", 1L);

      result = Mbi.paper().withExecution(cluster).solve(RING);
      assertSame(result, Mbi.paper().solve(RING));
      assertThat(result.counters()).containsEntry("workers", 2L);
    }
  }

  @Test
  void everyFamilyGivesThePointOfThreadsOnThreeAndOnTwoWorkers() {
    String shared = System.getProperty("mbikit.shared", "");
    assumeFalse(shared.isEmpty(), "mbikit.shared is not set");
    Path folder = Path.of(shared, "instances");
    try (Cluster cluster = Cluster.local(3)) {
      assertFamiliesAgree(folder, cluster);
      children().get(0).destroyForcibly();
      await(() -> cluster.workers().size() == 2);
      assertFamiliesAgree(folder, cluster);
    }
  }

  private static void assertFamiliesAgree(Path folder, Cluster cluster) {
    for (String name : List.of("intersection-15-1", "charging-10-1", "grid-10-1", "layout-10-1")) {
      Problem problem = ModelFiles.read(folder.resolve(name + ".lp.gz"));
      Result full = Mbi.defaults().solve(problem);
      assertSame(Mbi.defaults().withExecution(cluster).solve(problem), full);
      Path start = folder.resolve(name + ".start.sol");
      Mbi paper =
          Mbi.paper()
              .withStart(
                  Files.exists(start)
                      ? SolutionFiles.read(problem, start)
                      : full.point().orElseThrow());
      assertSame(paper.withExecution(cluster).solve(problem), paper.solve(problem));
    }
  }

  @Test
  void theFailureDetectorFindsAKilledWorkerAndSparesTheCallerAndTheLastOne() {
    // Connected to by address, so the caller cannot learn of the death from the process.
    try (var processes = new LocalWorkers(1, LocalWorker.class, "" + TIMEOUT.toMillis());
        Worker survivor = Worker.start(IMPATIENT)) {
      Endpoint victim = processes.endpoints().get(0);
      try (Cluster cluster =
          Cluster.connect(List.of(victim.toString(), survivor.address()), IMPATIENT)) {
        assertSame(killingAfterRound(2, Mbi.paper(), cluster).solve(RING), Mbi.paper().solve(RING));
        assertThat(cluster.workers()).containsExactly(survivor.address());
        assertSame(Mbi.defaults().withExecution(cluster).solve(RING), Mbi.defaults().solve(RING));
      }
    }
  }

  @Test
  void aKilledCallerTakesItsLocalWorkersAlongAndOthersFreeItsSolve() throws Exception {
    var solver = new ScriptedSolver();
    var solving = new AtomicBoolean();
    solver.beforeSolve =
        limits -> {
          solving.set(true);
          await(limits::cancelled);
        };
    try (Worker worker = solver.serve(IMPATIENT)) {
      Process caller = startCaller(worker.address());
      List<ProcessHandle> itsWorkers;
      try {
        await(() -> solving.get() || !caller.isAlive());
        itsWorkers = caller.children().toList();
        assertThat(solver.open).hasPositiveValue();
      } finally {
        caller.destroyForcibly().waitFor();
      }
      assertThat(itsWorkers).hasSize(1);
      // A process that has ended has no command, even while it waits to be reaped.
      await(() -> itsWorkers.get(0).info().command().isEmpty());
      try (Cluster next = Cluster.connect(List.of(worker.address()))) {
        await(() -> solver.open.get() == 0);
        assertSame(Mbi.paper().withExecution(next).solve(RING), Mbi.paper().solve(RING));
      }
    }
  }

  private static Process startCaller(String worker) throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            DoomedCaller.class.getName(),
            worker)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.INHERIT)
        .start();
  }

  /** Holds a local worker, and starts a solve on another that never ends. */
  static final class DoomedCaller {
    private DoomedCaller() {}

    public static void main(String[] args) {
      try (Cluster unused = Cluster.local(1);
          Cluster remote = Cluster.connect(List.of(args[0]))) {
        Mbi.paper().withExecution(remote).withSolver(ScriptedSolver.choice()).solve(RING);
      }
    }
  }
}
