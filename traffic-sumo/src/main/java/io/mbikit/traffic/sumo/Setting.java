package io.mbikit.traffic.sumo;

import io.mbikit.api.ModelException;

/** The numbers of a scenario, apart from the model's parameters, with defaults and limits. */
enum Setting {
  VOLUME("demand.volume", 1600, 0, 20_000),
  PENETRATION("demand.penetration", 0.6, 0, 1),
  DURATION("demand.duration", 1800, 1, 86_400),
  SEED("demand.seed", 1, 0, Integer.MAX_VALUE - 1),
  RIGHT("demand.right", 0.2, 0, 1e6),
  THROUGH("demand.through", 0.4, 0, 1e6),
  LEFT("demand.left", 0.4, 0, 1e6),
  APPROACH("geometry.approach", 150, 20, 1000),
  EXIT("geometry.exit", 100, 50, 1000),
  LANE_WIDTH("geometry.laneWidth", 3.2, 2.5, 5),
  VEHICLE_LENGTH("geometry.vehicleLength", 5, 1, 20),
  VEHICLE_WIDTH("geometry.vehicleWidth", 1.8, 0.5, 3),
  MARGIN("geometry.margin", 0.5, 0, 3),
  DEADLINE("control.deadline", 0.5, 1e-6, 3600);

  final String key;
  final double standard;
  private final double least;
  private final double most;

  Setting(String key, double standard, double least, double most) {
    this.key = key;
    this.standard = standard;
    this.least = least;
    this.most = most;
  }

  double check(double value) {
    if (!(value >= least && value <= most)) {
      throw new ModelException(
          key
              + " must be from "
              + Output.plain(least)
              + " to "
              + Output.plain(most)
              + ", not "
              + Output.plain(value));
    }
    if (this == SEED && value != Math.rint(value)) {
      throw new ModelException(key + " must be a whole number, not " + value);
    }
    return value;
  }
}
