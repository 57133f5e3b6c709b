package io.mbikit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mbikit.api.Problem;
import io.mbikit.api.Result;
import io.mbikit.api.Status;
import io.mbikit.api.Violation;
import io.mbikit.api.spi.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PaperInvariantsTest {
  private static final double WEIGHT = 40;

  private static List<double[]> pointsByRound(Mbi mbi, Problem problem) {
    var points = new ArrayList<double[]>();
    points.add(new double[problem.variables().size()]);
    mbi.withListener(progress -> points.add(progress.point().orElseThrow())).solve(problem);
    assertThat(points).hasSizeGreaterThan(1);
    return points;
  }

  @Property(seed = "1", tries = 200)
  void couplingRowsHoldAfterEveryRound(@ForAll long seed) {
    Problem problem = RandomProblems.mixed(seed, 8);
    for (double[] point : pointsByRound(Mbi.paper(), problem)) {
      assertThat(problem.check(point).violations())
          .allMatch(violation -> violation.kind() == Violation.Kind.LOCAL_ROW);
    }
  }

  @Property(seed = "2", tries = 200)
  void thePenalisedTotalNeverRises(@ForAll long seed) {
    Problem problem = RandomProblems.mixed(seed, 8);
    double last = Double.POSITIVE_INFINITY;
    for (double[] point : pointsByRound(Mbi.paper().withPenalty(WEIGHT), problem)) {
      double broken =
          problem.check(point).violations().stream().mapToDouble(Violation::amount).sum();
      double total = problem.program().objective(point) + WEIGHT * broken;
      assertThat(total).isLessThanOrEqualTo(last + 1e-9);
      last = total;
    }
  }

  @Property(seed = "3", tries = 200)
  void noTwoNeighboursMoveInOneRound(@ForAll long seed) {
    Problem problem = RandomProblems.mixed(seed, 8);
    Program program = problem.program();
    List<double[]> points = pointsByRound(Mbi.paper(), problem);
    for (int round = 1; round < points.size(); round++) {
      double[] before = points.get(round - 1);
      double[] after = points.get(round);
      for (int row = 0; row < problem.rowCount(); row++) {
        long movers =
            IntStream.range(program.rowStart(row), program.rowEnd(row))
                .map(entry -> problem.variables().get(program.column(entry)).agent())
                .distinct()
                .filter(
                    agent ->
                        problem.variablesOf(agent).stream()
                            .anyMatch(v -> before[v.index()] != after[v.index()]))
                .count();
        assertThat(movers).isLessThanOrEqualTo(1);
      }
    }
  }

  @Property(seed = "4", tries = 300)
  void atTheEndNoAgentCanImproveAlone(@ForAll long seed, @ForAll boolean paper) {
    Problem problem = RandomProblems.integer(seed);
    Result result = (paper ? Mbi.paper() : Mbi.defaults()).solve(problem);
    double[] point = result.point().orElse(new double[problem.variables().size()]);
    assertThat(result.feasible()).isEqualTo(problem.check(point).feasible());
    if (result.feasible()) {
      assertThat(result.status()).isIn(Status.BLOCK_OPTIMAL, Status.OPTIMAL);
      for (int agent = 0; agent < problem.agentCount(); agent++) {
        assertThat(BruteForce.bestAlone(problem, agent, point))
            .isCloseTo(problem.program().objective(point), within(1e-4));
      }
    }
  }

  @Property(seed = "5", tries = 12)
  void theThreadCountChangesNothing(@ForAll long seed, @ForAll boolean paper) {
    Problem problem = RandomProblems.ring(seed, 150);
    Mbi mbi = paper ? Mbi.paper() : Mbi.defaults().withSeed(seed);
    Result one = mbi.withThreads(1).solve(problem);
    Result many = mbi.withThreads(4).solve(problem);
    assertThat(one.feasible()).isTrue();
    assertThat(many.point().orElseThrow()).isEqualTo(one.point().orElseThrow());
    assertThat(many.rounds()).isEqualTo(one.rounds());
    assertThat(many.counters()).isEqualTo(one.counters());
  }
}
