package io.mbikit.traffic;

/** The best motion for a task, with the steps that matter to lights and to crossing vehicles. */
final class Drive {
  private static final double TIGHT = 1e-7;

  final Task task;
  final Motion motion;
  final double cost;

  /** By crossing, the first and the last step inside its zone; none if the first is later. */
  final int[] enters;

  final int[] leaves;

  /** For how many steps a light that is green now must stay so. */
  final int greenNeeded;

  /** For how many steps a light could be red without changing this motion. */
  final int redAllowed;

  private final int lastTightStop;
  private final double headway;

  Drive(Scene scene, Corridor corridor, Task task, Motion motion) {
    this.task = task;
    this.motion = motion;
    Car car = corridor.car;
    int horizon = scene.horizon;
    headway = scene.parameters.headway();
    double progress = 0;
    double effort = 0;
    int allowed = horizon;
    int tight = 0;
    for (int k = 1; k <= horizon; k++) {
      double acceleration = (motion.speed[k] - motion.speed[k - 1]) / scene.step;
      effort += acceleration * acceleration;
      progress += motion.position[k] - motion.position[0];
      double excess =
          motion.position[k] + corridor.stoppingTime * motion.speed[k] - corridor.stopLimit[k];
      allowed = excess > Motion.TOLERANCE ? Math.min(allowed, k - 1) : allowed;
      tight = k <= task.stopUntil && excess > -TIGHT ? k : tight;
    }
    cost = scene.parameters.effortWeight() * effort - scene.parameters.positionWeight() * progress;
    redAllowed = allowed;
    lastTightStop = tight;
    enters = new int[car.entries.length];
    leaves = new int[car.entries.length];
    for (int slot = 0; slot < enters.length; slot++) {
      enters[slot] = Math.max(1, motion.firstBeyond(car.entries[slot]));
      leaves[slot] = Math.min(horizon, motion.firstAt(car.exits[slot]) + scene.lag - 1);
    }
    if (task.stays) {
      greenNeeded = 0;
    } else if (corridor.needsGreen) {
      greenNeeded = Math.min(horizon, motion.firstAt(car.passed()));
    } else {
      greenNeeded = !scene.safe && corridor.obeysLight && allowed < horizon ? horizon : 0;
    }
  }

  /**
   * Tells whether this is also the best motion for another task: it meets that task, and every
   * limit that it rests on is still there.
   */
  boolean solves(Task other) {
    if (other.stays != task.stays
        || other.stopUntil < lastTightStop
        || other.stopUntil > redAllowed) {
      return false;
    }
    double[] position = motion.position;
    for (int k = position.length - 1; other.demand != task.demand && k > 0; k--) {
      if (!keeps(position[k], task.demand.ceiling[k], other.demand.ceiling[k])
          || !keeps(-position[k], -task.demand.floor[k], -other.demand.floor[k])) {
        return false;
      }
    }
    for (int k = position.length - 1; other.following != task.following && k > 0; k--) {
      double reach = position[k] + headway * motion.speed[k];
      if (!keeps(reach, task.following[k], other.following[k])) {
        return false;
      }
    }
    return true;
  }

  private static boolean keeps(double value, double oldLimit, double newLimit) {
    return value > oldLimit - TIGHT
        ? Math.abs(newLimit - oldLimit) <= TIGHT
        : value <= newLimit + TIGHT;
  }
}
