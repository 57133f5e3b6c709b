package io.mbikit.traffic;

import io.mbikit.api.ModelException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The numbers behind one automated vehicle's rows, by step. The rows and the search both read them.
 * In the safe formulation, full braking meets every upper limit here.
 */
final class Corridor {
  private static final double NONE = Double.POSITIVE_INFINITY;

  final Car car;

  /** The speed after the first step from which it can stop behind a leader that brakes now. */
  final double firstSpeedLimit;

  /** What position + headway · speed may be at most, less an automated leader's position. */
  final double[] following;

  /** Whether a red light binds it. */
  final boolean obeysLight;

  /** It can stop at the line while position + stoppingTime · speed is at most the stopLimit. */
  final double stoppingTime;

  final double[] stopLimit;

  /** The last step after which it must be able to stop whatever the light shows. */
  final int holdUntil;

  /** Positions that keep it, when it cannot stop at the line, out of a human driver's way. */
  final double[] ceiling;

  /** Whether it may pass the line only while the light, which is green now, stays so. */
  final boolean needsGreen;

  /** Whether it can leave the junction within the horizon; if not, and it can stop, it stays. */
  final boolean canClear;

  /** Bounds on its position, from which the big-M values come. */
  final double[] lowest;

  final double[] highest;

  private Corridor(Scene scene, SignalRules rules, Car car, @Nullable Corridor ahead) {
    this.car = car;
    int horizon = scene.horizon;
    firstSpeedLimit = firstSpeedLimit(scene, car);
    following = following(scene, car);
    obeysLight = !car.committed && (scene.safe || firstInQueue(scene, car));
    // The chord of the stopping distance, which is convex in the speed.
    double top = Math.max(scene.parameters.maxSpeed(), car.vehicle.speed());
    stoppingTime = scene.safe ? scene.braking.distance(top) / top : 0;
    stopLimit = new double[horizon + 1];
    for (int k = 1; k <= horizon; k++) {
      double braking = car.slowest.position[k] + stoppingTime * car.slowest.speed[k];
      stopLimit[k] = scene.safe ? Math.max(car.line, braking) : car.line;
    }
    boolean green = scene.greenNow(car.lane);
    int red = green ? 0 : rules.earliestSwitch[car.lane] - 1;
    holdUntil = rules.holdUntil[car.index];
    ceiling = new double[horizon + 1];
    Arrays.fill(ceiling, NONE);
    boolean yields = scene.safe && car.committed && yieldToHumans(scene, rules);
    needsGreen =
        scene.safe
            && green
            && scene.approaching(car.vehicle)
            && !(car.committed && (yields || rules.mayCutOff[car.lane]));
    lowest = car.slowest.position.clone();
    if (!scene.safe) {
      // The paper's start has vehicles stand where they are.
      Arrays.fill(lowest, car.vehicle.position());
    }
    highest = highest(scene, ahead, scene.safe && obeysLight ? Math.max(red, holdUntil) : 0);
    // The bound is optimistic, so one that has no other choice is asked to clear only with room.
    double room = car.committed ? scene.step * scene.parameters.maxSpeed() : 0;
    canClear = scene.safe && !yields && highest[horizon] >= car.clear + room;
    for (int k = 0; k <= horizon; k++) {
      double bound = mustStay(scene) ? Math.min(highest[k], car.line) : highest[k];
      highest[k] = Math.max(lowest[k], bound);
    }
  }

  static Corridor[] of(Scene scene, SignalRules rules) {
    var corridors = new Corridor[scene.cars.length];
    for (Car car : scene.cars) {
      if (scene.safe && !car.committed) {
        requireLongHorizon(scene, car);
      }
      Corridor ahead = car.followsCar() ? corridors[car.index - 1] : null;
      corridors[car.index] = new Corridor(scene, rules, car, ahead);
    }
    return corridors;
  }

  boolean mustStay(Scene scene) {
    return scene.safe && !car.committed && !canClear;
  }

  private static boolean firstInQueue(Scene scene, Car car) {
    return car.leader == null || !scene.approaching(car.leader);
  }

  private static double firstSpeedLimit(Scene scene, Car car) {
    Vehicle leader = car.leader;
    if (leader == null || !scene.safe) {
      return NONE;
    }
    // Stopping points order the whole of two braking runs only if the leader brakes no softer.
    double hardest = Math.max(scene.parameters.humanBraking(), scene.braking.deceleration());
    double leaderStops =
        leader.isAutomated()
            ? scene.stoppingPoint(leader)
            : leader.position() + leader.speed() * leader.speed() / (2 * hardest);
    double room = leaderStops - spacing(scene, leader) - car.vehicle.position();
    return Math.max(car.slowest.speed[1], scene.braking.safeSpeed(car.vehicle.speed(), room));
  }

  private static double[] following(Scene scene, Car car) {
    double[] limit = new double[scene.horizon + 1];
    Arrays.fill(limit, NONE);
    Vehicle leader = car.leader;
    if (leader == null) {
      return limit;
    }
    double[] ahead =
        leader.isAutomated()
            ? scene.cars[car.index - 1].slowest.position
            : scene.human(leader).predicted.position;
    for (int k = 1; k <= scene.horizon; k++) {
      double wanted = ahead[k] - spacing(scene, leader);
      double braking = car.slowest.position[k] + scene.parameters.headway() * car.slowest.speed[k];
      double allowed = scene.safe ? Math.max(wanted, braking) : wanted;
      limit[k] = leader.isAutomated() ? allowed - ahead[k] : allowed;
    }
    return limit;
  }

  private static double spacing(Scene scene, Vehicle leader) {
    return scene.safe
        ? leader.length() + scene.parameters.standstillGap()
        : scene.parameters.minDistance();
  }

  /** Stops it short of zones that a human driver is going into, unless it can be through first. */
  private boolean yieldToHumans(Scene scene, SignalRules rules) {
    boolean yields = false;
    for (Crossing crossing : scene.crossings[car.lane]) {
      int until = rules.occupiedUntil(scene.opposite(crossing));
      int threat = rules.threatFrom[crossing.otherLane()][crossing.otherSlot()];
      double entry = car.entries[crossing.slot()];
      if (until > 0
          && car.slowest.firstBeyond(entry) > until
          && car.fastest.firstAt(car.exits[crossing.slot()]) >= threat) {
        ceiling[until] = Math.min(ceiling[until], Math.max(entry, car.slowest.position[until]));
        yields = true;
      }
    }
    return yields;
  }

  private double[] highest(Scene scene, @Nullable Corridor ahead, int stopUntil) {
    double[] highest = car.fastest.position.clone();
    var reach = new Reach(scene, car);
    for (int k = 1; k <= scene.horizon; k++) {
      double limit = following[k] + (ahead == null ? 0 : ahead.highest[k]);
      double stop = k <= stopUntil ? stopLimit[k] : NONE;
      highest[k] = reach.advance(limit, stoppingTime, stop, ceiling[k]);
    }
    return highest;
  }

  /** A vehicle enters only if it can leave within the horizon, so a short one would trap it. */
  private static void requireLongHorizon(Scene scene, Car car) {
    TrafficParameters parameters = scene.parameters;
    double distance = 0;
    double speed = 0;
    for (int k = 1; k <= scene.horizon; k++) {
      double next =
          Math.min(parameters.maxSpeed(), speed + scene.step * parameters.maxAcceleration());
      distance += scene.step * (speed + next) / 2;
      speed = next;
    }
    if (distance < car.clear - car.line) {
      throw new ModelException(
          ("Vehicle '%s' could not cross the junction from rest within the horizon of %s s;"
                  + " raise 'horizon' or 'step'")
              .formatted(car.vehicle.id(), Require.plain(scene.horizon * scene.step)));
    }
  }
}
