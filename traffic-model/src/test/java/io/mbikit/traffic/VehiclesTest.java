package io.mbikit.traffic;

import static io.mbikit.traffic.Junction.GREEN;
import static io.mbikit.traffic.Junction.PAPER;
import static io.mbikit.traffic.Junction.RED;
import static io.mbikit.traffic.Junction.SAFE;
import static io.mbikit.traffic.Junction.optimum;
import static io.mbikit.traffic.Junction.state;
import static io.mbikit.traffic.Junction.trajectory;
import static io.mbikit.traffic.Vehicle.automated;
import static io.mbikit.traffic.Vehicle.human;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.mbikit.api.ModelException;
import io.mbikit.api.Result;
import io.mbikit.api.Status;
import io.mbikit.core.Central;
import java.util.List;
import org.junit.jupiter.api.Test;

class VehiclesTest {
  private static final Light NEW_RED = new Light(false, 0);

  @Test
  void aDriverKeepsTheMeanPastAccelerationWithinTheSpeedRange() {
    Plan plan =
        optimum(
            state(
                PAPER,
                GREEN,
                RED,
                human("faster", 0, 10, 10).withAccelerations(List.of(0.5, 1.0, 1.5)),
                human("slower", 1, 10, 4).withAccelerations(List.of(-2.0))));
    assertThat(trajectory(plan, "faster").position(4)).isCloseTo(10 + 20 + 2, within(1e-9));
    assertThat(trajectory(plan, "faster").speed(20)).isEqualTo(15);
    assertThat(trajectory(plan, "slower").position(20)).isCloseTo(14, within(1e-9));
  }

  @Test
  void theObjectiveIsProgressAgainstEffortAndPriority() {
    TrafficModel model = TrafficModel.compile(state(SAFE, GREEN, RED, automated("a", 0, 75, 5)));
    Result result = model.mbi().solve(model.problem());
    Trajectory car = trajectory(model.plan(result), "a");
    double expected = -20 * 0.5;
    for (int k = 0; k < 20; k++) {
      expected +=
          0.1 * car.acceleration(k) * car.acceleration(k) - 0.1 * (car.position(k + 1) - 75);
    }
    assertThat(result.objective()).isCloseTo(expected, within(1e-6));
  }

  @Test
  void crossingTimeIsFoundBetweenSamples() {
    Plan plan = optimum(state(SAFE, GREEN, RED, automated("a", 0, 144, 0)));
    assertThat(trajectory(plan, "a").crossingTime().orElseThrow()).isCloseTo(2, within(1e-3));
    plan = optimum(state(SAFE, GREEN, RED, human("h", 0, 137, 10)));
    assertThat(trajectory(plan, "h").crossingTime().orElseThrow()).isCloseTo(1.3, within(1e-3));
  }

  @Test
  void aVehicleBehindADriverWhoGoesOnStopsAtRedOnlyInTheSafeFormulation() {
    TrafficState state =
        state(
            SAFE,
            NEW_RED,
            RED,
            human("on", 0, 145, 14),
            automated("a", 0, 90, 12),
            human("last", 0, 0, 5));
    assertThat(trajectory(optimum(state), "a").crossingTime()).isEmpty();
    assertThat(trajectory(optimum(state.withParameters(PAPER)), "a").crossingTime()).isPresent();
  }

  @Test
  void crossingOnGreenBeforeALaterRedIsAllowedOnlyInTheSafeFormulation() {
    TrafficState state =
        state(
            SAFE,
            new Light(true, 45),
            NEW_RED,
            automated("a", 0, 110, 12),
            human("last", 0, 0, 5),
            human("b", 1, 100, 0));
    Plan plan = optimum(state);
    assertThat(trajectory(plan, "a").crossingTime().orElseThrow())
        .isLessThan(plan.switchTime(0).orElseThrow());
    assertThat(trajectory(optimum(state.withParameters(PAPER)), "a").crossingTime()).isEmpty();
  }

  @Test
  void aVehicleCanStopUntilItsLightHasTurnedGreen() {
    Plan plan =
        optimum(
            state(SAFE, new Light(false, 6), RED, automated("a", 0, 100, 12), human("h", 0, 0, 0)));
    assertThat(plan.switchTime(0)).hasValue(4);
    Trajectory car = trajectory(plan, "a");
    assertThat(car.position(8) + car.speed(8) * car.speed(8) / 8).isLessThanOrEqualTo(150);
    assertThat(car.crossingTime()).isPresent();
  }

  @Test
  void vehiclesThatAreAlreadyTooCloseStillHaveAPlan() {
    TrafficState state =
        state(SAFE, GREEN, RED, automated("lead", 0, 50, 12), automated("tail", 0, 43, 14));
    assertThat(trajectory(optimum(state), "tail").acceleration(0)).isCloseTo(-4, within(1e-6));
    assertThat(
            Central.defaults()
                .solve(TrafficModel.compile(state.withParameters(PAPER)).problem())
                .status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aVehicleAboveTheSpeedLimitBrakesDownToIt() {
    Trajectory car = trajectory(optimum(state(SAFE, GREEN, RED, automated("a", 0, 50, 20))), "a");
    assertThat(car.speed(2)).isCloseTo(16, within(1e-6));
    assertThat(car.speed(3)).isLessThanOrEqualTo(15 + 1e-6);
  }

  @Test
  void aLongVehicleHoldsTheZoneAndItsFollowerLonger() {
    Vehicle bus = automated("bus", 0, 130, 14).withLength(18);
    Plan plan =
        optimum(
            state(
                SAFE, GREEN, GREEN, bus, automated("tail", 0, 96, 14), automated("b", 1, 120, 10)));
    Audit.assertSafe(plan);
    assertThat(trajectory(plan, "bus").position(2) - trajectory(plan, "tail").position(2))
        .isGreaterThanOrEqualTo(19 + trajectory(plan, "tail").speed(2) - 1e-6);
  }

  @Test
  void aCollisionThatCannotBeAvoidedIsInfeasible() {
    TrafficModel model =
        TrafficModel.compile(
            state(SAFE, GREEN, GREEN, automated("a", 0, 150, 14), automated("b", 1, 150, 14)));
    Result result = model.mbi().solve(model.problem());
    assertThat(result.feasible()).isFalse();
    assertThatThrownBy(() -> model.plan(result)).hasMessageStartingWith("There is no plan");
    assertThat(Central.defaults().solve(model.problem()).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void parametersThatCannotWorkAreRefused() {
    TrafficState state = state(SAFE, GREEN, RED, automated("a", 0, 50, 10));
    assertRefused(state.withParameters(SAFE.withHorizon(4)), "raise 'horizon'");
    assertRefused(state.withParameters(SAFE.withMinSpeed(1)), "'minSpeed' must be 0");
    assertRefused(state.withParameters(SAFE.withMinSwitchGap(60)), "above 'maxSwitchGap'");
    assertThatThrownBy(() -> SAFE.withStep(Double.NaN)).hasMessageContaining("'step'");
  }

  private static void assertRefused(TrafficState state, String cause) {
    assertThatThrownBy(() -> TrafficModel.compile(state))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(cause);
  }
}
