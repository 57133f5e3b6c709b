package io.mbikit.traffic;

import java.util.Arrays;

/** What the search asks of one vehicle's position at each step. Immutable. */
final class Demand {
  final double[] floor;
  final double[] ceiling;

  /** Whether the vehicle is to stay out of the junction even if it could go. */
  final boolean stay;

  private Demand(double[] floor, double[] ceiling, boolean stay) {
    this.floor = floor;
    this.ceiling = ceiling;
    this.stay = stay;
  }

  static Demand of(Corridor corridor) {
    double[] floor = new double[corridor.ceiling.length];
    Arrays.fill(floor, Double.NEGATIVE_INFINITY);
    return new Demand(floor, corridor.ceiling, false);
  }

  Demand before(double mark, int k) {
    if (ceiling[k] <= mark) {
      return this;
    }
    double[] lowered = ceiling.clone();
    lowered[k] = mark;
    return new Demand(floor, lowered, stay);
  }

  Demand past(double mark, int k) {
    if (floor[k] >= mark) {
      return this;
    }
    double[] raised = floor.clone();
    raised[k] = mark;
    return new Demand(raised, ceiling, stay);
  }

  Demand staying() {
    return stay ? this : new Demand(floor, ceiling, true);
  }
}
