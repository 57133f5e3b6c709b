package io.mbikit.traffic;

import static org.assertj.core.api.Assertions.fail;

import io.mbikit.traffic.Conflict.Zone;
import java.util.List;

/** Checks a plan's automated vehicles in continuous time, with no use of the model's rows. */
final class Audit {
  private static final int INSTANTS_PER_STEP = 10;
  private static final double SLACK = 1e-4;

  private Audit() {}

  static void assertSafe(Plan plan) {
    assertSafe(plan, plan.state().parameters().horizon());
  }

  static void assertSafe(Plan plan, int steps) {
    List<Trajectory> cars =
        plan.trajectories().stream().filter(each -> each.vehicle().isAutomated()).toList();
    for (int k = 0; k < steps; k++) {
      for (Trajectory car : cars) {
        requireGreen(plan, car, k);
        for (Trajectory other : cars) {
          requireApart(plan, car, other, k);
        }
      }
    }
  }

  private static void requireGreen(Plan plan, Trajectory car, int k) {
    Vehicle vehicle = car.vehicle();
    double line = plan.state().intersection().lanes().get(vehicle.lane()).stopLine() + 0.01;
    TrafficParameters parameters = plan.state().parameters();
    // Braking in whole steps takes up to a step's worth of creeping more than the parabola.
    double braking = -parameters.minAcceleration();
    double stop =
        vehicle.position()
            + vehicle.speed() * vehicle.speed() / (2 * braking)
            + braking * parameters.step() * parameters.step() / 8;
    boolean couldStop = stop < line - 0.01 || vehicle.speed() == 0;
    if (couldStop
        && car.position(k) <= line
        && car.position(k + 1) > line
        && !plan.green(vehicle.lane(), k)) {
      fail("%s runs a red light in step %s", vehicle, k);
    }
  }

  private static void requireApart(Plan plan, Trajectory car, Trajectory other, int k) {
    double step = plan.state().parameters().step();
    Vehicle first = car.vehicle();
    Vehicle second = other.vehicle();
    if (first.lane() == second.lane()
        && first.position() > second.position()
        && k == 0
        && car.position(1) - first.length() < other.position(1)) {
      fail("%s hits %s", second, first);
    }
    for (Conflict conflict : plan.state().intersection().conflicts()) {
      if (conflict.first().lane() == first.lane() && conflict.second().lane() == second.lane()) {
        for (int instant = 0; instant <= INSTANTS_PER_STEP; instant++) {
          double time = step * instant / INSTANTS_PER_STEP;
          if (inside(car, conflict.first(), k, time) && inside(other, conflict.second(), k, time)) {
            fail("%s meets %s in step %s", first, second, k);
          }
        }
      }
    }
  }

  private static boolean inside(Trajectory car, Zone zone, int k, double time) {
    double front = car.position(k) + time * car.speed(k) + time * time * car.acceleration(k) / 2;
    return front > zone.entry() + SLACK && front - car.vehicle().length() < zone.exit() - SLACK;
  }
}
