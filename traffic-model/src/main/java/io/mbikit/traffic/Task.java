package io.mbikit.traffic;

/** All that one vehicle's QP depends on, beyond its corridor. */
final class Task {
  final Demand demand;

  /** What position + headway · speed may be at most, by step. */
  final double[] following;

  /** The last step after which it must be able to stop at the line. */
  final int stopUntil;

  /** Whether it must end the horizon able to stop; otherwise it leaves the junction if it can. */
  final boolean stays;

  Task(Demand demand, double[] following, int stopUntil, boolean stays) {
    this.demand = demand;
    this.following = following;
    this.stopUntil = stopUntil;
    this.stays = stays;
  }

  /** Tells whether every motion that meets this task also meets the other one. */
  boolean implies(Task other) {
    if (stays != other.stays || stopUntil < other.stopUntil) {
      return false;
    }
    for (int k = following.length - 1; k > 0; k--) {
      if (following[k] > other.following[k]
          || demand.ceiling[k] > other.demand.ceiling[k]
          || demand.floor[k] < other.demand.floor[k]) {
        return false;
      }
    }
    return true;
  }
}
