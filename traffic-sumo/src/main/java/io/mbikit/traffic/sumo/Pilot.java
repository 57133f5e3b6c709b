package io.mbikit.traffic.sumo;

import io.mbikit.traffic.TrafficParameters;
import io.mbikit.traffic.Vehicle;
import io.mbikit.traffic.control.Commands;
import io.mbikit.traffic.control.Controller;
import io.mbikit.traffic.sumo.Car.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/** Shows SUMO's vehicles to our controller, and turns its commands into TraCI's. */
final class Pilot {
  /** No check of gaps, limits, right of way or red lights, so SUMO cannot cover for the plan. */
  private static final int CHECKS_OFF = 32;

  private static final int CHECKS_ON = 31;
  private static final int KEEP_LANE = 0;
  private static final int CHANGE_LANES = 1621;

  private final Stage stage;
  private final TrafficParameters parameters;
  private final List<Movement> lanes;
  private final Controller controller;
  private String shown = "";

  Pilot(Stage stage, Controller controller) {
    this.stage = stage;
    this.controller = controller;
    parameters = stage.parameters();
    lanes = stage.junction().controlled();
  }

  /** Plans one step, and adds its commands to the request. */
  Commands step(Collection<Car> cars, TraciRequest request) {
    List<Vehicle> vehicles = new ArrayList<>();
    for (Car car : cars) {
      if (car.automated) {
        handOver(car, request);
      }
      describe(car, vehicles);
    }
    Commands commands = controller.step(vehicles);
    for (Car car : cars) {
      Double acceleration = commands.accelerations().get(car.id);
      if (acceleration != null) {
        ramp(car, car.speed + parameters.step() * acceleration, request);
      }
    }
    char[] lights = new char[stage.junction().links()];
    Arrays.fill(lights, 'G');
    for (int lane = 0; lane < lanes.size(); lane++) {
      lights[lanes.get(lane).link()] =
          switch (commands.signals().get(lane)) {
            case GREEN -> 'G';
            case AMBER -> 'Y'; // A driver who goes on keeps the right of way.
            case RED -> 'r';
          };
    }
    String state = new String(lights);
    if (!state.equals(shown)) {
      request.setLights(stage.junction().light(), state);
      shown = state;
    }
    return commands;
  }

  /** Takes an automated vehicle over from SUMO as it enters the zone, and gives it back after. */
  private void handOver(Car car, TraciRequest request) {
    Movement lane =
        car.movement >= 0 && car.movement < lanes.size() ? lanes.get(car.movement) : null;
    if (car.driven) {
      if (lane == null || car.position > release(car, lane)) {
        car.driven = false;
        request.releaseSpeed(car.id);
        request.setModes(car.id, CHECKS_ON, CHANGE_LANES);
      }
    } else if (lane != null
        && car.position >= 0
        && car.position + stoppingDistance(car.speed) <= lane.stopLine()
        && car.takes(lane)) {
      if (car.speed > parameters.maxSpeed() + 1e-6) {
        ramp(car, parameters.maxSpeed(), request);
      } else {
        car.driven = true;
        request.setModes(car.id, CHECKS_OFF, KEEP_LANE);
      }
    }
  }

  /** Returns the zone's end, or less where SUMO needs room to stop for the next junction. */
  private double release(Car car, Movement lane) {
    double end = lane.stopLine() + stage.scenario().get(Setting.EXIT);
    if (car.route.get(car.route.size() - 1).equals(lane.toEdge())) {
      return end;
    }
    double room = lane.end() - stoppingDistance(parameters.maxSpeed());
    return Math.max(lane.junctionEnd(), Math.min(end, room));
  }

  private double stoppingDistance(double speed) {
    return speed * parameters.step() + speed * speed / (-2 * parameters.minAcceleration());
  }

  private void describe(Car car, List<Vehicle> vehicles) {
    for (Place place : car.places) {
      int lane = place.movement();
      double position = place.start() + car.lanePosition;
      if (lane >= lanes.size() || position < 0) {
        continue;
      }
      Vehicle vehicle;
      if (lane == car.movement) {
        vehicle =
            car.driven
                ? Vehicle.automated(car.id, lane, position, limited(car.speed))
                : Vehicle.human(car.id, lane, position, car.speed);
      } else if (position - car.length > lanes.get(lane).junctionEnd() + clearOfZones()) {
        // After a merge it is also the leader of the other lane. SUMO's ids hold no space.
        vehicle = Vehicle.human(car.id + " " + lane, lane, position, car.speed);
      } else {
        continue;
      }
      vehicles.add(vehicle.withLength(car.length));
    }
  }

  private double clearOfZones() {
    return stage.scenario().get(Setting.MARGIN) + 2 * Crossing.GRID;
  }

  private void ramp(Car car, double speed, TraciRequest request) {
    request.rampSpeed(car.id, limited(speed), Math.max(0, parameters.step() - Sumo.STEP));
  }

  private double limited(double speed) {
    return Math.max(0, Math.min(speed, parameters.maxSpeed()));
  }
}
