package io.mbikit.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.Outcome;
import io.mbikit.api.spi.Program;
import io.mbikit.api.spi.SolverChoice;
import io.mbikit.api.spi.Workspace;
import io.mbikit.testkit.internal.RandomPrograms;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class AgreementTest {
  private static final int SEEDS = Fixtures.FULL ? 1000 : 200;

  @ParameterizedTest
  @ValueSource(strings = {"ojalgo", "ortools", "scip"})
  void agreesWithTheBuiltInSolverOnDenseMiqps(String solver) {
    int feasible = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Program program = RandomPrograms.mixed(seed);
      double expected = optimum("builtin", program, seed);
      double actual = optimum(solver, program, seed);
      if (Double.isInfinite(expected)) {
        assertThat(actual).as("seed %d", seed).isInfinite();
      } else {
        assertThat(actual)
            .as("seed %d", seed)
            .isCloseTo(expected, within(1e-5 * (1 + Math.abs(expected))));
        feasible++;
      }
    }
    assertThat(feasible).isBetween(SEEDS / 2, SEEDS - 1);
  }

  private static double optimum(String solver, Program program, int seed) {
    SolverChoice choice = Fixtures.choice(solver);
    try (Workspace workspace = choice.open(choice.forPart(program), program)) {
      Outcome outcome = workspace.solve(Limits.none());
      assertThat(outcome).as("%s, seed %d", solver, seed).isIn(Outcome.OPTIMAL, Outcome.INFEASIBLE);
      if (outcome == Outcome.INFEASIBLE) {
        return Double.POSITIVE_INFINITY;
      }
      double[] x = new double[program.variableCount()];
      workspace.point(x);
      return program.objective(x);
    }
  }
}
