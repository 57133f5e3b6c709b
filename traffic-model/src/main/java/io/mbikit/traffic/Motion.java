package io.mbikit.traffic;

/** Positions and speeds at steps 0 (now) to the horizon. Not changed once it is filled. */
final class Motion {
  /** How far a position may miss a mark and still count as on it; under the check's tolerance. */
  static final double TOLERANCE = 5e-7;

  final double[] position;
  final double[] speed;

  Motion(Vehicle vehicle, int horizon) {
    position = new double[horizon + 1];
    speed = new double[horizon + 1];
    position[0] = vehicle.position();
    speed[0] = vehicle.speed();
  }

  /** Holds an acceleration until the speed reaches an end of the range. */
  static Motion holding(
      Vehicle vehicle, TrafficParameters parameters, double acceleration, double from, double to) {
    var motion = new Motion(vehicle, parameters.horizon());
    double step = parameters.step();
    for (int k = 1; k < motion.speed.length; k++) {
      double speed = motion.speed[k - 1] + step * acceleration;
      motion.advance(k, Math.max(from, Math.min(to, speed)), step);
    }
    return motion;
  }

  /** Fills step k from the one before, at constant acceleration. */
  void advance(int k, double nextSpeed, double step) {
    speed[k] = nextSpeed;
    position[k] = position[k - 1] + step * (speed[k - 1] + nextSpeed) / 2;
  }

  /** Returns the first step with the front beyond the mark, or the horizon + 1. */
  int firstBeyond(double mark) {
    return firstAbove(position, mark + TOLERANCE);
  }

  /** Returns the first step with the front at the mark or beyond it, or the horizon + 1. */
  int firstAt(double mark) {
    return firstAbove(position, mark - TOLERANCE);
  }

  static int firstAbove(double[] positions, double mark) {
    int k = 0;
    while (k < positions.length && positions[k] <= mark) {
      k++;
    }
    return k;
  }
}
