package io.mbikit.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.mbikit.api.Violation.Kind;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckTest {
  private final Problem problem = build();

  private static Problem build() {
    ProblemBuilder model = Problem.builder();
    AgentBuilder a = model.agent("a");
    AgentBuilder b = model.agent("b");
    Variable x = a.continuous("x", 0, 10);
    Variable n = b.integer("n", 0, Double.POSITIVE_INFINITY);
    Variable z = model.agent("c").continuous("z", -1, 1);
    a.minimize(x.squared().plus(1)).require("least", x.atLeast(2));
    b.maximize(n.times(3).plus(2));
    return model.couple("sum", Expression.sum(z, n, x).equalTo(5)).build();
  }

  private Check check(double... point) {
    return problem.check(point);
  }

  @Test
  void listsEveryViolationByAgentAndNameLargestFirst() {
    Check check = check(-1, 2.25, -1);

    assertThat(check.feasible()).isFalse();
    assertThat(check.maxViolation()).isEqualTo(4.75);
    assertThat(check.violations())
        .containsExactly(
            new Violation(Kind.COUPLING_ROW, "sum", List.of("a", "b", "c"), 4.75),
            new Violation(Kind.LOCAL_ROW, "a_least", List.of("a"), 3),
            new Violation(Kind.BOUND, "a_x", List.of("a"), 1),
            new Violation(Kind.INTEGRALITY, "b_n", List.of("b"), 0.25));
    assertThat(check.violations().get(0))
        .hasToString("coupling row 'sum' (a, b, c) is off by 4.75000");
  }

  @ParameterizedTest
  @CsvSource({"0,true", "9e-7,true", "-9e-7,true", "1.1e-6,false", "-1.1e-6,false"})
  void theToleranceIsOneMillionthOnEitherSide(double shift, boolean feasible) {
    for (Check check : List.of(check(3, 2, shift), check(3, 2 + shift, -shift))) {
      assertThat(check.feasible()).isEqualTo(feasible);
      assertThat(check.maxViolation()).isCloseTo(Math.abs(shift), within(1e-12));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
  void aValueThatIsNoNumberIsNeverFeasible(double value) {
    Check check = check(3, value, 0);

    assertThat(check.maxViolation()).isInfinite();
    assertThat(check.violations()).extracting(Violation::name).containsExactly("b_n", "sum");
  }

  @Test
  void aPointOfTheWrongLengthIsRefused() {
    assertThatThrownBy(() -> check(1, 2))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("3");
  }

  @Test
  void mixedSensesMinimiseCostsLessRewards() {
    double[] point = {3, 2, 0};

    assertThat(problem.sense()).isEqualTo(Sense.MINIMIZE);
    assertThat(problem.agentObjectives(point)).containsExactly(10, -8, 0);
    assertThat(problem.objective(point)).isEqualTo(2);
  }
}
