package io.mbikit.solver.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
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

final class OrToolsSolverTest {
  private final OrToolsSolver solver = new OrToolsSolver();
  private final Program hard = RandomPrograms.marketSplit(true, true);

  @Test
  void passesOptionsToBothEngines() {
    var options =
        Map.of("limits/solutions", "1", "glop.use_preprocessing", "false", "in-process", "true");
    try (Workspace workspace = Workspaces.open(solver, hard, options)) {
      assertThat(workspace.solve(Limits.none())).isEqualTo(Outcome.UNKNOWN);
      assertThat(workspace.hasPoint()).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "glop.no_such_field,1",
    "limits/gap,'0,limits/time=1'",
    "limits/gap,wide",
    "in-process,maybe"
  })
  void refusesABadOption(String name, String value) {
    assertThatThrownBy(() -> Workspaces.open(solver, hard, Map.of(name, value)))
        .isInstanceOf(SolverException.class)
        .hasMessageContaining(name);
  }

  @Test
  void solvesInASecondJvmAndLeavesNoneBehind() {
    RandomPrograms.Known known = RandomPrograms.enumerated(3, false);
    MPSolutionResponse response =
        Child.solve(new Requests(Map.of()).of(known.program(), null, Limits.none()), Limits.none());
    assertThat(response.getStatus()).isEqualTo(MPSolverResponseStatus.MPSOLVER_OPTIMAL);
    assertThat(response.getObjectiveValue()).isCloseTo(known.optimum(), within(1e-6));
    assertThat(ProcessHandle.current().children()).isEmpty();
  }

  @Test
  void cancelsALongSolveInItsSecondJvm() {
    Limits limits =
        Limits.none()
            .withCancellation(() -> ProcessHandle.current().children().findAny().isPresent());
    try (Workspace workspace = Workspaces.open(solver, hard, Map.of())) {
      workspace.setStart(new double[hard.variableCount()]);
      boolean[] cancelled = {false};
      assertThat(workspace.solve(limits.withCancellation(() -> cancelled[0] |= limits.cancelled())))
          .isEqualTo(Outcome.INTERRUPTED);
      assertThat(workspace.hasPoint()).isTrue();
    }
    assertThat(ProcessHandle.current().children()).isEmpty();
  }
}
