package io.mbikit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mbikit.api.Problem;
import io.mbikit.api.Result;
import io.mbikit.api.Status;
import io.mbikit.api.spi.Feature;
import io.mbikit.api.spi.Program;
import io.mbikit.api.spi.Solver;
import io.mbikit.api.spi.SolverChoice;
import io.mbikit.api.spi.Solvers;
import io.mbikit.api.spi.Workspace;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class QualityTest {
  @Property(seed = "11", tries = 400)
  void everyClaimAgreesWithBruteForce(@ForAll long seed) {
    Problem problem = RandomProblems.integerWithoutStart(seed);
    double optimum = BruteForce.optimum(problem);
    Result result = Mbi.defaults().withBound(true).solve(problem);

    assertThat(result.feasible()).isEqualTo(Double.isFinite(optimum));
    if (result.feasible()) {
      assertThat(problem.sense().orient(result.bound().orElseThrow()))
          .isLessThanOrEqualTo(optimum + 1e-7);
      double found = problem.sense().orient(result.objective());
      assertThat(found).isGreaterThanOrEqualTo(optimum - 1e-7);
      if (result.status() == Status.OPTIMAL) {
        assertThat(found).isCloseTo(optimum, within(1e-4));
      }
    }
  }

  @Property(seed = "12", tries = 300)
  void theBoundHoldsWhenThePointIsPoor(@ForAll long seed) {
    Problem problem = RandomProblems.integer(seed);
    double optimum = BruteForce.optimum(problem);
    Result result = Mbi.paper().withBound(true).solve(problem);
    if (result.bound().isPresent()) {
      assertThat(problem.sense().orient(result.bound().getAsDouble()))
          .isLessThanOrEqualTo(optimum + 1e-7);
    } else {
      assertThat(result.feasible()).isFalse();
    }
  }

  @Property(seed = "13", tries = 300)
  void theCentralSolveAgreesWithBruteForce(@ForAll long seed) {
    Problem problem = RandomProblems.integerWithoutStart(seed);
    double optimum = BruteForce.optimum(problem);
    Result result = Central.defaults().solve(problem);
    assertThat(result.status())
        .isEqualTo(Double.isFinite(optimum) ? Status.OPTIMAL : Status.INFEASIBLE);
    if (result.feasible()) {
      assertThat(problem.sense().orient(result.objective())).isCloseTo(optimum, within(1e-4));
    }
  }

  @Property(seed = "14", tries = 10)
  void groupsTradeAcrossEqualitiesWhereSingleAgentsCannot(@ForAll long seed) {
    Problem problem = RandomProblems.ring(seed, 14);
    double optimum = Central.defaults().solve(problem).objective();
    Result result = Mbi.defaults().withBound(true).solve(problem);
    assertThat(Mbi.paper().solve(problem).objective()).isGreaterThan(1.03 * optimum);
    assertThat(result.objective()).isBetween(optimum - 1e-3, 1.01 * optimum);
    assertThat(result.bound().orElseThrow()).isBetween(0.97 * optimum, optimum + 1e-3);
  }

  @Test
  void eitherOrRowsAreReorderedWhoeverOwnsTheirFlags() {
    // The heaviest task goes first: 8·0 + 7·1 + ... + 1·7.
    Result result = Mbi.defaults().withEffort(3).solve(RandomProblems.queue(8));
    assertThat(result.objective()).isCloseTo(84, within(1e-5));
  }

  @Property(seed = "15", tries = 8)
  void moreEffortIsNeverWorse(@ForAll long seed) {
    Problem problem = RandomProblems.ring(seed, 40);
    double last = Double.POSITIVE_INFINITY;
    for (int effort = 0; effort <= 3; effort++) {
      double objective = Mbi.defaults().withEffort(effort).solve(problem).objective();
      assertThat(objective).isLessThanOrEqualTo(last + 1e-9);
      last = objective;
    }
  }

  @Test
  void noSubProblemIsLargerThanANeighbourhood() {
    Solver builtin = Solvers.installed().get("builtin");
    var largest = new AtomicInteger();
    Solver spy =
        new Solver() {
          @Override
          public String name() {
            return "spy";
          }

          @Override
          public Set<Feature> features() {
            return builtin.features();
          }

          @Override
          public Workspace open(Program program, Map<String, String> options) {
            largest.accumulateAndGet(program.variableCount(), Math::max);
            return builtin.open(program, options);
          }
        };
    Result result =
        Mbi.defaults().withSolver(SolverChoice.of(spy)).solve(RandomProblems.ring(1, 200));
    assertThat(result.solver()).isEqualTo("spy");
    assertThat(largest.get()).isBetween(2 * 4, 16 * 4);
  }
}
