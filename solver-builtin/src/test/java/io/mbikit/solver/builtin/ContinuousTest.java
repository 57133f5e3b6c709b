package io.mbikit.solver.builtin;

import static io.mbikit.solver.builtin.Certificates.assertSameOptimum;
import static io.mbikit.solver.builtin.Certificates.claimedOptimum;
import static io.mbikit.solver.builtin.Certificates.forSeeds;
import static io.mbikit.solver.builtin.Certificates.open;
import static io.mbikit.solver.builtin.Certificates.pointOf;
import static io.mbikit.solver.builtin.Certificates.prove;
import static io.mbikit.solver.builtin.Certificates.provedOptimum;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.Outcome;
import io.mbikit.api.spi.Program;
import io.mbikit.api.spi.Workspace;
import java.lang.management.ManagementFactory;
import java.util.EnumMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ContinuousTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  @Test
  void everyVerdictOnSmallProgramsHasACertificate() {
    var counts = new EnumMap<Outcome, Integer>(Outcome.class);
    forSeeds(
        10_000,
        seed -> {
          Program program = RandomPrograms.general(seed, 8, 0);
          Workspace workspace = open(program);
          Outcome outcome = workspace.solve(Limits.none());
          prove(program, workspace, outcome);
          counts.merge(outcome, 1, Integer::sum);
        });
    assertThat(counts).containsOnlyKeys(Outcome.OPTIMAL, Outcome.INFEASIBLE, Outcome.UNBOUNDED);
    assertThat(counts.values()).allMatch(count -> count > 500);
  }

  @Test
  void everyVerdictOnLargerProgramsHasACertificate() {
    forSeeds(400, seed -> provedOptimum(RandomPrograms.general(seed, 40, 0)));
  }

  @Test
  void termsThatCancelAreLeftOut() {
    Program.Builder qp = Program.builder();
    int x = qp.addVariable(-INF, INF, false);
    int y = qp.addVariable(-INF, INF, false);
    qp.addQuadratic(x, x, 1).addQuadratic(y, y, 1);
    qp.addEntry(x, 2).addEntry(y, 1).addEntry(x, -2).endRow(3, 3);
    qp.addEntry(x, 1).addEntry(y, -1).endRow(1, INF);

    assertThat(provedOptimum(qp.build())).isBetween(25 - 1e-9, 25 + 1e-9);
  }

  @Test
  void theOptimumDoesNotDependOnTheUnits() {
    forSeeds(
        2_000,
        seed -> {
          Program program = RandomPrograms.general(seed, 8, 0);
          Workspace workspace = open(RandomPrograms.rescaled(program, seed, 2));
          assertSameOptimum(
              claimedOptimum(workspace, workspace.solve(Limits.none())), provedOptimum(program));
        });
  }

  @Test
  void everyResolveHasACertificate() {
    forSeeds(
        1_000,
        seed -> {
          Program program = RandomPrograms.general(seed, 10, 0);
          Workspace workspace = open(program);
          var edited = new Edited(program);
          var random = new Random(seed);
          for (int change = 0; change < 8; change++) {
            prove(edited.build(false), workspace, workspace.solve(Limits.none()));
            edited.change(random, workspace);
          }
        });
  }

  @Test
  void everyResolveOfADenseProgramHasACertificate() {
    var counts = new EnumMap<Outcome, Integer>(Outcome.class);
    forSeeds(
        3_000,
        seed -> {
          Program program = RandomPrograms.dense(seed);
          Workspace workspace = open(program);
          var edited = new Edited(program);
          var random = new Random(seed);
          for (int change = 0; change < 8; change++) {
            Outcome outcome = workspace.solve(Limits.none());
            prove(edited.build(false), workspace, outcome);
            counts.merge(outcome, 1, Integer::sum);
            edited.change(random, workspace);
          }
          Workspace scaled = open(RandomPrograms.rescaled(program, seed, 3));
          assertSameOptimum(
              claimedOptimum(scaled, scaled.solve(Limits.none())), provedOptimum(program));
        });
    assertThat(counts).containsOnlyKeys(Outcome.OPTIMAL, Outcome.INFEASIBLE);
    assertThat(counts.values()).allMatch(count -> count > 1_000);
  }

  @Test
  void afterForgettingTheAnswerIsAFreshOneToTheLastBit() {
    forSeeds(
        1_500,
        seed -> {
          Program program =
              seed % 3 == 1
                  ? RandomPrograms.dense(seed)
                  : RandomPrograms.general(seed, 10, seed % 3 == 0 ? 3 : 0);
          Workspace used = open(program);
          var edited = new Edited(program);
          var random = new Random(seed);
          for (int change = 0; change < 4; change++) {
            used.solve(Limits.none());
            edited.change(random, used);
          }
          used.forget();
          Workspace fresh =
              new BuiltinSolver().open(edited.build(true), Map.of("share-factors", "false"));
          assertThat(used.solve(Limits.none())).isEqualTo(fresh.solve(Limits.none()));
          if (fresh.hasPoint()) {
            assertThat(pointOf(used, program)).isEqualTo(pointOf(fresh, program));
          }
        });
  }

  @Test
  void softRowsGiveTheHardOptimumWhenThereIsOneAndTheLeastBreachOtherwise() {
    forSeeds(
        150,
        seed -> {
          var random = new Random(seed);
          double speed = 15 * random.nextDouble();
          double line = 80 * random.nextDouble() * random.nextDouble();
          double hard = provedOptimum(RandomPrograms.vehicle(speed, line, Program.HARD));
          double soft =
              provedOptimum(RandomPrograms.vehicle(speed, line, Math.pow(10, 3 + seed % 5)));
          if (hard == INF) {
            assertThat(soft).isFinite();
          } else {
            assertThat(soft).isBetween(hard - 1e-3, hard + 1e-3);
          }
        });
  }

  @Test
  void aResolveAllocatesNothingAndTakesFewerPivots() {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Workspace workspace = open(RandomPrograms.vehicle(10, 40, Program.HARD));
    workspace.solve(Limits.none());
    long coldPivots = workspace.pivots();
    moveTheLine(workspace);

    long before = threads.getCurrentThreadAllocatedBytes();
    long pivots = moveTheLine(workspace);
    long allocated = threads.getCurrentThreadAllocatedBytes() - before;

    // One object in each solve would come to at least 16,000 bytes.
    assertThat(allocated).isLessThan(4_000);
    assertThat(pivots).isBetween(1L, 1_000 * coldPivots / 4);
  }

  private static long moveTheLine(Workspace workspace) {
    long pivots = 0;
    for (int step = 0; step < 1_000; step++) {
      for (int row = 40; row < 60; row++) {
        workspace.setRowBounds(row, -INF, 40 + 5 * Math.sin(step / 10.0));
      }
      if (workspace.solve(Limits.none()) != Outcome.OPTIMAL) {
        throw new AssertionError("Step " + step + " was not solved");
      }
      pivots += workspace.pivots();
    }
    return pivots;
  }
}
