package io.mbikit.traffic.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mbikit.api.ModelException;
import io.mbikit.traffic.Conflict;
import io.mbikit.traffic.Intersection;
import io.mbikit.traffic.Lane;
import io.mbikit.traffic.TrafficParameters;
import io.mbikit.traffic.Vehicle;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ControllerTest {
  private static final Intersection CROSS =
      new Intersection(
          List.of(new Lane("a", 150), new Lane("b", 150)),
          List.of(new Conflict(new Conflict.Zone(0, 150, 165), new Conflict.Zone(1, 150, 165))));
  private static final TrafficParameters PARAMETERS = Controller.tunedParameters();
  private static final Duration AMPLE = Duration.ofMinutes(1);

  @Test
  void vehiclesThatWouldMeetTakeTurns() {
    var controller = new Controller(CROSS, PARAMETERS, Planner.mbi(), AMPLE);
    var road = new Road(controller);
    road.vehicles.addAll(
        List.of(Vehicle.automated("x", 0, 20, 15), Vehicle.automated("y", 1, 20, 15)));
    road.drive(40);
    assertThat(road.vehicles).isEmpty();
    assertThat(controller.fallbacks()).isZero();
    assertThat(controller.steps()).isEqualTo(40);
  }

  @Test
  void thePapersAlgorithmLetsVehiclesThrough() {
    var road = new Road(new Controller(CROSS, PARAMETERS, Planner.paper(), AMPLE));
    road.vehicles.addAll(
        List.of(Vehicle.automated("x", 0, 20, 15), Vehicle.automated("y", 1, 20, 15)));
    road.drive(50);
    assertThat(road.vehicles).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void staysSafeWhenPlansFailAtRandom(long seed) {
    var random = new SplittableRandom(seed);
    boolean[] failing = {false};
    var controller = new Controller(CROSS, PARAMETERS, failingWhen(() -> failing[0]), AMPLE);
    var road = new Road(controller);
    for (int step = 0; step < 200; step++) {
      int lane = random.nextInt(2);
      if (road.vehicles.stream().noneMatch(v -> v.lane() == lane && v.position() < 50)) {
        road.vehicles.add(Vehicle.automated("v" + step, lane, 0, 12));
      }
      failing[0] ^= random.nextInt(5) == 0;
      road.drive(1);
    }
    failing[0] = false;
    road.drive(120);
    assertThat(controller.fallbacks()).isGreaterThan(40);
    assertThat(road.vehicles).isEmpty();
  }

  @Test
  void aMissedDeadlineStopsVehiclesAtTheLine() {
    var controller = new Controller(CROSS, PARAMETERS, Planner.mbi(), Duration.ofNanos(1));
    var road = new Road(controller);
    road.vehicles.addAll(
        List.of(Vehicle.automated("x", 0, 60, 15), Vehicle.automated("y", 0, 30, 15)));
    Commands last = road.drive(30);
    assertThat(last.isFallback()).isTrue();
    assertThat(last.plan()).isEmpty();
    assertThat(controller.fallbacks()).isEqualTo(30);
    assertThat(road.vehicles.get(0).position()).isBetween(149.0, 150.000001);
    assertThat(road.vehicles).allMatch(vehicle -> vehicle.speed() < 1e-6);
  }

  @Test
  void aDriverGetsAmberAndClearanceBeforeTheCrossingGreen() {
    var controller = new Controller(CROSS, PARAMETERS, Planner.mbi(), AMPLE);
    var first = Vehicle.human("first", 0, 149, 0);
    controller.step(List.of(first));
    var queue =
        List.of(
            first,
            Vehicle.human("p", 1, 149, 0),
            Vehicle.human("q", 1, 141, 0),
            Vehicle.human("r", 1, 133, 0));
    var shown = new StringBuilder();
    for (int step = 0; step < 20; step++) {
      List<Signal> signals = controller.step(queue).signals();
      shown
          .append(signals.get(0).name().charAt(0))
          .append(signals.get(1).name().charAt(0))
          .append(' ');
    }
    // 5 s of green, the first step included, then 3 s of amber and 1 s of clearance.
    assertThat(shown)
        .hasToString("GR ".repeat(9) + "AR ".repeat(6) + "RR ".repeat(2) + "RG ".repeat(3));
  }

  @Test
  void aGreenIsHeldForADriverWhoWouldHaveToBrakeHard() {
    assertThat(lightOfDriverAt(125, PARAMETERS)).isEqualTo(Signal.GREEN);
    assertThat(lightOfDriverAt(100, PARAMETERS)).isEqualTo(Signal.AMBER);
    assertThat(lightOfDriverAt(125, PARAMETERS.withAmberBraking(20))).isEqualTo(Signal.AMBER);
  }

  @Test
  void aDriverIsPredictedFromEarlierSpeeds() {
    var controller = new Controller(CROSS, PARAMETERS, Planner.mbi(), AMPLE);
    controller.step(List.of(Vehicle.human("h", 0, 10, 12)));
    Commands commands = controller.step(List.of(Vehicle.human("h", 0, 15.75, 11)));
    assertThat(commands.plan().orElseThrow().trajectory("h").orElseThrow().speed(1)).isEqualTo(10);
  }

  @Test
  void anEmptyJunctionNeedsNoPlan() {
    var controller = new Controller(CROSS, PARAMETERS, failingWhen(() -> true), AMPLE);
    Commands commands = controller.step(List.of());
    assertThat(commands.isFallback()).isFalse();
    assertThat(commands.signals()).containsExactly(Signal.RED, Signal.RED);
  }

  @Test
  void refusesADeadlineOfZero() {
    assertThatThrownBy(() -> new Controller(CROSS, PARAMETERS, Planner.mbi(), Duration.ZERO))
        .isInstanceOf(ModelException.class);
  }

  /** Returns a green lane's next light when a long queue waits on the other. */
  private static Signal lightOfDriverAt(double position, TrafficParameters parameters) {
    var controller = new Controller(CROSS, parameters.withMinSwitchGap(0), Planner.mbi(), AMPLE);
    controller.step(List.of(Vehicle.human("h", 0, position - 7.5, 15)));
    var vehicles = new ArrayList<>(List.of(Vehicle.human("h", 0, position, 15)));
    for (int i = 0; i < 6; i++) {
      vehicles.add(Vehicle.human("q" + i, 1, 149 - 7.5 * i, 0));
    }
    return controller.step(vehicles).signals().get(0);
  }

  /** Returns a planner that finds no start while the test holds. */
  private static Planner failingWhen(BooleanSupplier failing) {
    return (model, previous) ->
        failing.getAsBoolean()
            ? model
                .mbi()
                .withStartSource(
                    context -> {
                      throw new ModelException("no start");
                    })
            : Planner.mbi().algorithm(model, previous);
  }

  /** Moves automated vehicles as commanded, and looks for danger ten times a step. */
  private static final class Road {
    final List<Vehicle> vehicles = new ArrayList<>();
    private final Controller controller;

    Road(Controller controller) {
      this.controller = controller;
    }

    Commands drive(int steps) {
      Commands commands = null;
      for (int step = 0; step < steps; step++) {
        commands = controller.step(vehicles);
        for (int part = 0; part < 10; part++) {
          advance(commands, PARAMETERS.step() / 10);
          check();
        }
        vehicles.removeIf(vehicle -> vehicle.position() > 220);
      }
      return commands;
    }

    private void advance(Commands commands, double time) {
      vehicles.replaceAll(
          before -> {
            double acceleration = commands.accelerations().get(before.id());
            assertThat(acceleration).isBetween(-4.00001, 3.00001);
            double speed = Math.max(0, before.speed() + time * acceleration);
            double position = before.position() + time * (before.speed() + speed) / 2;
            if (before.position() <= 150.01 && position > 150.01) {
              assertThat(commands.signals().get(before.lane())).isNotEqualTo(Signal.RED);
            }
            return Vehicle.automated(before.id(), before.lane(), position, speed);
          });
    }

    private void check() {
      for (Vehicle a : vehicles) {
        for (Vehicle b : vehicles) {
          boolean danger =
              a.lane() == b.lane()
                  ? !a.equals(b) && Math.abs(a.position() - b.position()) < a.length()
                  : inside(a) && inside(b);
          if (danger) {
            throw new AssertionError(a + " meets " + b);
          }
        }
      }
    }

    private static boolean inside(Vehicle vehicle) {
      return vehicle.position() > 150.01 && vehicle.position() - vehicle.length() < 164.99;
    }
  }
}
