package io.mbikit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.mbikit.api.AgentBuilder;
import io.mbikit.api.ModelException;
import io.mbikit.api.Problem;
import io.mbikit.api.ProblemBuilder;
import io.mbikit.api.Result;
import io.mbikit.api.Status;
import io.mbikit.api.Variable;
import io.mbikit.api.Violation;
import java.util.List;
import org.junit.jupiter.api.Test;

class PaperTest {
  private final ProblemBuilder model = Problem.builder();
  private final AgentBuilder a = model.agent("a");
  private final AgentBuilder b = model.agent("b");
  private final Variable x = a.continuous("x", 0, 10);
  private final Variable y = b.continuous("y", 0, 10);

  @Test
  void theLargestReductionWins() {
    a.maximize(x);
    b.maximize(y.times(2));
    Result result = Mbi.paper().solve(model.couple("cap", x.plus(y).atMost(8)).build());
    assertThat(result.point().orElseThrow()).containsExactly(new double[] {0, 8}, within(1e-7));
    assertThat(result.objective()).isCloseTo(16, within(1e-6));
  }

  @Test
  void theLowerIndexWinsATie() {
    a.maximize(x);
    b.maximize(y);
    Result result = Mbi.paper().solve(model.couple("cap", x.plus(y).atMost(8)).build());
    assertThat(result.point().orElseThrow()).containsExactly(new double[] {8, 0}, within(1e-7));
  }

  @Test
  void aStalledPointIsNotCalledFeasibleButTheFullAlgorithmEscapesIt() {
    a.require("need", x.atLeast(5));
    b.maximize(y);
    Problem problem = model.couple("cap", x.plus(y).atMost(8)).build();
    double[] start = {0, 8};

    Result stalled = Mbi.paper().withStart(start).solve(problem);
    assertThat(stalled.status()).isEqualTo(Status.NO_FEASIBLE_POINT);
    assertThat(stalled.check().orElseThrow().violations())
        .containsExactly(new Violation(Violation.Kind.LOCAL_ROW, "a_need", List.of("a"), 5));

    assertThat(Mbi.defaults().withStart(start).solve(problem).objective())
        .isCloseTo(3, within(1e-6));
  }

  @Test
  void aStartThatBreaksACouplingRowIsRefusedByName() {
    Problem problem = model.couple("cap", x.plus(y).atMost(8)).build();
    assertThatThrownBy(() -> Mbi.paper().withStart(new double[] {5, 5}).solve(problem))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("'cap' (a, b)");
  }

  @Test
  void aMalformedStartIsRefused() {
    Problem problem = model.build();
    assertThatThrownBy(() -> Mbi.paper().withStart(new double[1]).solve(problem))
        .hasMessageContaining("1 values for 2 variables");
    assertThatThrownBy(() -> Mbi.paper().withStart(new double[] {0, Double.NaN}).solve(problem))
        .hasMessageContaining("'b_y'");
  }

  @Test
  void theWeightIsRaisedUnlessTheUserFixedIt() {
    a.minimize(x).require("faint", x.times(1e-4).atLeast(5e-4));
    Problem problem = model.couple("cap", x.plus(y).atMost(8)).build();
    assertThat(Mbi.paper().solve(problem).value(x)).isCloseTo(5, within(1e-6));
    assertThat(Mbi.paper().withPenalty(50).solve(problem).feasible()).isFalse();
  }

  /** Agent a moves once, beside b and five agents in no row. Each solves once at the start. */
  private long solvesWhenOneMoves() {
    a.maximize(x);
    for (int n = 0; n < 5; n++) {
      AgentBuilder loner = model.agent("loner" + n);
      loner.maximize(loner.continuous("z", 0, 1));
    }
    Result result = Mbi.paper().solve(model.build());
    assertThat(result.rounds()).isEqualTo(2);
    return result.counters().get("solves");
  }

  @Test
  void onlyAnAgentWhoseRowHasEasedSolvesAgain() {
    model.couple("lead", y.minus(x).atMost(1));
    assertThat(solvesWhenOneMoves()).isEqualTo(7 + 1);
  }

  @Test
  void anAgentWithNothingToGainAndLessRoomDoesNotSolveAgain() {
    model.couple("cap", x.plus(y).atMost(8));
    assertThat(solvesWhenOneMoves()).isEqualTo(7);
  }
}
