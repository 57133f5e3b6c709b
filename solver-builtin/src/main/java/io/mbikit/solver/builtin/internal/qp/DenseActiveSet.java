package io.mbikit.solver.builtin.internal.qp;

import io.mbikit.solver.builtin.internal.Numerics;
import io.mbikit.solver.builtin.internal.WorkBudget;
import io.mbikit.solver.builtin.internal.linalg.DenseLdl;
import io.mbikit.solver.builtin.internal.linalg.Vectors;

/**
 * An active-set method on a {@link DualProblem}, after Arnström, Bemporad and Axehill (2022). It
 * moves the multipliers alone, so a pivot costs no pass over the rows. It has no remedy for
 * rounding and proves no infeasibility: it reaches a point that passes the optimality conditions,
 * or gives up.
 */
final class DenseActiveSet {
  private static final int PIVOTS_A_CONSTRAINT = 3;

  /** A normal depends on the active ones if less than this share of its square is left. */
  private static final double DEPENDENT = 1e-10;

  /** Activities that are sums of larger terms than this have too much rounding. */
  private static final double LARGEST_TERM = 1e6;

  /** The activities of all constraints, which begin with the point. */
  final double[] activities;

  private final DualProblem dual;
  private final WorkBudget budget;
  private final DenseLdl factor;

  // The active constraints in the factor's order. A side is +1 for the lower one, as λ's sign is.
  private final int[] active;
  private final double[] sides;
  private final double[] multipliers;
  private final double[][] columns;
  private final double[] direction;

  /** The place of the constraint that the last ratio test stopped at, or −1. */
  private int blocker;

  DenseActiveSet(DualProblem dual, int dimension, WorkBudget budget) {
    this.dual = dual;
    this.budget = budget;
    activities = new double[dual.count];
    factor = new DenseLdl(dimension);
    active = new int[dimension];
    sides = new double[dimension];
    multipliers = new double[dimension];
    columns = new double[dimension][];
    direction = new double[dimension];
  }

  void forget() {
    factor.size = 0;
  }

  /** Solves from the last active set, and tells whether it found the optimum. */
  boolean solve() {
    double costNorm = dual.refresh();
    for (int k = factor.size - 1; k >= 0; k--) {
      sides[k] = multipliers[k] * sides[k] < 0 ? -sides[k] : sides[k];
      if (Double.isInfinite(target(k))) {
        drop(k);
      }
    }
    for (int left = PIVOTS_A_CONSTRAINT * dual.count; left > 0; left--) {
      if (reachStationaryPoint()) {
        System.arraycopy(dual.free, 0, activities, 0, activities.length);
        Vectors.addCombination(activities, columns, multipliers, 0, factor.size, activities.length);
        int entering = mostViolated();
        if (entering < 0) {
          return isAccurate(costNorm);
        }
        if (!add(entering)) {
          return false;
        }
      }
    }
    return false;
  }

  private double target(int k) {
    return sides[k] > 0 ? dual.lower[active[k]] : dual.upper[active[k]];
  }

  /** Moves λ to where the active constraints hold, or drops the first whose sign would turn. */
  private boolean reachStationaryPoint() {
    for (int k = 0; k < factor.size; k++) {
      direction[k] = target(k) - dual.free[active[k]];
    }
    factor.forward(direction);
    factor.backward(direction);
    for (int k = 0; k < factor.size; k++) {
      direction[k] -= multipliers[k];
    }
    advance(1, 1);
    return blocker < 0;
  }

  /** Goes along a multiple of the direction, as far as the limit or a blocker, which it drops. */
  private double advance(double sign, double limit) {
    double length = limit;
    blocker = -1;
    for (int k = 0; k < factor.size; k++) {
      double fall = -sign * direction[k] * sides[k];
      double room = multipliers[k] * sides[k];
      if (fall > 0 && room < length * fall && dual.lower[active[k]] < dual.upper[active[k]]) {
        length = room > 0 ? room / fall : 0;
        blocker = k;
      }
    }
    for (int k = 0; k < factor.size; k++) {
      multipliers[k] += sign * length * direction[k];
    }
    if (blocker >= 0) {
      drop(blocker);
    }
    return length;
  }

  private int mostViolated() {
    double[] lower = dual.lower;
    double[] upper = dual.upper;
    int best = -1;
    double bestViolation = 0;
    double bestNorm = 1;
    for (int i = 0; i < activities.length; i++) {
      double below = lower[i] - activities[i];
      double above = activities[i] - upper[i];
      if (below > Numerics.PRIMAL || above > Numerics.PRIMAL) {
        double violation = below > above ? below : above;
        if (violation * bestNorm > bestViolation * dual.norm[i]) {
          best = i;
          bestViolation = violation;
          bestNorm = dual.norm[i];
        }
      }
    }
    return best;
  }

  /** A constraint that depends on the active ones takes the place of one of them. */
  private boolean add(int i) {
    double[] column = dual.column(i);
    double side = activities[i] < dual.lower[i] ? 1 : -1;
    double multiplier = 0;
    while (true) {
      for (int k = 0; k < factor.size; k++) {
        if (active[k] == i) {
          return false;
        }
        direction[k] = column[active[k]];
      }
      double pivot = column[i] - factor.forward(direction);
      if (pivot > DEPENDENT * dual.norm[i] * dual.norm[i] && !factor.isFull()) {
        int k = factor.size;
        active[k] = i;
        sides[k] = side;
        multipliers[k] = multiplier;
        columns[k] = column;
        factor.append(direction, pivot);
        budget.pivots++;
        return true;
      }
      factor.backward(direction);
      multiplier += side * advance(-side, LARGEST_TERM / dual.norm[i] / dual.largestNorm);
      if (blocker < 0) {
        return false;
      }
    }
  }

  private void drop(int at) {
    factor.remove(at);
    for (int k = at; k < factor.size; k++) {
      active[k] = active[k + 1];
      sides[k] = sides[k + 1];
      multipliers[k] = multipliers[k + 1];
      columns[k] = columns[k + 1];
    }
    budget.pivots++;
  }

  private boolean isAccurate(double costNorm) {
    double terms = costNorm;
    for (int k = 0; k < factor.size; k++) {
      if (!(Math.abs(activities[active[k]] - target(k)) <= Numerics.PRIMAL)) {
        return false;
      }
      terms += Math.abs(multipliers[k]) * dual.norm[active[k]];
    }
    return terms * dual.largestNorm <= LARGEST_TERM;
  }

  void duals(double[] into) {
    dual.duals(activities, active, multipliers, factor.size, into);
  }
}
