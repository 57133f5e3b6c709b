package io.mbikit.traffic;

import io.mbikit.api.Problem;

/** The problem that a scene compiles into, and the way between its points and schedules. */
final class Encoding {
  final Problem problem;
  private final LightAgent[] lights;
  private final CarAgent[] cars;
  private final CrossingRows crossings;

  Encoding(Scene scene, SignalRules rules, Corridor[] corridors) {
    var builder = Problem.builder();
    lights = new LightAgent[scene.lanes];
    for (int lane = 0; lane < lights.length; lane++) {
      lights[lane] = new LightAgent(builder, scene, rules, lane);
    }
    for (int lane = 0; lane < lights.length; lane++) {
      for (int other = 0; other < lights.length; other++) {
        if (rules.exclusive(lane, other)) {
          lights[lane].exclude(builder, rules, lights[other]);
        }
      }
    }
    cars = new CarAgent[corridors.length];
    for (Car car : scene.cars) {
      CarAgent ahead = car.followsCar() ? cars[car.index - 1] : null;
      cars[car.index] = new CarAgent(builder, scene, corridors[car.index], lights[car.lane], ahead);
    }
    crossings = new CrossingRows(builder, scene, rules, lights, cars);
    problem = builder.build();
  }

  int agentOf(int car) {
    return cars[car].agent.index();
  }

  double[] encode(Schedule schedule) {
    double[] point = new double[problem.variables().size()];
    for (int lane = 0; lane < lights.length; lane++) {
      lights[lane].write(schedule.switches()[lane], point);
    }
    for (int car = 0; car < cars.length; car++) {
      cars[car].write(schedule.motions()[car], point);
    }
    crossings.writeFlags(point);
    return point;
  }

  /** Returns the paper's start: every light red and every vehicle standing where it is. */
  double[] standing() {
    double[] point = new double[problem.variables().size()];
    for (CarAgent car : cars) {
      car.writeStanding(point);
    }
    crossings.writeFlags(point);
    return point;
  }

  Schedule decode(double[] point) {
    int[] switches = new int[lights.length];
    for (int lane = 0; lane < lights.length; lane++) {
      switches[lane] = lights[lane].switchStep(point);
    }
    var motions = new Motion[cars.length];
    for (int car = 0; car < cars.length; car++) {
      motions[car] = cars[car].read(point);
    }
    return new Schedule(switches, motions);
  }
}
