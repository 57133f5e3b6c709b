package io.mbikit.traffic;

import static io.mbikit.traffic.Junction.GREEN;
import static io.mbikit.traffic.Junction.RED;
import static io.mbikit.traffic.Junction.SAFE;
import static io.mbikit.traffic.Junction.trajectory;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plays plans forward: each must leave a feasible next step, and the run must be safe. */
class RecedingHorizonTest {
  @ParameterizedTest
  @CsvSource({"1,false", "2,false", "3,false", "4,true"})
  void automatedTrafficDrainsSafely(long seed, boolean lightsOnly) {
    TrafficState busy = TrafficStates.random(22, seed);
    List<Vehicle> cars = busy.vehicles().stream().filter(Vehicle::isAutomated).toList();
    var state =
        new TrafficState(busy.intersection(), SAFE.withLightsOnly(lightsOnly), busy.lights(), cars);
    Plan plan = null;
    for (int step = 0; step < 120 && !state.vehicles().isEmpty(); step++) {
      plan = plan(state, plan);
      Audit.assertSafe(plan, 1);
      state = next(plan, List.of());
    }
    assertThat(state.vehicles()).isEmpty();
  }

  @Test
  void aPlatoonSurvivesADriverWhoBrakesWithoutWarning() {
    Vehicle driver = Vehicle.human("driver", 0, 60, 15);
    TrafficState state =
        Junction.state(
            SAFE,
            GREEN,
            RED,
            driver,
            Vehicle.automated("a", 0, 37, 15),
            Vehicle.automated("b", 0, 16, 15));
    Plan plan = null;
    for (int step = 0; step < 16; step++) {
      plan = plan(state, plan);
      double speed = Math.max(0, driver.speed() - (step < 2 ? 0 : 3));
      driver = Vehicle.human("driver", 0, driver.position() + (driver.speed() + speed) / 4, speed);
      assertThat(trajectory(plan, "a").position(1)).isLessThan(driver.position() - 5);
      Audit.assertSafe(plan, 1);
      state = next(plan, List.of(driver));
    }
    assertThat(driver.speed()).isZero();
  }

  @Test
  void thePreviousPlanKeepsItsCrossingOrderInATie() {
    for (int favoured = 0; favoured < 2; favoured++) {
      Plan previous =
          plan(
              Junction.state(
                  SAFE,
                  GREEN,
                  GREEN,
                  Vehicle.automated("first", favoured, 52.5, 15),
                  Vehicle.automated("second", 1 - favoured, 46, 15)),
              null);
      TrafficState tie =
          Junction.state(
              SAFE,
              GREEN,
              GREEN,
              Vehicle.automated("first", favoured, 60, 15),
              Vehicle.automated("second", 1 - favoured, 60, 15));
      Plan plan = plan(tie, previous);
      assertThat(trajectory(plan, "first").crossingTime().orElseThrow())
          .isLessThan(trajectory(plan, "second").crossingTime().orElseThrow());
    }
  }

  private static Plan plan(TrafficState state, Plan previous) {
    TrafficModel model = TrafficModel.compile(state);
    return model.plan(
        (previous == null ? model.mbi() : model.mbi(previous))
            .withThreads(1)
            .solve(model.problem()));
  }

  private static TrafficState next(Plan plan, List<Vehicle> drivers) {
    TrafficState state = plan.state();
    var lights = new ArrayList<Light>();
    for (Light light : state.lights()) {
      boolean green = plan.green(lights.size(), 0);
      lights.add(new Light(green, 0.5 + (green == light.green() ? light.sinceSwitch() : 0)));
    }
    var vehicles = new ArrayList<>(drivers);
    for (Trajectory car : plan.trajectories()) {
      Vehicle old = car.vehicle();
      if (old.isAutomated() && car.position(1) < 200) {
        vehicles.add(Vehicle.automated(old.id(), old.lane(), car.position(1), car.speed(1)));
      }
    }
    return new TrafficState(state.intersection(), state.parameters(), lights, vehicles);
  }
}
