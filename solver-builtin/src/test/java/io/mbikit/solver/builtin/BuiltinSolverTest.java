package io.mbikit.solver.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mbikit.api.SolverException;
import io.mbikit.api.spi.Program;
import io.mbikit.api.spi.Workspace;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BuiltinSolverTest {
  private final BuiltinSolver solver = new BuiltinSolver();

  private static Program.Builder variables(int count, boolean integer, double cost) {
    Program.Builder builder = Program.builder();
    for (int j = 0; j < count; j++) {
      builder.addCost(builder.addVariable(0, 1, integer), cost);
    }
    return builder;
  }

  @Test
  void refusesPastItsSizeLimitAndSaysWhy() {
    Program tooLarge = variables(5_001, false, 1).build();

    assertThat(solver.refusal(variables(5_000, false, 1).build())).isEmpty();
    assertThatThrownBy(() -> solver.open(tooLarge, Map.of()))
        .isInstanceOf(SolverException.class)
        .hasMessageContaining("5001 continuous variables, over the size limit of 5000");
    assertThat(solver.refusal(variables(50_001, true, 0).build()))
        .get()
        .asString()
        .contains("50001 variables");
  }

  @Test
  void refusesAHessianBlockThatIsTooLargeToInvert() {
    Program.Builder chain = variables(1_001, false, 1);
    for (int j = 0; j < 1_000; j++) {
      chain.addQuadratic(j, j, 1).addQuadratic(j, j + 1, -2).addQuadratic(j + 1, j + 1, 1);
    }

    assertThat(solver.refusal(chain.build())).get().asString().contains("1001 variables tied");
  }

  @Test
  void ratesItselfHighOnlyWhereFewVariablesMatter() {
    assertThat(solver.rating(variables(5_000, true, 0).build())).isEqualTo(100);
    assertThat(solver.rating(variables(401, true, 1).build())).isEqualTo(5);
    assertThat(solver.rating(variables(801, false, 1).build())).isEqualTo(5);
  }

  @Test
  void refusesBadOptionsAndBadChanges() {
    Program program = RandomPrograms.vehicle(10, 40, Program.HARD);
    Workspace workspace = solver.open(program, Map.of());

    assertThatThrownBy(() -> solver.open(program, Map.of("share-factors", "yes")))
        .hasMessageContaining("true or false");
    assertThatThrownBy(() -> workspace.setCost(0, Double.NaN)).hasMessageContaining("finite");
    assertThatThrownBy(() -> workspace.setBounds(0, 2, 1)).hasMessageContaining("hold no number");
    assertThatThrownBy(() -> workspace.setRowBounds(0, 1, 2)).hasMessageContaining("equality");
  }
}
