package io.mbikit.solver.ojalgo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.mbikit.api.SolverException;
import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.Outcome;
import io.mbikit.api.spi.Program;
import io.mbikit.api.spi.Workspace;
import io.mbikit.api.spi.Workspaces;
import io.mbikit.testkit.internal.RandomPrograms;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class OjAlgoSolverTest {
  private final OjAlgoSolver solver = new OjAlgoSolver();

  @ParameterizedTest
  @CsvSource({
    "convex.algorithm,ADMM", "convex.algorithm,ACTIVE_SET", "convex.projection,true",
    "linear.algorithm,primal", "linear.algorithm,dual", "sparse,false"
  })
  void isRightUnderEachOption(String name, String value) {
    for (int seed = 0; seed < 10; seed++) {
      RandomPrograms.Known known = RandomPrograms.planted(seed, true, true);
      try (Workspace workspace = Workspaces.open(solver, known.program(), Map.of(name, value))) {
        assertThat(workspace.solve(Limits.none())).isEqualTo(Outcome.OPTIMAL);
        assertThat(workspace.objective())
            .isCloseTo(known.optimum(), within(1e-5 * (1 + Math.abs(known.optimum()))));
      }
    }
  }

  @Test
  void listsTheValuesOfAnOption() {
    assertThatThrownBy(
            () ->
                Workspaces.open(
                    solver, Program.builder().build(), Map.of("convex.algorithm", "best")))
        .isInstanceOf(SolverException.class)
        .hasMessageContaining("ACTIVE_SET, ADMM");
  }

  @Test
  void refusesAProgramPastItsLimit() {
    Program.Builder builder = Program.builder();
    for (int i = 0; i < 6000; i++) {
      builder.addEntry(builder.addVariable(0, 1, false), 1).endRow(0, 1);
    }
    assertThat(solver.refusal(builder.build()).orElseThrow()).contains("limit of 50000000");
  }
}
