package io.mbikit.traffic;

import static io.mbikit.traffic.Junction.GREEN;
import static io.mbikit.traffic.Junction.PAPER;
import static io.mbikit.traffic.Junction.RED;
import static io.mbikit.traffic.Junction.SAFE;
import static io.mbikit.traffic.Junction.optimum;
import static io.mbikit.traffic.Junction.state;
import static io.mbikit.traffic.Vehicle.automated;
import static io.mbikit.traffic.Vehicle.human;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mbikit.api.Problem;
import io.mbikit.api.Status;
import io.mbikit.core.Central;
import org.junit.jupiter.api.Test;

class SignalsTest {
  private static final Light NEW_GREEN = new Light(true, 1);
  private static final Light NEW_RED = new Light(false, 4);

  @Test
  void priorityIsTheSigmoidSummedOverVehiclesBeforeTheLine() {
    Problem problem =
        TrafficModel.compile(
                state(
                    PAPER,
                    GREEN,
                    RED,
                    automated("past", 0, 170, 10),
                    human("near", 0, 120, 10),
                    automated("halfway", 0, 75, 10)))
            .problem();
    int green = problem.variable("tlc0_s7").orElseThrow().index();
    assertThat(-problem.program().cost(green))
        .isCloseTo(1 / (1 + Math.exp(-0.6)) + 0.5, within(1e-12));
  }

  @Test
  void switchGapsBindOnlyALaneWithAHumanDriver() {
    assertThat(optimum(state(SAFE, NEW_RED, RED, human("h", 0, 100, 0))).switchTime(0)).hasValue(6);
    assertThat(optimum(state(SAFE, NEW_RED, RED, automated("a", 0, 100, 0))).switchTime(0))
        .hasValue(0);
  }

  @Test
  void crossingLanesOfAutomatedVehiclesShareGreenUnlessLightsOnly() {
    TrafficState state =
        state(SAFE, RED, RED, automated("a", 0, 100, 10), automated("b", 1, 90, 10));
    Plan shared = optimum(state);
    assertThat(shared.green(0, 0) && shared.green(1, 0)).isTrue();
    Plan apart = optimum(state.withParameters(SAFE.withLightsOnly(true)));
    assertThat(apart.green(0, 19)).isTrue();
    assertThat(apart.switchTime(1)).isEmpty();
  }

  @Test
  void aDriverWhoIsThroughTheConflictNoLongerKeepsLightsApart() {
    Plan plan =
        optimum(
            state(
                SAFE,
                GREEN,
                RED,
                human("gone", 0, 170, 10),
                automated("next", 0, 50, 10),
                automated("b", 1, 90, 10)));
    assertThat(plan.green(0, 0) && plan.green(1, 0)).isTrue();
  }

  @Test
  void safetyBeatsTheMinimumGapWhereThePaperHasNoPlan() {
    TrafficState state =
        state(SAFE, NEW_GREEN, NEW_GREEN, human("a", 0, 10, 10), human("b", 1, 0, 10));
    Plan plan = optimum(state);
    assertThat(plan.green(0, 0)).isNotEqualTo(plan.green(1, 0));
    Problem printed = TrafficModel.compile(state.withParameters(PAPER)).problem();
    assertThat(Central.defaults().solve(printed).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void amberAndClearanceSeparateGreensOnlyInTheSafeFormulation() {
    TrafficState state =
        state(
            SAFE,
            new Light(true, 48),
            RED,
            human("a", 0, 125, 10),
            human("a2", 0, 70, 10),
            human("a3", 0, 50, 10),
            human("b", 1, 149, 0));
    Plan safe = optimum(state);
    assertThat(safe.switchTime(0)).hasValue(2);
    assertThat(safe.switchTime(1)).hasValue(6);
    assertThat(optimum(state.withParameters(PAPER)).switchTime(1)).hasValue(2);
  }

  @Test
  void clearanceCarriesOverFromASwitchAlreadyMade() {
    Plan plan =
        optimum(
            state(SAFE, new Light(false, 1), RED, human("a", 0, 149, 0), human("b", 1, 149, 0)));
    assertThat(plan.switchTime(1)).hasValue(3);
  }

  @Test
  void aCrossingLaneWaitsForADriverWhoIsStillInTheJunction() {
    Plan plan = optimum(state(SAFE, RED, RED, human("slow", 0, 153, 2), human("b", 1, 149, 0)));
    assertThat(plan.switchTime(1)).hasValue(6);
  }

  @Test
  void aLaneThatHasWaitedTooLongGetsGreenAgainstABusierOne() {
    Vehicle[] vehicles = {
      automated("a1", 0, 80, 12), automated("a2", 0, 50, 12), human("b", 1, 149, 0)
    };
    assertThat(optimum(state(SAFE, GREEN, RED, vehicles)).green(1, 4)).isFalse();
    assertThat(optimum(state(SAFE, GREEN, new Light(false, 48), vehicles)).green(1, 4)).isTrue();
  }

  @Test
  void twoOverdueLanesAreServedLongestWaitFirst() {
    Plan plan =
        optimum(
            state(
                SAFE,
                new Light(false, 60),
                new Light(false, 70),
                human("a", 0, 149, 0),
                human("b", 1, 20, 0)));
    assertThat(plan.switchTime(0)).isEmpty();
    assertThat(plan.switchTime(1)).hasValue(0);
  }
}
