package io.mbikit.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultTest {
  private final ProblemBuilder model = Problem.builder();
  private final AgentBuilder agent = model.agent("a");
  private final Variable x = agent.continuous("x", 0, 10);
  private final Problem problem = build();

  private Problem build() {
    agent.maximize(x.times(2).plus(2)).require("cap", x.atMost(5));
    return model.build();
  }

  private Result.Builder at(double value) {
    return Result.builder(problem).point(new double[] {value});
  }

  @Test
  void objectiveBoundAndGapAreInTheProblemsOwnSense() {
    Result result = at(4).bound(12).build(Status.BLOCK_OPTIMAL, Stop.TIME_LIMIT);

    assertThat(result.value(x)).isEqualTo(4);
    assertThat(result.objective()).isEqualTo(10);
    assertThat(result.bound()).hasValue(12);
    assertThat(result.gap()).hasValue(0.2);
    assertThat(result).hasToString("block-optimal (time-limit), objective 10.0");
  }

  @ParameterizedTest
  @CsvSource({
    "OPTIMAL, 4, OPTIMAL",
    "OPTIMAL, 6, NO_FEASIBLE_POINT",
    "BLOCK_OPTIMAL, 6, NO_FEASIBLE_POINT",
    "FEASIBLE, NaN, NO_FEASIBLE_POINT",
    "INFEASIBLE, 4, FEASIBLE",
    "INFEASIBLE, 6, INFEASIBLE",
    "NO_FEASIBLE_POINT, 4, FEASIBLE"
  })
  void theCheckOverrulesTheClaim(Status claimed, double value, Status expected) {
    Result result = at(value).build(claimed, Stop.CONVERGED);

    assertThat(result.status()).isEqualTo(expected);
    assertThat(result.feasible()).isEqualTo(value <= 5);
  }

  @Test
  void anInfeasiblePointGivesNoValuesButSaysWhatItBreaks() {
    Result result = at(6).bound(12).build(Status.OPTIMAL, Stop.CONVERGED);

    assertThatThrownBy(() -> result.value(x))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("a_cap");
    assertThatThrownBy(result::objective).isInstanceOf(IllegalStateException.class);
    assertThat(result.gap()).isEmpty();
    assertThat(result.point().orElseThrow()).containsExactly(6);
  }

  @Test
  void noPointIsNotOptimalAndAnInfiniteBoundIsNone() {
    Result result =
        Result.builder(problem).bound(Double.POSITIVE_INFINITY).build(Status.OPTIMAL, Stop.GAP);

    assertThat(result.status()).isEqualTo(Status.NO_FEASIBLE_POINT);
    assertThat(result.point()).isEmpty();
    assertThat(result.check()).isEmpty();
    assertThat(result.bound()).isEmpty();
  }

  @Test
  void nothingChangesAResultOnceItIsBuilt() {
    double[] point = {4};
    Result.Builder builder = Result.builder(problem).point(point).count("n", 2).count("n", 3);
    Result result = builder.build(Status.FEASIBLE, Stop.CONVERGED);

    point[0] = 9;
    result.point().orElseThrow()[0] = 9;
    builder.count("n", 1);

    assertThat(result.value(x)).isEqualTo(4);
    assertThat(result.counters()).isEqualTo(Map.of("n", 5L));
  }

  @Test
  void aVariableOfAnotherProblemHasNoValue() {
    Variable twin = Problem.builder().agent("a").continuous("x", 0, 10);

    assertThatThrownBy(() -> at(4).build(Status.FEASIBLE, Stop.CONVERGED).value(twin))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("another problem");
  }
}
