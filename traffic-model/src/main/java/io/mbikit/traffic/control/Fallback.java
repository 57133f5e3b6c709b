package io.mbikit.traffic.control;

import io.mbikit.traffic.Conflict;
import io.mbikit.traffic.Plan;
import io.mbikit.traffic.TrafficParameters;
import io.mbikit.traffic.TrafficState;
import io.mbikit.traffic.Vehicle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The safe action for a step without a plan. No light turns green, and no automated vehicle enters
 * the junction unless it can no longer stop. Those that cannot keep to the last plan, which kept
 * them apart.
 */
final class Fallback {
  private static final double TOLERANCE = 1e-6;

  private final TrafficState state;
  private final TrafficParameters parameters;

  Fallback(TrafficState state) {
    this.state = state;
    parameters = state.parameters();
  }

  /** Holds the lights, but ends two crossing greens when a human driver approaches either. */
  boolean[] greens() {
    int lanes = state.lights().size();
    boolean[] human = new boolean[lanes];
    for (Vehicle vehicle : state.vehicles()) {
      human[vehicle.lane()] |= !vehicle.isAutomated() && vehicle.position() <= stopLine(vehicle);
    }
    boolean[] green = new boolean[lanes];
    for (int lane = 0; lane < lanes; lane++) {
      green[lane] = state.lights().get(lane).green();
    }
    for (Conflict conflict : state.intersection().conflicts()) {
      int a = conflict.first().lane();
      int b = conflict.second().lane();
      if (state.lights().get(a).green() && state.lights().get(b).green()) {
        green[a] &= !human[b];
        green[b] &= !human[a];
      }
    }
    return green;
  }

  /** Returns the accelerations, given the last plan and the steps since it was made. */
  Map<String, Double> accelerations(@Nullable Plan last, int age) {
    List<Vehicle> vehicles = new ArrayList<>(state.vehicles());
    vehicles.sort(Comparator.comparingInt(Vehicle::lane).thenComparing(v -> -v.position()));
    Map<String, Double> accelerations = new LinkedHashMap<>();
    double step = parameters.step();
    Vehicle leader = null;
    for (Vehicle vehicle : vehicles) {
      if (vehicle.isAutomated()) {
        boolean canStop = restingPlace(vehicle) <= stopLine(vehicle) + TOLERANCE;
        double limit = canStop ? stopLine(vehicle) : Double.POSITIVE_INFINITY;
        if (leader != null && leader.lane() == vehicle.lane()) {
          double behind = restingPlace(leader) - leader.length() - parameters.standstillGap();
          limit = Math.min(limit, behind);
        }
        double wish = vehicle.speed() + (canStop ? 0 : step * parameters.maxAcceleration());
        if (last != null && age < parameters.horizon()) {
          wish = last.trajectory(vehicle.id()).map(path -> path.speed(age + 1)).orElse(wish);
        }
        accelerations.put(vehicle.id(), (safeSpeed(vehicle, wish, limit) - vehicle.speed()) / step);
      }
      leader = vehicle;
    }
    return accelerations;
  }

  /** Returns the reachable speed nearest the wish from which the vehicle stops by the limit. */
  private double safeSpeed(Vehicle vehicle, double wish, double limit) {
    double step = parameters.step();
    double low = Math.max(0, vehicle.speed() + step * parameters.minAcceleration());
    double fastest = vehicle.speed() + step * parameters.maxAcceleration();
    double high = Math.max(low, Math.min(wish, Math.min(fastest, parameters.maxSpeed())));
    for (double trial = high; high - low > 1e-9; trial = (low + high) / 2) {
      double next = vehicle.position() + step * (vehicle.speed() + trial) / 2;
      if (next + brakingDistance(trial) <= limit) {
        low = trial;
      } else {
        high = trial;
      }
    }
    return low;
  }

  /** Returns where the vehicle's front ends if it brakes as hard as it can. */
  private double restingPlace(Vehicle vehicle) {
    double speed = vehicle.speed();
    return vehicle.position()
        + (vehicle.isAutomated()
            ? brakingDistance(speed)
            : speed * speed / (2 * parameters.humanBraking()));
  }

  /** Accelerations are held for whole steps, so the last step brakes more gently. */
  private double brakingDistance(double speed) {
    double step = parameters.step();
    double braking = -parameters.minAcceleration();
    double rest = speed % (braking * step);
    return (speed * speed - rest * rest) / (2 * braking) + rest * step / 2;
  }

  private double stopLine(Vehicle vehicle) {
    return state.intersection().lanes().get(vehicle.lane()).stopLine();
  }
}
