package io.mbikit.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class MatrixFormTest {
  private final ProblemBuilder model = Problem.builder();
  private final AgentBuilder a = model.agent("a");
  private final AgentBuilder b = model.agent("b");
  private final Variable[] x = {a.continuous("x0", -9, 9), a.continuous("x1", -9, 9)};
  private final Variable[] y = {b.integer("y", -9, 9)};

  @Test
  void theCostIsXQxPlusQxWithNoHalfAndQNeedNotBeSymmetric() {
    a.minimize(new double[][] {{2, 3}, {-1, 5}}, new double[] {7, -1}, x);

    Problem problem = model.build();

    assertThat(problem.objective(new double[] {2, 3, 0})).isEqualTo(8 + 18 - 6 + 45 + 14 - 3);
    assertThat(problem.program().quadraticCount()).isEqualTo(3);
    assertThat(problem.program().quadraticValue(1)).isEqualTo(2);
  }

  @Test
  void rowsAreAtMostTheirSidesAndNamedByIndex() {
    a.require("A", new double[][] {{1, 2}, {0, -1}}, x, new double[] {5, -4});
    model.couple("C", new double[][] {{1, 0}}, x, new double[][] {{3}}, y, new double[] {1});

    assertThat(model.build().check(new double[] {2, 3, 2}).violations())
        .containsExactly(
            new Violation(Violation.Kind.COUPLING_ROW, "C0", List.of("a", "b"), 7),
            new Violation(Violation.Kind.LOCAL_ROW, "a_A0", List.of("a"), 3),
            new Violation(Violation.Kind.LOCAL_ROW, "a_A1", List.of("a"), 1));
  }

  @Test
  void sizesThatDoNotFitAreRefused() {
    double[][] one = {{1}};
    double[][] wide = {{1, 1}};
    double[] two = {1, 1};

    assertThatThrownBy(() -> a.minimize(wide, two, x)).hasMessageContaining("2 rows of Q");
    assertThatThrownBy(() -> a.minimize(new double[][] {{1, 0}, {1}}, two, x))
        .hasMessageContaining("row 1 of Q");
    assertThatThrownBy(() -> b.minimize(one, two, y)).hasMessageContaining("coefficients");
    assertThatThrownBy(() -> a.require("A", wide, x, two)).hasMessageContaining("rows of A in 'A'");
    assertThatThrownBy(() -> model.couple("C", wide, x, new double[0][], y, new double[1]))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("second C in 'C'");
  }
}
