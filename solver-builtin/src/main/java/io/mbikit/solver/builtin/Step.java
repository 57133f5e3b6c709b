package io.mbikit.solver.builtin;

/** A direction for the point and the multipliers of a working set, and the ratio test along it. */
final class Step {
  /** Below this share of the forces that cancel, a pivot counts as zero. */
  private static final double DEPENDENT = 1e-13;

  /** The change of the point. */
  final SparseVector move;

  /** The net force. On a pinned variable, its multiplier changes by the opposite. */
  final SparseVector force;

  /** For an entering constraint, the rate at which its violation shrinks. */
  double pivot;

  /** The constraint that {@link #ratioTest} found to leave first, or −1. */
  int blocker;

  double blockerDirection;

  /** Whether the factor has lost so much accuracy that it should be rebuilt. */
  boolean factorIsStale;

  private final WorkingSet set;
  private final double[] products;
  private final double[] reduced;
  private final double[] change;
  private final double[] correction;
  private double scale;

  Step(WorkingSet set) {
    this.set = set;
    move = new SparseVector(set.n);
    force = new SparseVector(set.n);
    products = new double[set.n + 1];
    reduced = new double[set.n + 1];
    change = new double[set.n + 1];
    correction = new double[set.n + 1];
  }

  /** Aims at raising a multiplier (direction +1) or lowering it, with the held constraints kept. */
  void aimAtConstraint(int i, double direction) {
    int size = set.factor.size;
    respondToNormal(i, direction);
    for (int k = 0; k < size; k++) {
      products[k] = -set.activity(set.active[k], move.value);
      reduced[k] = products[k];
    }
    set.factor.forward(reduced);
    set.factor.backward(reduced, change);
    scale = set.length[i];
    respondToChange(change);
    // The two ways to get the pivot differ by the error of the solve.
    double error = Math.abs(pivot - direction * set.activity(i, move.value));
    if (error > 1e-8 * pivot + 1e-14 * scale * scale) {
      factorIsStale |= error > 1e-9 * scale * scale;
      refine();
    }
  }

  private void respondToNormal(int i, double direction) {
    force.clear();
    set.addNormal(i, direction, force);
    set.metric.apply(force, set.state, move);
  }

  private void respondToChange(double[] weights) {
    for (int k = 0; k < set.factor.size; k++) {
      if (weights[k] != 0) {
        int i = set.active[k];
        set.addNormal(i, weights[k], force);
        double size = Math.abs(weights[k]) * set.length[i];
        scale = size > scale ? size : scale;
      }
    }
    set.metric.apply(force, set.state, move);
    pivot = force.dot(move.value);
  }

  private void refine() {
    int size = set.factor.size;
    for (int k = 0; k < size; k++) {
      correction[k] = -set.activity(set.active[k], move.value);
    }
    set.factor.forward(correction);
    set.factor.backward(correction, correction);
    for (int k = 0; k < size; k++) {
      change[k] += correction[k];
    }
    respondToChange(correction);
  }

  /** Tells whether the entering normal is a combination of the held ones. */
  boolean isDependent() {
    return !(pivot > DEPENDENT * scale * scale);
  }

  /** Aims at absorbing the pending force and putting every held constraint on its side. */
  boolean aimAtTargets() {
    force.clear();
    force.addAll(set.pending);
    set.metric.apply(force, set.state, move);
    boolean shifted = shiftPinned(false);
    boolean needed = shifted || force.size > 0;
    for (int k = 0; k < set.factor.size; k++) {
      int i = set.active[k];
      double target = set.target(i);
      double miss = target - set.activity(i, set.x);
      if (Math.abs(miss) <= 1e-13 + 2e-15 * Math.abs(target)) {
        miss = 0;
      }
      needed |= miss != 0;
      reduced[k] = miss - set.activity(i, move.value);
    }
    if (needed) {
      set.factor.forward(reduced);
      set.factor.backward(reduced, change);
      scale = 0;
      respondToChange(change);
      if (shifted) {
        shiftPinned(true);
      }
    }
    return needed;
  }

  private boolean shiftPinned(boolean withForce) {
    boolean any = false;
    for (int j = 0; j < set.n; j++) {
      if (set.state[j] == WorkingSet.PINNED) {
        double shift = (set.side[j] > 0 ? set.model.lower[j] : set.model.upper[j]) - set.x[j];
        if (shift != 0) {
          any = true;
          move.add(j, shift);
          if (withForce) {
            force.add(j, -shift / set.metric.compliance[j]);
          }
        }
      }
    }
    return any;
  }

  /** Returns the longest step up to the limit that keeps every multiplier in its range. */
  double ratioTest(double limit, boolean dependent) {
    double noise = (dependent ? 1e-11 : 1e-14) * scale;
    double longest = limit;
    blocker = -1;
    for (int k = 0; k < set.factor.size; k++) {
      if (change[k] != 0) {
        longest = shorten(set.active[k], change[k], noise, longest);
      }
    }
    for (int k = 0; k < force.size; k++) {
      int j = force.index[k];
      if (set.state[j] == WorkingSet.PINNED) {
        longest = shorten(j, -force.value[j], noise, longest);
      }
    }
    return longest;
  }

  private double shorten(int i, double rate, double noise, double longest) {
    double speed = Math.abs(rate);
    if (speed * set.length[i] <= noise) {
      return longest;
    }
    double direction = rate > 0 ? 1 : -1;
    double room = set.room(i, direction);
    if (!(room < longest * speed)) {
      return longest;
    }
    blocker = i;
    blockerDirection = direction;
    return room / speed;
  }

  void take(double length) {
    for (int k = 0; k < move.size; k++) {
      int j = move.index[k];
      set.x[j] += length * move.value[j];
    }
    for (int k = 0; k < set.factor.size; k++) {
      if (change[k] != 0) {
        set.shiftMultiplier(set.active[k], length * change[k]);
      }
    }
    for (int k = 0; k < force.size; k++) {
      int j = force.index[k];
      if (set.state[j] == WorkingSet.PINNED) {
        set.shiftMultiplier(j, -length * force.value[j]);
      }
    }
  }

  /** Starts holding the constraint that was last aimed at. */
  void hold(int i, double direction) {
    if (i < set.n && set.metric.blockOf[i] < 0) {
      set.factor.subtractOuterProduct(products, reduced, pivot);
      set.state[i] = WorkingSet.PINNED;
      set.x[i] = set.target(i);
    } else {
      set.active[set.factor.size] = i;
      set.factor.append(reduced, -direction, pivot);
      set.state[i] = WorkingSet.ACTIVE;
    }
  }

  /** Rebuilds the factor, releasing any constraint that has come to depend on the others. */
  void refactor() {
    int count = set.factor.size;
    set.factor.clear();
    for (int old = 0; old < count; old++) {
      int i = set.active[old];
      respondToNormal(i, 1);
      for (int k = 0; k < set.factor.size; k++) {
        reduced[k] = -set.activity(set.active[k], move.value);
      }
      set.factor.forward(reduced);
      double whole = force.dot(move.value);
      pivot = whole - set.factor.weightedSquare(reduced);
      if (pivot > 1e-14 * whole && whole > 0) {
        hold(i, 1);
      } else {
        set.state[i] = WorkingSet.IDLE;
        set.release(i);
      }
    }
    factorIsStale = false;
  }

  /**
   * For a dependent constraint that nothing blocks, returns the violation that remains wherever the
   * point goes within its bounds. A positive result is Farkas' proof of infeasibility.
   */
  double provedViolation(double violation) {
    if (set.metric.blockEnergy(force) > 1e-18 * scale * scale) {
      return Double.NEGATIVE_INFINITY;
    }
    double proved = violation;
    for (int k = 0; k < set.factor.size; k++) {
      int i = set.active[k];
      proved += change[k] * (set.target(i) - set.activity(i, set.x));
    }
    for (int k = 0; k < force.size; k++) {
      int j = force.index[k];
      double pull = force.value[j];
      if (set.metric.blockOf[j] < 0 && pull != 0) {
        double reach = (pull > 0 ? set.model.upper[j] : set.model.lower[j]) - set.x[j];
        if (Math.abs(reach) < 1e4 || Math.abs(pull) * set.length[j] > 1e-11 * scale) {
          proved -= pull * reach;
        }
      }
    }
    return proved;
  }

  /** Tells whether a dependent-looking pivot is still clear of rounding noise. */
  boolean isUsable() {
    return pivot > 1e-22 * scale * scale && set.factor.size < set.n;
  }
}
