package io.mbikit.benchmarks.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.Outcome;
import io.mbikit.api.spi.Program;
import io.mbikit.api.spi.Solvers;
import io.mbikit.api.spi.Workspace;
import io.mbikit.api.spi.Workspaces;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AgentProblemTest {
  private final List<Program> vehicle = AgentProblem.VEHICLE.cases();

  @Test
  void condensingKeepsTheOptimum() {
    List<Program> condensed = AgentProblem.CONDENSED.cases();
    for (int index = 0; index < AgentProblem.CASES; index++) {
      assertThat(optimum(condensed.get(index)))
          .isCloseTo(optimum(vehicle.get(index)), within(1e-8));
    }
  }

  @Test
  void eachCaseHasItsOwnOptimum() {
    for (AgentProblem problem : AgentProblem.values()) {
      assertThat(problem.cases().stream().map(program -> Math.round(1e4 * optimum(program))))
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void aSolverThatDroppedOrDoubledQWouldBeCaught() {
    for (Program program : vehicle) {
      double optimum = optimum(program);
      for (double factor : new double[] {0, 2}) {
        assertThat(program.objective(solve(scaled(program, factor))))
            .isGreaterThan(optimum + 1e-4 * Math.abs(optimum));
      }
    }
  }

  private static double optimum(Program program) {
    return program.objective(solve(program));
  }

  private static double[] solve(Program program) {
    try (Workspace workspace =
        Workspaces.open(Solvers.installed().get("builtin"), program, Map.of())) {
      assertThat(workspace.solve(Limits.none())).isEqualTo(Outcome.OPTIMAL);
      var point = new double[program.variableCount()];
      workspace.point(point);
      return point;
    }
  }

  private static Program scaled(Program program, double factor) {
    Program.Builder copy = Program.builder();
    for (int j = 0; j < program.variableCount(); j++) {
      copy.addCost(copy.addVariable(program.lower(j), program.upper(j), false), program.cost(j));
    }
    for (int k = 0; k < program.quadraticCount(); k++) {
      copy.addQuadratic(
          program.quadraticFirst(k),
          program.quadraticSecond(k),
          factor * program.quadraticValue(k));
    }
    for (int row = 0; row < program.rowCount(); row++) {
      for (int entry = program.rowStart(row); entry < program.rowEnd(row); entry++) {
        copy.addEntry(program.column(entry), program.coefficient(entry));
      }
      copy.endRow(program.rowLower(row), program.rowUpper(row));
    }
    return copy.build();
  }
}
